// How a GPU's teams take the items of a launch.
#pragma once

#include "core/loops/device_tallies.hpp"
#include "core/loops/teams.hpp"

namespace cryoflame::loops {

/// A thread for each item.
template <class Result, class Work>
struct EachItem {
  Work work;
  Index count;
  int size = block_size();
  TallyRows rows{};

  League league() const { return {(count + size - 1) / size, size}; }

  KOKKOS_INLINE_FUNCTION void operator()(const Team& team, int number) const {
    for_own_lane(team, size, [&](int lane) {
      const Index item = Index{number} * size + lane;
      if (item >= count) return;
      Result tally = Result::empty();
      work(item, tally);
      rows.take(item, tally);
    });
  }
};

/// For work that few items need. A team tests several for each of its threads, lists those that
/// are marked, and shares out the list, so that a warp's threads all have work.
template <class Result, class Work>
struct MarkedItems {
  Work work;
  Index count;
  int size = block_size();
  int marks = chosen_or(tuning().marks, static_cast<int>(std::clamp<Index>(count / device_threads(),
                                                                           1, Tuning::kMostMarks)));
  TallyRows rows{};

  KOKKOS_INLINE_FUNCTION int scratch_bytes() const { return (size * marks + 2) * int{sizeof(int)}; }

  League league() const {
    const int each = size * marks;
    return {(count + each - 1) / each, size, scratch_bytes()};
  }

  KOKKOS_INLINE_FUNCTION void operator()(const Team& team, int number) const {
    int* listed = scratch_of<int>(team, scratch_bytes());
    int* list = listed + 1;
    if (team.team_rank() == 0) *listed = 0;
    team.team_barrier();
    for_own_lane(team, size, [&](int lane) {
      const int first = number * size * marks + lane;
      Array<bool, Tuning::kMostMarks> marked{};  // all at once, so that their loads overlap
      for (int n = 0; n < Tuning::kMostMarks; ++n)
        marked[n] = n < marks && first + n * size < count && work.marked(first + n * size);
      for (int n = 0; n < Tuning::kMostMarks; ++n) {
        if (marked[n]) list[Kokkos::atomic_fetch_add(listed, 1)] = first + n * size;
      }
    });
    team.team_barrier();
    Result tally = Result::empty();
    CRYOFLAME_KEEP_LOOP
    for (int n = team.team_rank(); n < *listed; n += team.team_size()) work.visit(list[n], tally);
    rows.take(team.team_rank(), tally);
  }
};

template <class Kernel>
struct Scattered;

template <class Result, class Work>
EachItem<Result, Work> items_of(const Work& work, Index count) {
  return {work, count};
}

template <class Result, class Kernel>
MarkedItems<Result, Scattered<Kernel>> items_of(const Scattered<Kernel>& work, Index count) {
  return {work, count};
}

/// Two launches as one.
template <class First, class Second>
struct Both {
  First first;
  Second second;
  int split = static_cast<int>(first.league().teams);

  League league() const {
    const League other = second.league();
    return {split + other.teams, other.size,
            std::max(first.league().scratch_bytes, other.scratch_bytes)};
  }

  KOKKOS_INLINE_FUNCTION void operator()(const Team& team, int number) const {
    if (number < split) {
      first(team, number);
    } else {
      second(team, number - split);
    }
  }
};

}  // namespace cryoflame::loops
