// Ideal-gas thermodynamics of one species from NASA seven-coefficient polynomials.
#pragma once

#include <array>
#include <cmath>

#include "physics/constants.hpp"

namespace cryoflame {

/// Two fits that meet at T_join. Each is extrapolated beyond its range.
struct NasaPolynomials {
  using Fit = std::array<double, 7>;
  Fit low{};
  Fit high{};
  double T_join = 0.0;
  double reference_pressure = kAtmosphere;

  const Fit& fit(double T) const { return T <= T_join ? low : high; }

  double cp_over_R(double T) const {
    const Fit& a = fit(T);
    return a[0] + T * (a[1] + T * (a[2] + T * (a[3] + T * a[4])));
  }

  double dcp_dT_over_R(double T) const {
    const Fit& a = fit(T);
    return a[1] + T * (2 * a[2] + T * (3 * a[3] + T * 4 * a[4]));
  }

  /// [K]
  double h_over_R(double T) const {
    const Fit& a = fit(T);
    return a[5] + T * (a[0] + T * (a[1] / 2 + T * (a[2] / 3 + T * (a[3] / 4 + T * a[4] / 5))));
  }

  double s_over_R(double T) const {
    const Fit& a = fit(T);
    return a[6] + a[0] * std::log(T) + T * (a[1] + T * (a[2] / 2 + T * (a[3] / 3 + T * a[4] / 4)));
  }
};

}  // namespace cryoflame
