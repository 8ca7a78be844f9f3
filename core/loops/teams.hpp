// Teams of a GPU's threads. Every launch is of teams, since Kokkos gives a plain range blocks of a
// size that cannot be chosen.
#pragma once

#include "core/loops/kokkos_compat.hpp"
#include "core/loops/tuning.hpp"

namespace cryoflame::loops {

using Team = Kokkos::TeamPolicy<>::member_type;

/// In the build that tests these loops on a CPU, one thread stands for a whole team.
inline constexpr bool kTeamsOnHost =
    std::is_same_v<Kokkos::DefaultExecutionSpace, Kokkos::DefaultHostExecutionSpace>;

inline constexpr int kAnyRegisters = 256;

inline int block_size() { return chosen_or(tuning().block, 128); }

/// How many threads fill the device, if they take few registers.
inline Index device_threads() { return Kokkos::DefaultExecutionSpace().concurrency(); }

/// Calls `body(lane)` for this thread's place in a team of `size`.
template <class Body>
KOKKOS_INLINE_FUNCTION void for_own_lane(const Team& team, int size, const Body& body) {
  if constexpr (kTeamsOnHost) {
    for (int lane = 0; lane < size; ++lane) body(lane);
  } else {
    body(team.team_rank());
  }
}

template <class Value>
KOKKOS_INLINE_FUNCTION Value* scratch_of(const Team& team, int bytes) {
  return static_cast<Value*>(team.team_shmem().get_shmem(bytes));
}

struct League {
  Index teams;
  int size;  // of each
  int scratch_bytes = 0;
};

template <class Work>
struct Numbered {
  Work work;

  KOKKOS_INLINE_FUNCTION void operator()(const Team& team) const {
    work(team, team.league_rank());
#ifdef __CUDA_ARCH__
    // Kokkos gives each team a block, yet wraps the call in a loop. Unless the thread is seen to
    // end here, nvcc keeps addresses for a next turn, in up to 45 more registers.
    if (static_cast<int>(gridDim.x) < team.league_size()) __trap();
    asm volatile("exit;");
    __builtin_unreachable();
#endif
  }
};

/// `work(team, number)` for each team. Fewer registers let more threads hide each other's waits.
template <int Registers, class Work>
void run_teams(const std::string& name, const League& league, const Work& work) {
  if (league.teams == 0) return;
  // A multiprocessor has 65,536, so the size of the largest team sets the cap.
  using Bounds = Kokkos::LaunchBounds<65536 / Registers / 128 * 128, 1>;
  Kokkos::TeamPolicy<Bounds, NoWaiting> policy(static_cast<int>(league.teams),
                                               kTeamsOnHost ? 1 : league.size);
  Kokkos::parallel_for(name, policy.set_scratch_size(0, Kokkos::PerTeam(league.scratch_bytes)),
                       Numbered<Work>{work});
}

/// With `Tunable`, it is compiled for every cap on registers, and takes the user's.
template <bool Tunable, class Work>
void run_sweep_teams(const std::string& name, const League& league, const Work& work) {
  if constexpr (Tunable && !kTeamsOnHost) {
    if (tuning().registers == kRegisterCaps[0])
      return run_teams<kRegisterCaps[0]>(name, league, work);
    if (tuning().registers == kRegisterCaps[2])
      return run_teams<kRegisterCaps[2]>(name, league, work);
  }
  run_teams<kRegisterCaps[1]>(name, league, work);
}

}  // namespace cryoflame::loops
