// How fast a non-reflecting face returns to its given flow or pressure.
//
// No fixed rate serves: a low one lets sound leave, and lags any mean that drifts, as in a vessel
// that fills. But sound's error changes sign, and a drift's does not. So each face keeps a running
// mean of that sign, its persistence, and stiffens only while that is more than sound can make.
#pragma once

#include "core/problem/problem.hpp"

namespace cryoflame {

struct Relaxation {
  double least_rate = 0.0;      // over c [1/m]
  double inverse_memory = 0.0;  // likewise; zero if the rate is fixed
  double tolerance = 0.0;       // an inflow's is a share of its speed, and an outlet's in Pa

  double persistence = 0.0;
  double stiffening = 1.0;  // the factor on the least rate

  /// [1/s]
  KOKKOS_INLINE_FUNCTION double rate(double c) const { return c * least_rate * stiffening; }

  /// The share of an endless pipe's yield that is left. A rate cannot act within a step, so this
  /// takes over where it is high.
  KOKKOS_INLINE_FUNCTION double give() const {
    constexpr double kHalving = 30.0;
    return 1.0 / (1.0 + (stiffening - 1.0) / kHalving);
  }

  /// Over `dt`. `u` is across the face, and slows sound's round trip.
  KOKKOS_INLINE_FUNCTION void follow(double error, double c, double u, double dt) {
    constexpr double kMostAtOnce = 0.2;  // with more, a long step would overshoot
    constexpr double kOfSound = 0.5;     // kept up by a period of 2.2 times the memory
    constexpr double kSteepness = 18.0;
    // To let go as soon as the sign changes would pump a slow oscillation, as a child does a swing.
    constexpr double kRelease = 2.0;
    const double share =
        lesser(dt * c * greater(1.0 - square(u / c), 0.25) * inverse_memory, kMostAtOnce);
    persistence += share * (clamped(error / tolerance, -1.0, 1.0) - persistence);
    stiffening = greater(std::exp(kSteepness * greater(std::fabs(persistence) - kOfSound, 0.0)),
                         stiffening * std::exp(-kRelease * share));
  }

  KOKKOS_INLINE_FUNCTION void forget() {
    persistence = 0.0;
    stiffening = 1.0;
  }
};

/// That of each face of an inflow or an outlet, at first.
Relaxation relaxation_of(const Problem& problem, const Patch& patch, int axis, int side);

}  // namespace cryoflame
