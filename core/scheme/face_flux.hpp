// The parts of a flux that a sweep stores between its faces and its cells.
#pragma once

#include "physics/flow_state.hpp"

namespace cryoflame {

/// Beside momentum, energy and the scalars, which every flux has.
namespace flux_part {
enum : int { kMass = 1, kPressure = 2, kMechanical = 4 };
}  // namespace flux_part

template <class Eq, int Parts>
struct StoredParts {
  static constexpr int kMassAt = Eq::kDim + 1 + Eq::kScalars;
  static constexpr int kPressureAt = kMassAt + ((Parts & flux_part::kMass) != 0 ? 1 : 0);
  static constexpr int kMechanicalAt = kPressureAt + ((Parts & flux_part::kPressure) != 0 ? 1 : 0);
  static constexpr int kCount = kMechanicalAt + ((Parts & flux_part::kMechanical) != 0 ? 1 : 0);

  /// Calls `visit(number, value)` on each.
  template <class Visit>
  KOKKOS_INLINE_FUNCTION static void for_each(Conserved<Eq>& flux, const Visit& visit) {
    for (int d = 0; d < Eq::kDim; ++d) visit(d, flux.momentum[d]);
    visit(Eq::kDim, flux.energy);
    CRYOFLAME_UNROLL
    for (int n = 0; n < Eq::kScalars; ++n) visit(Eq::kDim + 1 + n, flux.scalars[n]);
    if constexpr (kPressureAt > kMassAt) visit(kMassAt, flux.mass);
    if constexpr (kMechanicalAt > kPressureAt) visit(kPressureAt, flux.p);
    if constexpr (kCount > kMechanicalAt) visit(kMechanicalAt, flux.mechanical);
  }
};

}  // namespace cryoflame
