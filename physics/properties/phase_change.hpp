// Where a real fluid would not stay in the one phase that the solver has.
#pragma once

#include "physics/cubic_eos.hpp"

namespace cryoflame {

/// Whether another density, at this T, p and composition, has less Gibbs energy: a liquid that
/// would boil, a vapour that would condense, or a state inside the spinodal.
KOKKOS_INLINE_FUNCTION bool would_change_phase(const Cubic& cubic, double T, double p, double rho) {
  // A cubic boils only below its critical T and p. There, a/(b R T) is at least 4.93 and b p/(R T)
  // at most 0.087. That spares most cells the roots.
  const double RT = cubic.R * T;
  if (cubic.attraction.at(T).a <= 4.9 * cubic.b * RT || cubic.b * p > 0.09 * RT) return false;
  return p <= 0.0 || std::fabs(density_from_temperature_pressure(cubic, T, p) / rho - 1.0) > 0.01;
}

}  // namespace cryoflame
