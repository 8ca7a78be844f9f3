// Rate constants that are tabulated against pressure.
#pragma once

#include <array>
#include <cmath>
#include <map>
#include <vector>

namespace cryoflame {

/// k = A T^b exp(-T_activation/T)
struct Arrhenius {
  double A = 0.0;
  double b = 0.0;
  double T_activation = 0.0;

  double exponent(double T, double log_T) const { return b * log_T - T_activation / T; }
};

/// The rates at one pressure [Pa] add up. ln k is linear in ln p between, and constant beyond.
using PressureTable = std::map<double, std::vector<Arrhenius>>;

/// log10 k as a double series in 1/T and ln p. Beyond its ranges, each polynomial goes on straight.
struct Chebyshev {
  std::array<double, 2> T_range{};
  std::array<double, 2> p_range{};
  std::vector<std::vector<double>> coefficients;  // by degree in T, then in p
};

double log_rate(const PressureTable& table, double T, double p);
double log_rate(const Chebyshev& fit, double T, double p);

}  // namespace cryoflame
