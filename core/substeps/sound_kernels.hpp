// The kernels that set up the wave equation from the flow, and that give its solution back.
#pragma once

#include "core/loops/loops.hpp"
#include "core/substeps/sound_pass.hpp"

namespace cryoflame {

/// The two cells of the low face of a cell, weighted by their masses.
template <int Axis>
struct FaceMasses {
  double left;  // over the face's area, and both times the product of the inverse widths
  double right;
  double inverse_sum;

  KOKKOS_INLINE_FUNCTION FaceMasses(const Grid& grid, const StateArrays& state, const Cell& cell)
      : left(state.rho(cell.index - grid.stride<Axis>()) * grid.inverse_width[Axis][cell.at[Axis]]),
        right(state.rho(cell.index) * grid.inverse_width[Axis][cell.at[Axis] - 1]),
        inverse_sum(1.0 / (left + right)) {}

  KOKKOS_INLINE_FUNCTION double velocity(const Grid& grid, const StateArrays& state,
                                         Index c) const {
    const double own = state.u(Axis, c);
    return own + left * inverse_sum * (state.u(Axis, c - grid.stride<Axis>()) - own);
  }
};

/// A kernel over the low faces of cells, that knows which of them touch a solid.
template <int Axis>
struct OverFaces : PlainKernel {
  SoundPass pass;
  const std::uint8_t* kinds;

  /// 1 if both its cells are fluid, else 0.
  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    const std::uint8_t* own = kinds + cell.index;
    return ((*own | own[-pass.grid.stride<Axis>()]) & cell_kind::kSolid) == 0 ? 1 : 0;
  }
};

/// Finds each face's mismatch. A face that has no velocity of its own takes its cells'.
template <int Dim, int Axis>
struct CompareFaces : OverFaces<Axis> {
  using OverFaces<Axis>::pass;
  bool has_own;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double open) const {
    const Index c = cell.index;
    FaceMasses<Axis> masses(pass.grid, pass.base, cell);
    const double cells = open * masses.velocity(pass.grid, pass.base, c);
    const double old = pass.velocity(Axis, c);
    const double own = has_own ? old : cells;
    pass.velocity(Axis, c) = own;
    pass.mismatch(Axis, c) = cells - own;
    return 0.0;
  }
};

/// A face has the inertia that the span ends with, so that it ends at its cells' velocity.
template <int Dim, int Axis>
struct ForceFaces : OverFaces<Axis> {
  using Repeatable = std::bool_constant<false>;
  using OverFaces<Axis>::pass;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double open) const {
    const Grid& grid = pass.grid;
    const Index c = cell.index;
    FaceMasses<Axis> before(grid, pass.base, cell);
    FaceMasses<Axis> after(grid, pass.drifted, cell);
    const double* inverse_width = grid.inverse_width[Axis] + cell.at[Axis];
    const double inverse_inertia = 2.0 * after.inverse_sum * inverse_width[0] * inverse_width[-1];
    const double drift =
        pass.drift(Axis, c, before.velocity(grid, pass.base, c),
                   after.velocity(grid, pass.drifted, c), pass.template pull_at<Dim, Axis>(cell));
    const double jump = pass.base.p(c) - pass.base.p(c - grid.stride<Axis>());
    pass.working(Axis, c) = open * (drift - pass.span * inverse_inertia * jump);
    pass.waves.mobility(Axis, pass.waves.grid.index(cell.at)) =
        open *
        pass.mobility(grid.volume(cell) * grid.face_area<Dim, Axis>(cell, 0), inverse_inertia);
    return 0.0;
  }
};

/// What would leave a cell beyond its own expansion, if the faces kept their velocities.
template <int Dim>
struct SteadyOutflow : PlainKernel {
  SoundPass pass;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Index c = cell.index;
    const double swelling =
        pass.span * (pass.velocity.divergence<Dim>(pass.grid, cell) - pass.expansion[c]) -
        (pass.drifted.p(c) - pass.base.p(c)) / pass.stiffness(c);
    pass.waves.outflow(pass.waves.grid.index(cell.at)) =
        swelling * pass.grid.volume(cell) * (1.0 / pass.unit_volume);
    return 0.0;
  }
};

