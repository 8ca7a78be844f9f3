// The convective flux through the face below a cell, by each of the hybrid scheme's methods.
#pragma once

#include "core/fields.hpp"
#include "physics/reconstruction.hpp"
#include "physics/riemann.hpp"

namespace cryoflame {

/// What a stage found at a cell, as bits.
namespace cell_status {
enum Bit : std::uint8_t {
  kFlagged = 1,  // the sensor flags one of its faces
  kFailed = 2,   // its update is not admissible
};
}  // namespace cell_status

template <int Dim>
struct FaceFlux {
  Conserved<Dim> flux;
  double sensor_excess;  // positive if the sensor flags the face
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
  /// Null until the stage's failures are known. Then their faces take the corrected flux.
  const std::uint8_t* failures;

  /// Right wherever the sensor stays quiet and no solid or sponge is near.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceFlux<Dim> central(Index right) const {
    const Index step = grid.stride<Normal>();
    const FaceStencil<Dim> cells{load(right - 2 * step), load(right - step), load(right),
                                 load(right + step)};
    const FlowState<Dim> face = central_state(cells);
    return {euler_flux<Normal>(face), sensor.excess(cells, face)};
  }

  /// First order, for a sponge.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceFlux<Dim> upwind(Index right) const {
    return {hllc_flux<Normal>(side(right - grid.stride<Normal>()), side(right)), -1.0};
  }

  /// Right for every face of a fluid cell.
  template <int Normal>
  KOKKOS_FUNCTION FaceFlux<Dim> general(Index right) const {
    const Index step = grid.stride<Normal>();
    const Index left = right - step;
    if (is(cell_kind::kSolid, left) || is(cell_kind::kSolid, right)) {
      return {wall<Normal>(left, right), -1.0};
    }
    if (failures != nullptr && ((failures[left] | failures[right]) & cell_status::kFailed) != 0) {
      return {lax_friedrichs_flux<Normal>(side(left), side(right)), -1.0};
    }
    if (is(cell_kind::kSponge, left) || is(cell_kind::kSponge, right)) return upwind<Normal>(right);

    const FaceStencil<Dim> cells{seen_from<Normal>(left, left - step), load(left), load(right),
                                 seen_from<Normal>(right, right + step)};
    const FlowState<Dim> face = central_state(cells);
    const double excess = sensor.excess(cells, face);
    if (!(excess > 0.0)) return {euler_flux<Normal>(face), excess};
    const RiemannSide<Dim> from_left(eno_state(cells.far_left, cells.left, cells.right, streams),
                                     properties.gamma_star(left));
    const RiemannSide<Dim> from_right(eno_state(cells.far_right, cells.right, cells.left, streams),
                                      properties.gamma_star(right));
    return {hllc_flux<Normal>(from_left, from_right), excess};
  }

  KOKKOS_INLINE_FUNCTION FlowState<Dim> load(Index c) const { return state.template load<Dim>(c); }

  KOKKOS_INLINE_FUNCTION bool is(cell_kind::Bit kind, Index c) const {
    return (kinds[c] & kind) != 0;
  }

 private:
  KOKKOS_INLINE_FUNCTION RiemannSide<Dim> side(Index c) const {
    return {load(c), properties.gamma_star(c)};
  }

  /// The state of `neighbour`, or if that is solid, the mirror image of `fluid`.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FlowState<Dim> seen_from(Index fluid, Index neighbour) const {
    if (!is(cell_kind::kSolid, neighbour)) return load(neighbour);
    FlowState<Dim> image = load(fluid);
    image.u = mirrored<Normal>(image.u, is(cell_kind::kNoSlip, neighbour));
    return image;
  }

  /// Only the pressure crosses: that of the Riemann problem between the fluid and its image.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Conserved<Dim> wall(Index left, Index right) const {
    const bool fluid_on_left = is(cell_kind::kSolid, right);
    const RiemannSide<Dim> fluid = side(fluid_on_left ? left : right);
    const double approach = (fluid_on_left ? 1.0 : -1.0) * fluid.state.u[Normal];
    Conserved<Dim> flux{};
    flux.momentum[Normal] =
        fluid.state.p + fluid.state.rho * approach * (fluid.c + 2.0 * greater(approach, 0.0));
    return flux;
  }
};

}  // namespace cryoflame
