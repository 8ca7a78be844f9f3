// Where a real fluid would not stay in the one phase that the solver has.
#pragma once

#include "physics/eos/cubic_eos.hpp"

namespace cryoflame {

/// Whether another density, at this T, p and composition, has less Gibbs energy: a liquid that
/// would boil, a vapour that would condense, or a state inside the spinodal.
KOKKOS_INLINE_FUNCTION bool would_change_phase(const Cubic& cubic, double T, double p, double rho) {
  if (!cubic.may_boil(T, p)) return false;
  if (p <= 0.0) return true;
  // With sub-steps, rho may differ from that of T and p, so a difference alone proves nothing. Two
  // phases have an unstable part of the isotherm between them, and that surrounds the critical
  // density.
  const double stable = density_from_temperature_pressure(cubic, T, p);
  const double between =
      clamped(cubic.critical_density(), lesser(rho, stable), greater(rho, stable));
  return Isochore(cubic, between).dp_drho(cubic.attraction.from_kelvin(T)) <= 0.0;
}

}  // namespace cryoflame
