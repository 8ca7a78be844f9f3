// The diffusive fluxes through the faces of a cell.
#pragma once

#include "core/balance.hpp"
#include "physics/viscous_flux.hpp"

namespace cryoflame {

/// Without `Walls` no cell of the stencil may be solid, and nothing branches.
template <int Dim, bool Walls>
struct DiffusiveFaces {
  Grid grid;
  StateArrays state;
  PropertyArrays properties;
  const std::uint8_t* kinds;

  /// The rate of change of a fluid cell's amounts.
  KOKKOS_INLINE_FUNCTION Conserved<Dim> rate(const Cell& cell) const {
    Conserved<Dim> sum{};
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      Conserved<Dim> net = this->template flux<kAxis>(cell, 0);
      net.add(-1.0, this->template flux<kAxis>(cell, 1));
      sum.add(grid.inverse_width[kAxis][cell.at[kAxis]], net);
    });
    return sum;
  }

  /// For the balance of mass and energy.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION MassAndEnergy crossing(const Cell& cell, int face) const {
    const Conserved<Dim> through = flux<Normal>(cell, face);
    return {0.0, through.rho_e + through.mechanical};
  }

  /// Through the cell's low (0) or high (1) face.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Conserved<Dim> flux(const Cell& cell, int face) const {
    const Cell other = grid.shifted<Normal>(cell, 2 * face - 1);
    const DiffusionSide<Dim> own = side<Normal>(cell);
    const DiffusionSide<Dim> across =
        is_solid(other) ? mirrored<Normal>(own, is_no_slip(other)) : side<Normal>(other);
    const double inverse = inverse_distance<Normal>(cell, face);
    return face == 0 ? viscous_flux<Normal>(across, own, inverse)
                     : viscous_flux<Normal>(own, across, inverse);
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION DiffusionSide<Dim> side(const Cell& cell) const {
    const Index c = cell.index;
    const double volume = 1.0 / state.rho(c);
    DiffusionSide<Dim> result{state.template velocity<Dim>(c),
                              (state.rho_e(c) + state.p(c)) * volume,
                              state.rho_Z(c) * volume,
                              state.rho_C(c) * volume,
                              properties.mu(c),
                              properties.rho_D(c),
                              {},
                              0.0};
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      if constexpr (kAxis != Normal) {
        const Array<double, Dim> slope = this->template velocity_slope<kAxis>(cell);
        result.normal_u_slope[kAxis] = slope[Normal];
        result.tangential_divergence += slope[kAxis];
      }
    });
    return result;
  }

  template <int Axis>
  KOKKOS_INLINE_FUNCTION Array<double, Dim> velocity_slope(const Cell& cell) const {
    const Array<double, Dim> before = velocity_across<Axis>(cell, 0);
    Array<double, Dim> slope = velocity_across<Axis>(cell, 1);
    const double inverse_span =
        Walls
            ? 1.0 / (1.0 / inverse_distance<Axis>(cell, 0) + 1.0 / inverse_distance<Axis>(cell, 1))
            : grid.inverse_span[Axis][cell.at[Axis]];
    for (int d = 0; d < Dim; ++d) slope[d] = (slope[d] - before[d]) * inverse_span;
    return slope;
  }

 private:
  KOKKOS_INLINE_FUNCTION bool is_solid(const Cell& cell) const {
    return Walls && (kinds[cell.index] & cell_kind::kSolid) != 0;
  }

  KOKKOS_INLINE_FUNCTION bool is_no_slip(const Cell& cell) const {
    return (kinds[cell.index] & cell_kind::kNoSlip) != 0;
  }

  /// To the centre of the cell across a face, which behind a wall is this cell's image.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION double inverse_distance(const Cell& cell, int face) const {
    return is_solid(grid.shifted<Axis>(cell, 2 * face - 1))
               ? grid.inverse_width[Axis][cell.at[Axis]]
               : grid.inverse_distance[Axis][cell.at[Axis] + face];
  }

  template <int Axis>
  KOKKOS_INLINE_FUNCTION Array<double, Dim> velocity_across(const Cell& cell, int face) const {
    const Cell other = grid.shifted<Axis>(cell, 2 * face - 1);
    return is_solid(other)
               ? mirrored<Axis>(state.template velocity<Dim>(cell.index), is_no_slip(other))
               : state.template velocity<Dim>(other.index);
  }
};

}  // namespace cryoflame
