#include "physics/chemistry/pressure_rates.hpp"

#include <algorithm>

namespace cryoflame {
namespace {

double log_of_sum(const std::vector<Arrhenius>& rates, double T) {
  const double log_T = std::log(T);
  double largest = -HUGE_VAL;
  for (const Arrhenius& rate : rates) largest = std::max(largest, rate.exponent(T, log_T));
  double sum = 0.0;
  for (const Arrhenius& rate : rates) sum += rate.A * std::exp(rate.exponent(T, log_T) - largest);
  // Far below the temperatures of their fit, rates with a negative A can outweigh the rest.
  return largest + std::log(std::max(sum, 1e-300));
}

/// The Chebyshev polynomial, with `value` scaled so that `low` and `high` are -1 and 1.
double chebyshev_term(std::size_t degree, double value, double low, double high) {
  const double x = (2.0 * value - low - high) / (high - low);
  const auto n = static_cast<double>(degree);
  if (std::abs(x) <= 1.0) return std::cos(n * std::acos(x));
  return (x < 0.0 && degree % 2 == 1 ? -1.0 : 1.0) * (1.0 + n * n * (std::abs(x) - 1.0));
}

}  // namespace

double log_rate(const PressureTable& table, double T, double p) {
  const auto above = table.upper_bound(p);
  if (above == table.begin()) return log_of_sum(above->second, T);
  const auto below = std::prev(above);
  if (above == table.end()) return log_of_sum(below->second, T);
  const double weight = std::log(p / below->first) / std::log(above->first / below->first);
  return (1.0 - weight) * log_of_sum(below->second, T) + weight * log_of_sum(above->second, T);
}

double log_rate(const Chebyshev& fit, double T, double p) {
  double sum = 0.0;
  for (std::size_t i = 0; i < fit.coefficients.size(); ++i) {
    const double of_T = chebyshev_term(i, 1.0 / T, 1.0 / fit.T_range[0], 1.0 / fit.T_range[1]);
    for (std::size_t j = 0; j < fit.coefficients[i].size(); ++j) {
      sum += fit.coefficients[i][j] * of_T *
             chebyshev_term(j, std::log(p), std::log(fit.p_range[0]), std::log(fit.p_range[1]));
    }
  }
  return std::log(10.0) * sum;
}

}  // namespace cryoflame
