// What the kernels round one solution of the wave equation share.
#pragma once

#include "core/acoustics/wave_equation.hpp"
#include "core/mesh/face_velocities.hpp"
#include "physics/fluxes/characteristics.hpp"

namespace cryoflame {

/// The slope of rho c^2 against p.
KOKKOS_INLINE_FUNCTION double stiffening(double gamma_star) {
  return lesser(std::fabs(gamma_star), kTaitExponent);
}

/// rho c^2 once `p` has risen by `rise`.
KOKKOS_INLINE_FUNCTION double stiffened(double gamma_star, double p, double rise) {
  const double before = gamma_star * p;
  return greater(before + stiffening(gamma_star) * rise, 0.5 * before);
}

/// The acoustic nonlinearity: the share by which rho c^2 changes if `p` rises by `rise`.
KOKKOS_INLINE_FUNCTION double nonlinearity(double gamma_star, double p, double rise) {
  return stiffening(gamma_star) * std::fabs(rise) / (gamma_star * p);
}

/// A face's value is the mean of its cells' by mass, which is safe beside any jump in density.
/// Where the four densities round it are even, it gains this share of (inner sum - outer sum), and
/// is then the central scheme's fourth-order value. Without that, small eddies would drain away.
KOKKOS_INLINE_FUNCTION double fourth_order_share(double far_left, double left, double right,
                                                 double far_right) {
  const double lightest = lesser(lesser(far_left, left), lesser(right, far_right));
  const double densest = greater(greater(far_left, left), greater(right, far_right));
  return 1.0 / 12.0 * clamped(4.0 * lightest * rough_inverse_root(square(densest)) - 2.0, 0.0, 1.0);
}

struct AcousticPass {
  Grid grid;
  WaveArrays waves;
  FaceVelocities velocity;  // at the start of the step
  FaceVelocities lagging;   // the cells' velocity before diffusion, less the nudge
  // These two share scratch space: `MoveFaces` makes the second of the first.
  FaceVelocities forcing;    // what the span would add to the velocity if p stayed as it is
  FaceVelocities advecting;  // the velocity of the next stage of advection
  const double* expansion;   // [1/s]
  StateArrays base;          // at the start of the step
  StateArrays advected;      // after `span`, if pressure did nothing
  const double* gamma_star;
  const double* typical_p;  // over `span`
  double span;              // [s]
  double nudging;  // the share of the way that a face goes towards its cells' velocity, at most
  double damping_speed;
  double dt;     // of the whole step
  double reach;  // of the fastest sound in that [m]
  double unit_volume;
  double unit_flow;                   // that over `span` [m^3/s]
  Array<double, 3> has_wide_stencil;  // 0 along an axis of one cell, whose halo is too thin; else 1

  // The body force that pressure can hold. It acts on faces, as pressure does, so that a fluid at
  // rest stays so whatever its walls.
  Array<double, 3> force;    // [N/m^3]
  Array<double, 3> gravity;  // [m/s^2]
  bool has_weight;           // of either kind

  KOKKOS_INLINE_FUNCTION double weight(int axis, double rho) const {
    return force[axis] + rho * gravity[axis];
  }

  /// rho c^2
  KOKKOS_INLINE_FUNCTION double stiffness(Index c) const {
    return stiffened(gamma_star[c], base.p(c), typical_p[c] - base.p(c));
  }

  void prefetch_stiffness(Index c) const {
    prefetch_values(gamma_star[c], base.p(c), typical_p[c]);
  }

  /// The share by which a cell's volume would grow over the span, if its pressure stayed as it is.
  KOKKOS_INLINE_FUNCTION double own_dilatation(Index c) const {
    return span * expansion[c] + (advected.p(c) - base.p(c)) / stiffness(c);
  }

  /// About the cell's least width.
  template <int Dim>
  KOKKOS_INLINE_FUNCTION double damping_width(const Cell& cell) const {
    return Dim * rough_inverse_root(Dim * grid.curvature<Dim>(cell));
  }

  /// The nudging comes a step late, and so feeds waves whose period is about a step and a half.
  /// Where the mesh holds such waves, it is kept to what their damping outweighs. But near the
  /// speed of sound a wave stands still, and would grow on a mismatch that the flow `u` left
  /// behind.
  template <int Dim, int Axis>
  KOKKOS_INLINE_FUNCTION double nudging_at(const Cell& cell, double u) const {
    const double inverse_distance = grid.inverse_distance[Axis][cell.at[Axis]];
    const double cells2 = square(reach * inverse_distance);
    const double detuning = greater(2.0 * square(rough_inverse_root(cells2)), 0.25 * cells2);
    const double outweighed = 0.5 * detuning * damping_width<Dim>(cell) * (1.0 / reach);
    const double swept = square(u * dt * (1.0 / reach)) * std::fabs(u) * dt * inverse_distance;
    return nudging * lesser(greater(outweighed, swept), 1.0);
  }

  /// Before diffusion, for a face whose cells have the velocity `cells`. One that has none of its
  /// own takes that.
  KOKKOS_INLINE_FUNCTION void nudge(int axis, Index face, double cells, bool has_own,
                                    double share) const {
    const double old = velocity(axis, face);
    const double own = has_own ? old : cells;
    velocity(axis, face) = own;
    lagging(axis, face) = cells - share * (cells - own);
  }

  /// The slow modes' change in a face's velocity: by advection, diffusion and nudging. `before` and
  /// `after` are its cells' velocity in `base`, which has diffused, and in `advected`. Over the
  /// whole step, `before` cancels.
  KOKKOS_INLINE_FUNCTION double slow_change(int axis, Index face, double before,
                                            double after) const {
    return after - before + span / dt * (before - lagging(axis, face));
  }

  /// `inertia` is the face's mass over its area.
  KOKKOS_INLINE_FUNCTION double mobility(double area, double inverse_inertia) const {
    return square(span) * area * inverse_inertia * (1.0 / unit_volume);
  }

  /// The velocity that a cell's low face gains for each pascal of impulse. Zero at a wall.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION double yield(const Cell& cell) const {
    return grid.per_low_area<Axis>(waves.mobility(Axis, waves.grid.index(cell.at)) * unit_flow,
                                   cell);
  }

  /// Over `span`, once the equation is solved.
  KOKKOS_INLINE_FUNCTION double mean_pressure(Index c, Index w) const {
    return base.p(c) + waves.impulse(w);
  }

  /// Whether fluid lies on both sides of the low face of the cell `n` steps along.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION bool is_inner(Index w, int n) const {
    return waves.mobility(Axis, w + n * waves.grid.stride<Axis>()) > 0.0;
  }

  /// In the mean pressure across that face. Zero unless it is an inner one.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION double jump(Index c, Index w, int n) const {
    const Index step = grid.stride<Axis>();
    const Index wide = waves.grid.stride<Axis>();
    const double across = mean_pressure(c + n * step, w + n * wide) -
                          mean_pressure(c + (n - 1) * step, w + (n - 1) * wide);
    return is_inner<Axis>(w, n) ? across : 0.0;
  }

  /// For the jumps within two faces of a cell.
  template <int Dim>
  void prefetch_jumps(Index c, Index w) const {
    prefetch_values(base.p(c + 2 * grid.stride<Dim - 1>()),
                    waves.impulse(w + 2 * waves.grid.stride<Dim - 1>()));
    for (int d = 0; d < Dim; ++d) prefetch_values(waves.mobility(d, w + 2 * waves.grid.strides[d]));
  }
};

}  // namespace cryoflame
