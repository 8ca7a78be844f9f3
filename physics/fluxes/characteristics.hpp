// Ghost states that let sound leave through an open boundary. Velocities point out of the domain.
#pragma once

#include "physics/vector_math.hpp"

namespace cryoflame {

struct AcousticState {
  double p;
  double u;
  double impedance;  // rho c
};

struct AcousticChange {
  double p;
  double u;
};

/// The change from the `last` cell to the first ghost cell of a subsonic outlet. The wave that
/// leaves, p + rho c u, is extrapolated. The wave that enters, p - rho c u, is mirrored about the
/// last cell, which gives it no slope there, and then lowered by `pull` [Pa] to steer the pressure.
KOKKOS_INLINE_FUNCTION AcousticChange non_reflecting_change(const AcousticState& inner,
                                                            const AcousticState& last,
                                                            double pull) {
  // Across an interface, each takes the impedance that makes it the smaller.
  const double least = lesser(inner.impedance, last.impedance);
  const double greatest = greater(inner.impedance, last.impedance);
  const double limit = 0.2 * std::fabs(last.p);  // binds only in a shock
  return {clamped(least * (last.u - inner.u) - 0.5 * pull, -limit, limit),
          (last.p - inner.p + 0.5 * pull) / greatest};
}

}  // namespace cryoflame
