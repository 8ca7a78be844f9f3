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
  FaceVelocities velocity;  // at the start of the step
  FaceVelocities mismatch;
  /// First a face's kick: what the span would add to its velocity if p stayed as it is. Then the
  /// velocity that carries the next stage.
  FaceVelocities working;
  const double* expansion;
  StateArrays base;     // at the start of the step
  StateArrays drifted;  // after `span`, if pressure did nothing
  const double* gamma_star;
  const double* typical_p;  // over `span`
  double span;              // [s]
  double pull;  // the share of the way that a face goes towards its cells' velocity, at most
  double damping_speed;
  double dt;     // of the whole step
  double reach;  // of the fastest sound in that [m]
  double unit_volume;

  /// rho c^2
  KOKKOS_INLINE_FUNCTION double stiffness(Index c) const {
    const double at_start = gamma_star[c] * base.p(c);
    return greater(at_start + stiffening(gamma_star[c]) * (typical_p[c] - base.p(c)),
                   0.5 * at_start);
  }

  /// About the cell's least width.
  template <int Dim>
  KOKKOS_INLINE_FUNCTION double damping_width(const Cell& cell) const {
    return Dim * rough_inverse_root(Dim * grid.curvature<Dim>(cell));
  }

  /// The pull comes a step late, and so feeds waves whose period is about a step and a half. Where
  /// the mesh holds such waves, it is kept to what their damping outweighs.
  template <int Dim, int Axis>
  KOKKOS_INLINE_FUNCTION double pull_at(const Cell& cell) const {
    const double cells2 = square(reach * grid.inverse_distance[Axis][cell.at[Axis]]);
    const double detuning = greater(2.0 * square(rough_inverse_root(cells2)), 0.25 * cells2);
    return pull * lesser(0.5 * detuning * damping_width<Dim>(cell) * (1.0 / reach), 1.0);
  }

  /// The change in a face's velocity by convection, diffusion and the pull. `before` and `after`
  /// are its cells' velocity in `base`, which has diffused, and in `drifted`.
  KOKKOS_INLINE_FUNCTION double drift(int axis, Index face, double before, double after,
                                      double pulled) const {
    return after - before +
           span / dt * (before - velocity(axis, face) - (1.0 - pulled) * mismatch(axis, face));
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
