// The tests that decide whether the entropy-stable correction must redo a cell's update.
#pragma once

#include "physics/flow_state.hpp"

namespace cryoflame {

// With no slack in entropy, the scheme would drop to second order on smooth flow.
inline constexpr double kEntropyTolerance = 1e-3;
// A trace of negative Z or C in a liquid stands for a large volume of gas.
inline constexpr double kScalarTolerance = 1e-8;
inline constexpr double kProgressExcessTolerance = 1e-3;

/// Compares ln(p)/gamma* - ln(rho) of an updated cell with earlier states.
/// Each logarithm is replaced by its bound, 1 - 1/x <= ln x <= x - 1, which can only lower the
/// result: the test is a shade stricter than the exact one, and far cheaper.
class EntropyTest {
 public:
  KOKKOS_INLINE_FUNCTION EntropyTest(double rho, double p, double gamma_star)
      : top_p_(p + (1.0 + kEntropyTolerance) * gamma_star * p), least_(gamma_star * p * rho) {}

  /// Positive if the entropy is above this earlier state's, less the tolerance.
  KOKKOS_INLINE_FUNCTION double margin(double rho_before, double p_before) const {
    return rho_before * (top_p_ - p_before) - least_;
  }

 private:
  double top_p_;
  double least_;
};

/// Positive if Z is within [0, 1] and C is not negative, but for the tolerance.
KOKKOS_INLINE_FUNCTION double scalar_margin(double Z, double C) {
  return lesser(lesser(Z, 1.0 - Z), C) + kScalarTolerance;
}

/// Positive if the variance is within [0, Z (1 - Z)], but for the tolerance.
KOKKOS_INLINE_FUNCTION double variance_margin(double Z, double variance) {
  return lesser(variance, greater(Z * (1.0 - Z), 0.0) - variance) + kScalarTolerance;
}

/// Positive if the scalars that fix the composition are in bounds. `volume` is 1/rho.
template <class Eq>
KOKKOS_INLINE_FUNCTION double composition_margin(const FlowState<Eq>& state, double volume) {
  const double Z = state.rho_Z() * volume;
  const double margin = scalar_margin(Z, state.rho_phi[scalar::kC] * volume);
  if constexpr (Eq::kFiltered)
    return lesser(variance_margin(Z, state.rho_phi[scalar::kZvar] * volume), margin);
  return margin;
}

KOKKOS_INLINE_FUNCTION bool is_overburnt(double C, double largest_C) {
  return C > largest_C + kProgressExcessTolerance;
}

}  // namespace cryoflame
