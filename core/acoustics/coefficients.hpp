// The kernels that set up the wave equation from the flow.
#pragma once

#include "core/acoustics/acoustic_pass.hpp"
#include "core/loops/loops.hpp"

namespace cryoflame {

/// Of the cells round a face.
struct FaceMean {
  double velocity;
  double inverse_inertia;  // the face's area over its mass
  double open;             // its share that is no wall
};

/// Sets the forcing and the mobility of a cell's low face. It has the inertia that the span ends
/// with, so that it ends at its cells' velocity.
template <int Axis>
KOKKOS_INLINE_FUNCTION void force_face(const AcousticPass& pass, const Cell& cell, double before,
                                       const FaceMean& after) {
  const Grid& grid = pass.grid;
  const Index c = cell.index;
  const double slow_change = pass.slow_change(Axis, c, before, after.velocity);
  const double jump = pass.base.p(c) - pass.base.p(c - grid.stride<Axis>());
  const double push = pass.force[Axis] * grid.distance(Axis, cell.at[Axis]) - jump;
  pass.forcing(Axis, c) =
      slow_change + pass.span * (after.inverse_inertia * push + after.open * pass.gravity[Axis]);
  pass.waves.mobility(Axis, pass.waves.grid.index(cell.at)) =
      pass.mobility(grid.low_area<Axis>(cell), after.inverse_inertia);
}

/// A kernel over the low faces of cells.
template <int Axis>
struct OverFaces : PlainKernel {
  AcousticPass pass;
  const std::uint8_t* kinds;

  /// 1 if the second cell to the left is solid, plus 2 if that to the right is. Negative at a wall.
  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    static_assert(cell_kind::kSolid == 1);
    const std::uint8_t* own = kinds + cell.index;
    const Index step = pass.grid.stride<Axis>();
    return (own[-2 * step] & 1) + 2 * (own[step] & 1) - 4 * ((own[0] | own[-step]) & 1);
  }

  void prefetch_mean(const StateArrays& state, Index c) const {
    const Index leading = c + pass.grid.stride<Axis>();
    prefetch_values(state.rho(leading), state.u(Axis, leading));
  }

  /// Zero at a wall.
  KOKKOS_INLINE_FUNCTION FaceMean mean(const StateArrays& state, const Cell& cell,
                                       double solids) const {
    const Index step = pass.grid.stride<Axis>();
    const double* rho = &state.rho(cell.index);
    const double* u = &state.u(Axis, cell.index);
    const double* inverse_width = pass.grid.inverse_width[Axis] + cell.at[Axis];
    const bool mirror_left = std::fabs(solids - 2.0) == 1.0;
    const bool mirror_right = solids >= 2.0;
    const auto far = [](bool mirror, double image, double own) { return mirror ? image : own; };
    const double share =
        fourth_order_share(far(mirror_left, rho[-step], rho[-2 * step]), rho[-step], rho[0],
                           far(mirror_right, rho[0], rho[step]));
    const double curved = (u[-step] - far(mirror_left, -u[-step], u[-2 * step])) -
                          (far(mirror_right, -u[0], u[step]) - u[0]);
    const double left = rho[-step] * inverse_width[0];
    const double inverse_sum = 1.0 / (left + rho[0] * inverse_width[-1]);
    const double open = solids < 0.0 ? 0.0 : 1.0;
    return {open * (u[0] + left * inverse_sum * (u[-step] - u[0]) + share * curved),
            open * 2.0 * inverse_sum * inverse_width[0] * inverse_width[-1], open};
  }
};

template <int Dim, int Axis>
struct NudgeFaces : OverFaces<Axis> {
  using OverFaces<Axis>::pass;
  double has_own;  // 1 or 0

  void prefetch(const Cell& cell) const {
    this->prefetch_mean(pass.base, cell.index);
    prefetch_values(pass.velocity(Axis, cell.index), pass.lagging(Axis, cell.index));
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double solids) const {
    const double cells = this->mean(pass.base, cell, solids).velocity;
    pass.nudge(Axis, cell.index, cells, has_own > 0.0,
               pass.template nudging_at<Dim, Axis>(cell, cells));
    return 0.0;
  }
};

template <int Axis, bool AtEnd>
struct ForceFaces : OverFaces<Axis> {
  using OverFaces<Axis>::pass;

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    if (!AtEnd) this->prefetch_mean(pass.base, c);
    this->prefetch_mean(pass.advected, c);
    prefetch_values(pass.base.p(c), pass.lagging(Axis, c), pass.forcing(Axis, c),
                    pass.waves.mobility(Axis, pass.waves.grid.index(cell.at)));
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double solids) const {
    force_face<Axis>(pass, cell, AtEnd ? 0.0 : this->mean(pass.base, cell, solids).velocity,
                     this->mean(pass.advected, cell, solids));
    return 0.0;
  }
};

/// What would leave a cell beyond its own expansion, if the faces kept their velocities.
template <int Dim>
struct SteadyOutflow : PlainKernel {
  AcousticPass pass;

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    pass.velocity.prefetch<Dim>(pass.grid, c);
    pass.prefetch_stiffness(c);
    prefetch_values(pass.expansion[c], pass.advected.p(c),
                    pass.waves.outflow(pass.waves.grid.index(cell.at)));
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const double dilatation = pass.span * pass.velocity.divergence<Dim>(pass.grid, cell) -
                              pass.own_dilatation(cell.index);
    pass.waves.outflow(pass.waves.grid.index(cell.at)) =
        dilatation * pass.grid.volume(cell) * (1.0 / pass.unit_volume);
    return 0.0;
  }
};

