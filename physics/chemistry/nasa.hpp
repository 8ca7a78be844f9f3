// Ideal-gas thermodynamics of one species from NASA polynomials.
#pragma once

#include <array>
#include <cmath>
#include <vector>

#include "physics/constants.hpp"

namespace cryoflame {

/// cp/R is the sum of a[n] T^(n - 2) up to n = 6, and the last two fix h and s.
/// A seven-coefficient fit is one whose first two are zero.
struct NasaFit {
  std::array<double, 9> a{};

  double cp_over_R(double T) const {
    return (a[0] / T + a[1]) / T + a[2] + T * (a[3] + T * (a[4] + T * (a[5] + T * a[6])));
  }

  double dcp_dT_over_R(double T) const {
    return -(2 * a[0] / T + a[1]) / (T * T) + a[3] + T * (2 * a[4] + T * (3 * a[5] + T * 4 * a[6]));
  }

  /// [K]
  double h_over_R(double T) const {
    const double inverse_terms = has_inverse_terms() ? a[1] * std::log(T) - a[0] / T : 0.0;
    return inverse_terms + a[7] +
           T * (a[2] + T * (a[3] / 2 + T * (a[4] / 3 + T * (a[5] / 4 + T * a[6] / 5))));
  }

  double s_over_R(double T) const {
    return -(0.5 * a[0] / T + a[1]) / T + a[8] + a[2] * std::log(T) +
           T * (a[3] + T * (a[4] / 2 + T * (a[5] / 3 + T * a[6] / 4)));
  }

  bool has_inverse_terms() const { return a[0] != 0.0 || a[1] != 0.0; }
};

/// The first and the last fit are extrapolated beyond their ranges, until a stand-in takes over.
struct NasaPolynomials {
  struct StandIn {
    double below;  // K
    NasaFit fit;
  };

  std::vector<NasaFit> fits{1};
  std::vector<double> limits{0.0, HUGE_VAL};  // of the fits' ranges [K]
  double reference_pressure = kAtmosphere;
  std::vector<StandIn> stand_ins{};  // the warmest first

  const NasaFit& at(double T) const {
    for (auto one = stand_ins.rbegin(); one != stand_ins.rend(); ++one) {
      if (T < one->below) return one->fit;
    }
    std::size_t n = 0;
    while (n + 1 < fits.size() && T > limits[n + 1]) ++n;
    return fits[n];
  }

  /// `fit`, with the h and s that these have at T.
  NasaFit joined_at(double T, NasaFit fit) const {
    fit.a[7] += at(T).h_over_R(T) - fit.h_over_R(T);
    fit.a[8] += at(T).s_over_R(T) - fit.s_over_R(T);
    return fit;
  }

  /// A fit that keeps the cp that these have at T.
  NasaFit level_at(double T) const { return {{0.0, 0.0, at(T).cp_over_R(T)}}; }

  /// Puts `fit` below the lowest limit, down to `T_low`.
  void extend_down(const NasaFit& fit, double T_low) {
    fits.insert(fits.begin(), joined_at(limits.front(), fit));
    limits.insert(limits.begin(), T_low);
  }

  void stand_in_below(double T, const NasaFit& fit) { stand_ins.push_back({T, joined_at(T, fit)}); }
};

}  // namespace cryoflame
