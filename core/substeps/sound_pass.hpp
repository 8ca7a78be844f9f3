// What the kernels round one solution of the wave equation share.
#pragma once

#include "core/substeps/face_arrays.hpp"
#include "core/substeps/wave_equation.hpp"
#include "physics/fluxes/characteristics.hpp"

namespace cryoflame {

/// The slope of rho c^2 against p.
KOKKOS_INLINE_FUNCTION double stiffening(double gamma_star) {
  return lesser(std::fabs(gamma_star), kTaitExponent);
}

/// The share by which rho c^2 changes if `p` rises by `rise`: how far that is from being sound.
KOKKOS_INLINE_FUNCTION double jolt(double gamma_star, double p, double rise) {
  return stiffening(gamma_star) * std::fabs(rise) / (gamma_star * p);
}

struct SoundPass {
  Grid grid;
  WaveArrays waves;
  FaceArrays faces;
  StateArrays base;     // at the start of the step
  StateArrays drifted;  // after `span`, if pressure did nothing
  const double* gamma_star;
  const double* typical_p;  // over `span`
  double span;              // [s]
  double pull;              // the share of the way that a face goes towards its cells' velocity
  double unit_volume;

  /// rho c^2
  KOKKOS_INLINE_FUNCTION double stiffness(Index c) const {
    const double at_start = gamma_star[c] * base.p(c);
    return greater(at_start + stiffening(gamma_star[c]) * (typical_p[c] - base.p(c)),
                   0.5 * at_start);
  }

  /// The change in a face's `velocity` by convection, diffusion and the pull, from its cells'
  /// velocity in `base` and in `drifted`.
  KOKKOS_INLINE_FUNCTION double drift(double velocity, double before, double after) const {
    return after - before + pull * (before - velocity);
  }

  /// `inertia` is the face's mass over its area.
  KOKKOS_INLINE_FUNCTION double mobility(double area, double inverse_inertia) const {
    return square(span) * area * inverse_inertia * (1.0 / unit_volume);
  }

  /// The velocity that a cell's face gains for each pascal of impulse. Zero at a wall.
  template <int Dim, int Axis>
  KOKKOS_INLINE_FUNCTION double yield(const Cell& cell, int side) const {
    const double area = grid.volume(cell) * grid.face_area<Dim, Axis>(cell, side);
    const Index w = waves.grid.index(cell.at) + side * waves.grid.stride<Axis>();
    return waves.mobility(Axis, w) * unit_volume / greater(span * area, DBL_MIN);
  }

  /// Over `span`, once the equation is solved.
  KOKKOS_INLINE_FUNCTION double mean_pressure(Index c, Index w) const {
    return base.p(c) + waves.impulse(w);
  }
};

}  // namespace cryoflame
