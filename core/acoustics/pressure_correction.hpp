// The kernels that give the wave equation's solution back to the flow.
#pragma once

#include "core/acoustics/acoustic_pass.hpp"
#include "core/loops/loops.hpp"

namespace cryoflame {

/// At the middle of the step, leaves the velocity then as `advecting`. At its end, moves the
/// velocity on, and leaves the mean.
template <int Axis, bool AtEnd>
struct MoveFaces : PlainKernel {
  AcousticPass pass;
  double substep;  // as a share of the span

  FieldList<double> in_place() const {
    return list_of({&pass.velocity(Axis, 0), &pass.forcing(Axis, 0)});
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const WaveArrays& waves = pass.waves;
    const Index w = waves.grid.index(cell.at);
    const Index left = w - waves.grid.stride<Axis>();
    const double yield = pass.yield<Axis>(cell);
    const double start = pass.velocity(Axis, cell.index);
    const double forcing = pass.forcing(Axis, cell.index);
    const double end = start + forcing - yield * (waves.impulse(w) - waves.impulse(left));
    if constexpr (AtEnd) {
      pass.velocity(Axis, cell.index) = end;
      pass.advecting(Axis, cell.index) =
          start + 0.5 * forcing -
          yield * substep * (waves.impulse_sum(w) - waves.impulse_sum(left));
    } else {
      pass.advecting(Axis, cell.index) = end;
    }
    return 0.0;
  }
};

/// Gives the advected state the compression and the force that it lacked.
template <class Eq>
struct CompleteMiddle : PlainKernel {
  using HasOption = std::true_type;
  AcousticPass pass;

  KOKKOS_INLINE_FUNCTION bool takes_option() const { return pass.has_weight; }

  FieldList<double> in_place() const { return all_fields(pass.advected); }

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    const Index w = pass.waves.grid.index(cell.at);
    pass.advected.prefetch<Eq>(c);
    pass.prefetch_jumps<Eq::kDim>(c, w);
    prefetch_values(pass.waves.rise(w), pass.gamma_star[c], pass.expansion[c]);
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Index c = cell.index;
    const Index w = pass.waves.grid.index(cell.at);
    FlowState<Eq> state = pass.advected.load<Eq>(c);
    const double p = pass.base.p(c) + pass.waves.rise(w);
    const double stiffness = pass.stiffness(c);
    const double compression =
        stiffness /
        greater(stiffness * (1.0 + pass.span * pass.expansion[c]) + state.p - p, 0.5 * stiffness);
    state.rho *= compression;
    CRYOFLAME_UNROLL
    for (int n = 0; n < Eq::kScalars; ++n) state.rho_phi[n] *= compression;
    state.rho_e = compression * (state.rho_e + state.p) - state.p;
    state.p = p;
    for_each_axis<Eq::kDim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      const auto gain = [&](int n) {
        const double yield = pass.yield<kAxis>(pass.grid.shifted<kAxis>(cell, n));
        const double pushed = -yield * pass.jump<kAxis>(c, w, n);
        if (!takes_option()) return pushed;
        return pushed + yield * pass.force[kAxis] * pass.grid.distance(kAxis, cell.at[kAxis] + n) +
               (pass.is_inner<kAxis>(w, n) ? pass.span * pass.gravity[kAxis] : 0.0);
      };
      // The fourth-order mean of its faces' gains, which a wall mirrors.
      const double low = gain(0);
      const double high = gain(1);
      const double far_low = gain(-1);
      const double far_high = gain(2);
      const double outer = (pass.is_inner<kAxis>(w, 0) ? far_low : -high) +
                           (pass.is_inner<kAxis>(w, 1) ? far_high : -low);
      state.u[kAxis] +=
          0.5 * (low + high) + pass.has_wide_stencil[kAxis] / 12.0 * (low + high - outer);
    });
    pass.advected.store<Eq>(c, state);
    return 0.0;
  }
};

/// Finds the greatest share of a cell that leaves it, and the greatest nonlinearity.
template <int Dim>
struct CheckStep : PlainKernel {
  using Result = Tally<0, 2>;
  AcousticPass pass;
  const std::uint8_t* kinds;

  /// Zero in a solid. A fragment's own pressure only turns the flow round its wall.
  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    return 1 - (kinds[cell.index] & cell_kind::kSolid);
  }

  KOKKOS_INLINE_FUNCTION Array<double, 2> compute(const Cell& cell, double fluid) const {
    const Index c = cell.index;
    const FaceVelocities mean = pass.advecting;
    double leaving = 0.0;
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      leaving += pass.grid.face_area<Dim, kAxis>(cell, 1) *
                     greater(0.0, mean(kAxis, c + pass.grid.stride<kAxis>())) -
                 pass.grid.face_area<Dim, kAxis>(cell, 0) * lesser(0.0, mean(kAxis, c));
    });
    const double rise = pass.waves.rise(pass.waves.grid.index(cell.at));
    // NaN counts as the worst.
    return {{fluid * lesser(pass.span * leaving, DBL_MAX),
             fluid * lesser(nonlinearity(pass.gamma_star[c], pass.base.p(c), rise), DBL_MAX)}};
  }

  KOKKOS_INLINE_FUNCTION static void note(const Cell& /*cell*/, const Array<double, 2>& check,
                                          Result& most) {
    most.raise(0, check[0]);
    most.raise(1, check[1]);
  }
};