/// Finds how many sub-steps are needed.
template <int Dim>
struct StiffenCells : PlainKernel {
  using Result = Tally<0, 1>;
  static constexpr double kInSponge = 3.5;  // times the damping elsewhere

  SoundPass pass;
  const std::uint8_t* kinds;

  /// Zero in a solid.
  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    const int kind = kinds[cell.index];
    const int eighths = (kind & cell_kind::kSponge) != 0 ? kind / cell_kind::kSpongeDepth + 1 : 0;
    return (1.0 + 0.125 * (kInSponge - 1.0) * eighths) * ((kind & cell_kind::kSolid) == 0 ? 1 : 0);
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double share) const {
    const Grid& grid = pass.grid;
    const WaveArrays& waves = pass.waves;
    const Index c = cell.index;
    const Index w = waves.grid.index(cell.at);
    double mobility = 0.0;
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      mobility += waves.mobility(kAxis, w) + waves.mobility(kAxis, w + waves.grid.stride<kAxis>());
    });
    const double volume = grid.volume(cell) * (1.0 / pass.unit_volume);
    const double rho = pass.base.rho(c);
    const double curvature = grid.curvature<Dim>(cell);
    const double inverse_mass = 1.0 / (volume * rho);
    const double stiffness = share > 0.0 ? pass.stiffness(c) : 0.0;
    waves.outflow_growth(w) = volume * pass.span * pass.working.divergence<Dim>(grid, cell);
    waves.stiffness(w) = stiffness * rho * inverse_mass;
    Array<double, Dim> u = pass.base.velocity<Dim>(c);
    // Without the second term, short waves grow where the flow nears the speed of sound.
    const double diffusivity = share * pass.damping_speed * pass.damping_width<Dim>(cell) +
                               (share > 0.0 ? pass.dt : 0.0) * dot(u, u);
    waves.damping(w) = diffusivity * square(rho) * inverse_mass * (1.0 / pass.span);
    // No fewer than in a uniform fluid, which an open face relies on.
    const double uniform = 2.0 * square(pass.span) * curvature * stiffness * volume * inverse_mass;
    return substeps_needed(greater(waves.stiffness(w) * mobility, uniform),
                           waves.damping(w) * mobility);
  }

  KOKKOS_INLINE_FUNCTION static void finish(const Cell& /*cell*/, double needed, Result& most) {
    most.raise(0, needed);
  }
};

/// At the middle of the step, leaves the velocity then in `working`. At its end, moves the
/// velocity on, and leaves the mean.
template <int Dim, int Axis, bool AtEnd>
struct MoveFaces : PlainKernel {
  using Repeatable = std::bool_constant<false>;
  SoundPass pass;
  double substep;  // as a share of the span

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const WaveArrays& waves = pass.waves;
    const Index w = waves.grid.index(cell.at);
    const Index left = w - waves.grid.stride<Axis>();
    const double yield = pass.yield<Dim, Axis>(cell, 0);
    const double start = pass.velocity(Axis, cell.index);
    const double kick = pass.working(Axis, cell.index);
    const double end = start + kick - yield * (waves.impulse(w) - waves.impulse(left));
    if constexpr (AtEnd) {
      pass.velocity(Axis, cell.index) = end;
      pass.working(Axis, cell.index) =
          start + 0.5 * kick - yield * substep * (waves.impulse_sum(w) - waves.impulse_sum(left));
    } else {
      pass.working(Axis, cell.index) = end;
    }
    return 0.0;
  }
};

