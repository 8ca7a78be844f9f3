// Ideal-gas energy from a heat-capacity ratio that is linear in T (Saghafian et al., 2015).
#pragma once

#include "physics/thermo_state.hpp"

namespace cryoflame {

/// gamma = gamma0 + a_gamma (T - T0), so e = e0 + R/a_gamma ln(1 + a_gamma (T - T0)/(gamma0 - 1)).
/// That diverges as gamma nears 1. So once gamma - 1 has halved or doubled, the energy goes on
/// with the mean cv that it has had since T0.
class LinearisedGas {
 public:
  KOKKOS_INLINE_FUNCTION LinearisedGas(double T0, double e0, double R, double gamma0,
                                       double a_gamma)
      : T0_(T0), e0_(e0) {
    const double inverse = 1.0 / (gamma0 - 1.0);
    cv0_ = R * inverse;
    relative_slope_ = a_gamma * inverse;
  }

  KOKKOS_INLINE_FUNCTION IdealGasState at(double T) const {
    const double growth = relative_slope_ * (T - T0_);
    const double bounded = clamped(growth, -0.5, 1.0);
    const double inverse_of_both = 1.0 / ((1.0 + bounded) * (2.0 + bounded));
    const double mean_cv = cv0_ * log1p_ratio(bounded, inverse_of_both * (1.0 + bounded));
    const double cv = cv0_ * inverse_of_both * (2.0 + bounded);
    return {e0_ + mean_cv * (T - T0_), growth == bounded ? cv : mean_cv};
  }

 private:
  double T0_;
  double e0_;
  double cv0_;
  double relative_slope_;  // of gamma - 1 [1/K]
};

}  // namespace cryoflame
