// The convective flux through a face, by each of the hybrid scheme's methods.
#pragma once

#include "core/fields.hpp"
#include "physics/reconstruction.hpp"
#include "physics/riemann.hpp"

namespace cryoflame {

template <int Dim>
struct FaceFlux {
  Conserved<Dim> flux;
  bool flagged;  // by the sensor
};

/// In each method, `right` is the index of the cell on the face's high side.
template <int Dim>
struct ConvectiveFaces {
  Grid grid;
  StateArrays state;
  PropertyArrays properties;
  Sensor sensor;
  StreamEnthalpies streams;
  const std::uint8_t* kinds;

  /// Has no branch, and takes solids for fluid.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceFlux<Dim> central(Index right) const {
    FaceStencil<Dim> cells = stencil<Normal>(right);
    FlowState<Dim> face = central_state(cells);
    return {euler_flux<Normal>(face), sensor.excess(cells, face) > 0.0};
  }

  /// First order, for a sponge. Has no branch, and takes solids for fluid.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceFlux<Dim> upwind(Index right) const {
    const Index left = right - grid.stride<Normal>();
    return {hllc_flux<Normal, Dim>({load(left), properties.gamma_star(left)},
                                   {load(right), properties.gamma_star(right)}),
            false};
  }

  /// The whole scheme, for any face of a fluid cell. `corrected` makes it first order.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceFlux<Dim> hybrid(Index right, bool corrected) const {
    const Index left = right - grid.stride<Normal>();
    FaceStencil<Dim> cells = stencil<Normal>(right);
    if (feels_solid<Normal>(right)) reflect_solids<Normal>(right, cells);
    const bool damped = in_sponge<Normal>(right);
    const bool first_order = damped || corrected;
    if (!first_order) {
      FlowState<Dim> face = central_state(cells);
      if (!(sensor.excess(cells, face) > 0.0)) return {euler_flux<Normal>(face), false};
      face = eno_state(cells.far_left, cells.left, cells.right, streams);
      cells.right = eno_state(cells.far_right, cells.right, cells.left, streams);
      cells.left = face;
    }
    RiemannSide<Dim> low(cells.left, properties.gamma_star(is_solid(left) ? right : left));
    RiemannSide<Dim> high(cells.right, properties.gamma_star(is_solid(right) ? left : right));
    return {hllc_flux<Normal>(low, high, damped ? 1.0 : low_mach_damping(low, high)), !first_order};
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION bool feels_solid(Index right) const {
    const Index step = grid.stride<Normal>();
    return ((kinds[right - 2 * step] | kinds[right - step] | kinds[right] | kinds[right + step]) &
            cell_kind::kSolid) != 0;
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION bool in_sponge(Index right) const {
    return ((kinds[right - grid.stride<Normal>()] | kinds[right]) & cell_kind::kSponge) != 0;
  }

  KOKKOS_INLINE_FUNCTION bool is_solid(Index c) const {
    return (kinds[c] & cell_kind::kSolid) != 0;
  }

  KOKKOS_INLINE_FUNCTION FlowState<Dim> load(Index c) const { return state.template load<Dim>(c); }

 private:
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceStencil<Dim> stencil(Index right) const {
    const Index step = grid.stride<Normal>();
    return {load(right - 2 * step), load(right - step), load(right), load(right + step)};
  }

  /// Replaces solid cells by mirror images of the fluid, as ghost cells are at a wall.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION void reflect_solids(Index right, FaceStencil<Dim>& cells) const {
    const Index step = grid.stride<Normal>();
    const Index left = right - step;
    const auto image = [this](FlowState<Dim> fluid, Index wall) {
      fluid.u = mirrored<Normal>(fluid.u, (kinds[wall] & cell_kind::kNoSlip) != 0);
      return fluid;
    };
    if (is_solid(left - step)) cells.far_left = image(cells.left, left - step);
    if (is_solid(right + step)) cells.far_right = image(cells.right, right + step);
    if (is_solid(left)) {
      cells.left = image(cells.right, left);
      cells.far_left = image(cells.far_right, left);
    } else if (is_solid(right)) {
      cells.right = image(cells.left, right);
      cells.far_right = image(cells.far_left, right);
    }
  }
};

}  // namespace cryoflame