/// Gives the drifted state the compression and the push that it lacked.
template <class Eq>
struct CompleteMiddle : PlainKernel {
  using Repeatable = std::bool_constant<false>;
  SoundPass pass;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Index c = cell.index;
    const Index w = pass.waves.grid.index(cell.at);
    FlowState<Eq::kDim> state = pass.drifted.load<Eq>(c);
    const double p = pass.base.p(c) + pass.waves.rise(w);
    const double stiffness = pass.stiffness(c);
    const double compression =
        stiffness /
        greater(stiffness * (1.0 + pass.span * pass.expansion[c]) + state.p - p, 0.5 * stiffness);
    state.rho *= compression;
    state.rho_Z *= compression;
    state.rho_C *= compression;
    state.rho_Zvar *= compression;
    state.rho_e = compression * (state.rho_e + state.p) - state.p;
    state.p = p;
    const double own = pass.mean_pressure(c, w);
    for_each_axis<Eq::kDim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      const Index step = pass.grid.stride<kAxis>();
      const Index wide = pass.waves.grid.stride<kAxis>();
      state.u[kAxis] +=
          0.5 *
          (pass.yield<Eq::kDim, kAxis>(cell, 0) * (pass.mean_pressure(c - step, w - wide) - own) +
           pass.yield<Eq::kDim, kAxis>(cell, 1) * (own - pass.mean_pressure(c + step, w + wide)));
    });
    pass.drifted.store<Eq>(c, state);
    return 0.0;
  }
};

/// Stores the pressure that the step ends with. Finds the greatest share of a cell that leaves it,
/// and the greatest jolt.
template <int Dim>
struct MeasureStrain : PlainKernel {
  using Result = Tally<0, 2>;
  SoundPass pass;
  double* p;

  KOKKOS_INLINE_FUNCTION Array<double, 2> compute(const Cell& cell, NoTally /*gathered*/) const {
    const Index c = cell.index;
    const FaceVelocities mean = pass.working;
    double leaving = 0.0;
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      leaving += pass.grid.face_area<Dim, kAxis>(cell, 1) *
                     greater(0.0, mean(kAxis, c + pass.grid.stride<kAxis>())) -
                 pass.grid.face_area<Dim, kAxis>(cell, 0) * lesser(0.0, mean(kAxis, c));
    });
    const double rise = pass.waves.rise(pass.waves.grid.index(cell.at));
    p[c] = pass.base.p(c) + rise;
    // NaN counts as the worst.
    return {{lesser(pass.span * leaving, DBL_MAX),
             lesser(jolt(pass.gamma_star[c], pass.base.p(c), rise), DBL_MAX)}};
  }

  KOKKOS_INLINE_FUNCTION static void finish(const Cell& /*cell*/, const Array<double, 2>& strain,
                                            Result& most) {
    most.raise(0, strain[0]);
    most.raise(1, strain[1]);
  }
};

/// Adds the mean pressure's force and work to the carried amounts, and makes a state of them. On a
/// face, that pressure is nearer the lighter cell's, so that both cells gain the same speed.
template <int Dim>
struct PushCells : PlainKernel {
  using Repeatable = std::bool_constant<false>;
  SoundPass pass;
  StateArrays result;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Grid& grid = pass.grid;
    const Index c = cell.index;
    const Index w = pass.waves.grid.index(cell.at);
    const double own = pass.mean_pressure(c, w);
    const double rho = result.rho(c);
    const double volume = 1.0 / rho;
    double energy = result.rho_e(c);
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      const Index step = grid.stride<kAxis>();
      const Index wide = pass.waves.grid.stride<kAxis>();
      const double* inverse_width = grid.inverse_width[kAxis] + cell.at[kAxis];
      const auto excess = [&](int side) {
        const int way = 2 * side - 1;
        const double mass = rho * inverse_width[way];
        const double across = (pass.mean_pressure(c + way * step, w + way * wide) - own) * mass /
                              (mass + result.rho(c + way * step) * inverse_width[0]);
        return pass.waves.mobility(kAxis, w + side * wide) > 0.0 ? across : 0.0;
      };
      const double low = excess(0);
      const double high = excess(1);
      const FaceVelocities mean = pass.working;
      const double momentum = result.u(kAxis, c) + pass.span * inverse_width[0] * (low - high);
      result.u(kAxis, c) = momentum * volume;
      energy += pass.span * grid.face_area<Dim, kAxis>(cell, 1) *
                    (grid.low_over_high<Dim, kAxis>(cell) * mean(kAxis, c) * (own + low) -
                     mean(kAxis, c + step) * (own + high)) -
                0.5 * square(momentum) * volume;
    });
    result.rho_e(c) = energy;
    return 0.0;
  }
};

}  // namespace cryoflame
