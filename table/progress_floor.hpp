// A lower bound of a table's largest C, which a vector can afford where a lookup would be too slow.
#pragma once

#include <vector>

#include "physics/flow_state.hpp"

namespace cryoflame {

/// The least of a few chords of that curve, which is nearly concave. It holds at zero variance.
struct ProgressFloor {
  static constexpr int kChords = 8;

  Array<double, kChords> at_zero;
  Array<double, kChords> slope;

  /// Of a curve that is linear between these points.
  static ProgressFloor under(const std::vector<double>& Z, const double* largest_C);

  KOKKOS_INLINE_FUNCTION double at(double Z) const {
    double least = at_zero[0] + slope[0] * Z;
    CRYOFLAME_UNROLL
    for (int n = 1; n < kChords; ++n) least = lesser(at_zero[n] + slope[n] * Z, least);
    return least;
  }
};

}  // namespace cryoflame
