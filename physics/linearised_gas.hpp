// Ideal-gas energy from a heat-capacity ratio that is linear in T (Saghafian et al., 2015).
#pragma once

#include "physics/thermo_state.hpp"

namespace cryoflame {

/// gamma = gamma0 + a_gamma (T - T0), so e = e0 + R/a_gamma ln(1 + a_gamma (T - T0)/(gamma0 - 1)).
/// That diverges as gamma nears 1, so gamma - 1 stops changing at half or twice its value at T0.
class LinearisedGas {
 public:
  KOKKOS_INLINE_FUNCTION LinearisedGas(double T0, double e0, double R, double gamma0,
                                       double a_gamma)
      : T0_(T0), e0_(e0) {
    const double inverse = 1.0 / (gamma0 - 1.0);
    cv0_ = R * inverse;
    relative_slope_ = a_gamma * inverse;
    const double doubling = 1.0 / relative_slope_;  // infinite for a constant gamma
    least_change_ = lesser(doubling, -0.5 * doubling);
    greatest_change_ = greater(doubling, -0.5 * doubling);
  }

  KOKKOS_INLINE_FUNCTION IdealGasState at(double T) const {
    const double change = T - T0_;
    const double linear_change = clamped(change, least_change_, greatest_change_);
    const double x = relative_slope_ * linear_change;
    // Past the bounds cv is 2 cv0 or cv0/2. Choosing by sign spares the energy a division.
    const double beyond = (change - linear_change) * (x < 0.0 ? 2.0 : 0.5);
    return {e0_ + cv0_ * (linear_change * log1p_ratio(x) + beyond), cv0_ / (1.0 + x)};
  }

 private:
  double T0_;
  double e0_;
  double cv0_;
  double relative_slope_;  // of gamma - 1 [1/K]
  double least_change_;
  double greatest_change_;
};

}  // namespace cryoflame