/// Finds how many sub-steps are needed.
template <int Dim>
struct StiffenCells : PlainKernel {
  using Result = Tally<0, 1>;
  static constexpr double kInSponge = 3.5;  // times the damping elsewhere

  AcousticPass pass;
  const std::uint8_t* kinds;

  KOKKOS_INLINE_FUNCTION double damping_share(Index c) const {
    const int kind = kinds[c];
    const int eighths = (kind & cell_kind::kSponge) != 0 ? kind / cell_kind::kSpongeDepth + 1 : 0;
    return 1.0 + 0.125 * (kInSponge - 1.0) * eighths;
  }

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    const WaveArrays& waves = pass.waves;
    const Index w = waves.grid.index(cell.at);
    pass.forcing.prefetch<Dim>(pass.grid, c);
    pass.prefetch_stiffness(c);
    prefetch_values(pass.base.rho(c), waves.outflow_growth(w), waves.stiffness(w),
                    waves.damping(w));
    for (int d = 0; d < Dim; ++d)
      prefetch_values(pass.base.u(d, c), waves.mobility(d, w + waves.grid.strides[d]));
  }

  /// Zero in a solid.
  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    return damping_share(cell.index) * ((kinds[cell.index] & cell_kind::kSolid) == 0 ? 1 : 0);
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double share) const {
    const Index c = cell.index;
    const double volume = pass.grid.volume(cell) * (1.0 / pass.unit_volume);
    pass.waves.outflow_growth(pass.waves.grid.index(cell.at)) =
        volume * pass.span * pass.forcing.divergence<Dim>(pass.grid, cell);
    const Array<double, Dim> u = pass.base.velocity<Dim>(c);
    const double stiffness = pass.stiffness(c);
    return stiffen(cell, share, volume, pass.base.rho(c), share > 0.0 ? stiffness : 0.0, u);
  }

  /// The coefficient of damping [m^2/s]. It acts on the change of pressure at a fixed place, and so
  /// leaves a steady flow alone. But then it feeds a wave that a supersonic flow sweeps backwards,
  /// so there it is kept to what upwinding outweighs, or to what a thin cell needs.
  KOKKOS_INLINE_FUNCTION double diffusivity(const Cell& cell, double share,
                                            const Array<double, Dim>& u, double rho,
                                            double stiffness) const {
    constexpr double kOutweighed = 0.02;  // its (M^2 - 1) over u times the cell's length
    const double speed2 = dot(u, u);
    // Without the second term, short waves grow where the flow nears the speed of sound.
    const double subsonic = share * pass.damping_speed * pass.damping_width<Dim>(cell) +
                            (share > 0.0 ? pass.dt : 0.0) * speed2;
    double crossing = 0.0;
    for (int d = 0; d < Dim; ++d)
      crossing += std::fabs(u[d]) * pass.grid.inverse_width[d][cell.at[d]];
    const double feeding = subsonic * crossing * greater(rho * speed2 - stiffness, 0.0);
    const double upwinding = greater(kOutweighed * speed2 * stiffness, DBL_MIN);
    // The split feeds an odd-even mode whose period is two steps.
    const double c2 = stiffness / rho;
    const double thin = 0.1 * std::sqrt(c2) * pass.damping_width<Dim>(cell) *
                        lesser(c2 * square(pass.dt) * pass.grid.curvature<Dim>(cell), 1.0);
    return clamped(thin, subsonic * (upwinding / (upwinding + feeding)), subsonic);
  }

  /// `volume` is in units of the reference cell's.
  KOKKOS_INLINE_FUNCTION double stiffen(const Cell& cell, double share, double volume, double rho,
                                        double stiffness, const Array<double, Dim>& u) const {
    const WaveArrays& waves = pass.waves;
    const Index w = waves.grid.index(cell.at);
    double mobility = 0.0;
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      mobility += waves.mobility(kAxis, w) + waves.mobility(kAxis, w + waves.grid.stride<kAxis>());
    });
    const double curvature = pass.grid.curvature<Dim>(cell);
    const double inverse_mass = 1.0 / (volume * rho);
    waves.stiffness(w) = stiffness * rho * inverse_mass;
    waves.damping(w) = diffusivity(cell, share, u, rho, stiffness) * square(rho) * inverse_mass *
                       (1.0 / pass.span);
    // No fewer than in a uniform fluid, which an open face relies on.
    const double uniform = 2.0 * square(pass.span) * curvature * stiffness * volume * inverse_mass;
    // With so little damping, one or two sub-steps would put waves too far out of phase.
    const double spare = both(share > 0.0, rho * dot(u, u) > stiffness) ? 2.0 : 0.0;
    return spare + substeps_needed(greater(waves.stiffness(w) * mobility, uniform),
                                   waves.damping(w) * mobility);
  }

  KOKKOS_INLINE_FUNCTION static void note(const Cell& /*cell*/, double needed, Result& most) {
    most.raise(0, needed);
  }
};

}  // namespace cryoflame
