// Secant iterations for the temperature at which an increasing function of it is zero.
#pragma once

#include "physics/vector_math.hpp"

namespace cryoflame {

inline constexpr double kLowestTemperature = 1.0;       // K
inline constexpr double kHighestTemperature = 20000.0;  // K

struct SecantResult {
  double root;
  bool converged;
};

/// The secant method from any guess, kept inside a shrinking bracket and capped in length.
template <class Residual>
KOKKOS_INLINE_FUNCTION SecantResult bracketed_secant(const Residual& residual, double guess) {
  constexpr int kMostSteps = 100;
  constexpr double kTolerance = 1e-12;
  double low = kLowestTemperature;
  double high = kHighestTemperature;
  double T = clamped(guess, 2.0 * low, 0.5 * high);
  double T_before = T;
  double f_before = 0.0;
  for (int step = 0; step < kMostSteps; ++step) {
    const double f = residual(T);
    if (f == 0.0) return {T, true};
    if (!std::isfinite(f)) break;
    (f < 0.0 ? low : high) = T;
    if (high - low < kTolerance * T) {
      return {T, low > kLowestTemperature && high < kHighestTemperature};
    }
    const double secant_step =
        step == 0 ? std::copysign(1e-4 * T, f) : f * (T - T_before) / (f - f_before);
    if (std::fabs(secant_step) < kTolerance * T) return {T - secant_step, true};
    T_before = T;
    f_before = f;
    // At most a doubling, so that the search stays where extrapolated fits still increase.
    T = clamped(T - secant_step, 0.5 * T, 2.0 * T);
    // Late bisections end the crawl towards a jump, such as boiling.
    const bool bisect = !(T > low && T < high) || (step > 20 && step % 2 == 0);
    if (bisect) T = lesser(0.5 * (low + high), 2.0 * low + T_before);
  }
  return {T, false};
}

}  // namespace cryoflame
