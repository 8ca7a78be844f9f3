// How a GPU's loops share out their work. A user may change it without a rebuild.
#pragma once

#include <array>

#include "core/mesh/box.hpp"

namespace cryoflame {

/// The caps on a thread's registers that the heaviest kernels are compiled for.
inline constexpr std::array<int, 3> kRegisterCaps = {96, 128, 168};

/// Zero leaves a choice to the loop. None changes a result beyond round-off.
struct Tuning {
  static constexpr int kMostThreads = 256;
  static constexpr int kMostMarks = 8;
  static constexpr int kMostLevels = 4;
  static constexpr int kMostFaces = 520;  // of a tile, whose fluxes must fit in 48 KiB

  int registers = 0;                   // of a thread, in the heaviest kernels
  int block = 0;                       // threads to a team
  int marks = 0;                       // cells that a thread tests, where few need a visit
  int levels = 0;                      // sub-steps in one pass through memory
  int march = 0;                       // rows or planes that a team takes through those
  std::array<Coordinates, 2> tiles{};  // the cells whose fluxes a team shares, in 2D and in 3D
};

/// That of all launches from now on.
inline Tuning& tuning() {
  static Tuning chosen;
  return chosen;
}

inline int chosen_or(int chosen, int usual) { return chosen > 0 ? chosen : usual; }

}  // namespace cryoflame