/// Adds the mean pressure's force and work to the advected amounts, and makes a state of them. On a
/// face, that pressure is nearer the lighter cell's, so that both cells gain the same speed.
template <int Dim>
struct ApplyPressure : PlainKernel {
  using HasOption = std::true_type;
  AcousticPass pass;
  ConservedArrays amounts;

  KOKKOS_INLINE_FUNCTION bool takes_option() const { return pass.has_weight; }

  FieldList<double> in_place() const {
    FieldList<double> fields = list_of({&amounts.total_energy(0)});
    for (int d = 0; d < Dim; ++d) fields.add(&amounts.momentum(d, 0));
    return fields;
  }

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    pass.prefetch_jumps<Dim>(c, pass.waves.grid.index(cell.at));
    pass.advecting.prefetch<Dim>(pass.grid, c);
    prefetch_values(amounts.mass(c + 2 * pass.grid.stride<Dim - 1>()), amounts.total_energy(c),
                    amounts.converted().p(c), pass.waves.rise(pass.waves.grid.index(cell.at)));
    for (int d = 0; d < Dim; ++d) prefetch_values(amounts.momentum(d, c));
  }

  /// What the body force adds to the pressure, from the cell's centre to a face.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION double head(const Cell& cell, int side) const {
    if (!takes_option()) return 0.0;
    return (side - 0.5) * pass.grid.width[Axis][cell.at[Axis]] *
           pass.weight(Axis, amounts.mass(cell.index));
  }

  /// A face's pressure, less the cell's and that head. A wall mirrors it, and `OpenAcoustics` sees
  /// to an open face.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION double excess(const Cell& cell, int side) const {
    const Index c = cell.index;
    const Index w = pass.waves.grid.index(cell.at);
    const Index step = pass.grid.stride<Axis>();
    const double* inverse_width = pass.grid.inverse_width[Axis] + cell.at[Axis];
    const double rho = amounts.mass(c);
    const int way = 2 * side - 1;
    const bool inner = pass.is_inner<Axis>(w, side);
    const double own_side = amounts.mass(c - way * step);
    const double other_side = amounts.mass(c + way * step);
    const double far_side = amounts.mass(c + 2 * step * way);
    const double behind = pass.is_inner<Axis>(w, side - way) ? own_side : rho;
    const double across = inner ? other_side : rho;
    const double beyond = both(inner, pass.is_inner<Axis>(w, side + way)) ? far_side : across;
    const auto half_weight = [&](int n, double density) {
      return 0.5 * pass.grid.width[Axis][cell.at[Axis] + n] * pass.weight(Axis, density);
    };
    const auto unheld = [&](int n, double weight) {
      const double jump = pass.jump<Axis>(c, w, n);
      return takes_option() ? jump - (pass.is_inner<Axis>(w, n) ? weight : 0.0) : jump;
    };
    const double jump = unheld(side, half_weight(0, rho) + half_weight(way, across));
    const double jump_behind = unheld(side - way, half_weight(0, rho) + half_weight(-way, behind));
    const double jump_beyond =
        unheld(side + way, half_weight(way, across) + half_weight(2 * way, beyond));
    const double mirrored =
        pass.advecting(Axis, c + side * step) == 0.0 ? -jump_behind : jump_behind;
    const double mass = rho * inverse_width[way];
    return way * (jump * mass / (mass + across * inverse_width[0]) +
                  pass.has_wide_stencil[Axis] * fourth_order_share(behind, rho, across, beyond) *
                      (jump_behind - (inner ? jump_beyond : mirrored)));
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Grid& grid = pass.grid;
    const Index c = cell.index;
    const Index w = pass.waves.grid.index(cell.at);
    const double own = pass.mean_pressure(c, w);
    const double volume = 1.0 / amounts.mass(c);
    const StateArrays& result = amounts.converted();
    double energy = amounts.total_energy(c);
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      const Index step = grid.stride<kAxis>();
      const double* inverse_width = grid.inverse_width[kAxis] + cell.at[kAxis];
      const FaceVelocities mean = pass.advecting;
      const double low = this->template excess<kAxis>(cell, 0);
      const double high = this->template excess<kAxis>(cell, 1);
      const double momentum =
          amounts.momentum(kAxis, c) + pass.span * inverse_width[0] * (low - high);
      result.u(kAxis, c) = momentum * volume;
      energy += pass.span * grid.face_area<Dim, kAxis>(cell, 1) *
                    (grid.low_over_high<Dim, kAxis>(cell) * mean(kAxis, c) *
                         (own + low + this->template head<kAxis>(cell, 0)) -
                     mean(kAxis, c + step) * (own + high + this->template head<kAxis>(cell, 1))) -
                0.5 * square(momentum) * volume;
    });
    result.rho_e(c) = energy;
    result.p(c) = pass.base.p(c) + pass.waves.rise(w);
    return 0.0;
  }
};

}  // namespace cryoflame
