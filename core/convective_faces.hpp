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
    const Index left = right - grid.stride<Normal>();
    const FaceStencil<Dim> cells = stencil<Normal>(left, right);
    const double gamma_left = properties.gamma_star(is(cell_kind::kSolid, left) ? right : left);
    const double gamma_right = properties.gamma_star(is(cell_kind::kSolid, right) ? left : right);
    const bool in_sponge = is(cell_kind::kSponge, left) || is(cell_kind::kSponge, right);
    const bool failed =
        failures != nullptr && ((failures[left] | failures[right]) & cell_status::kFailed) != 0;
    FlowState<Dim> from_left = cells.left;
    FlowState<Dim> from_right = cells.right;
    double excess = -1.0;
    if (!in_sponge && !failed) {
      FlowState<Dim> face = central_state(cells);
      excess = sensor.excess(cells, face);
      if (!(excess > 0.0)) return {euler_flux<Normal>(face), excess};
      from_left = eno_state(cells.far_left, cells.left, cells.right, streams);
      from_right = eno_state(cells.far_right, cells.right, cells.left, streams);
    }
    RiemannSide<Dim> low(from_left, gamma_left);
    RiemannSide<Dim> high(from_right, gamma_right);
    return {hllc_flux<Normal>(low, high, in_sponge ? 1.0 : low_mach_damping(low, high)), excess};
  }

  KOKKOS_INLINE_FUNCTION FlowState<Dim> load(Index c) const { return state.template load<Dim>(c); }

  KOKKOS_INLINE_FUNCTION bool is(cell_kind::Bit kind, Index c) const {
    return (kinds[c] & kind) != 0;
  }

 private:
  KOKKOS_INLINE_FUNCTION RiemannSide<Dim> side(Index c) const {
    return {load(c), properties.gamma_star(c)};
  }

  /// Solid cells are replaced by the mirror images of the fluid, as ghost cells are at a wall.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceStencil<Dim> stencil(Index left, Index right) const {
    const Index step = grid.stride<Normal>();
    FaceStencil<Dim> cells{load(left - step), load(left), load(right), load(right + step)};
    if (((kinds[left - step] | kinds[left] | kinds[right] | kinds[right + step]) &
         cell_kind::kSolid) == 0)
      return cells;

    const auto image = [this](FlowState<Dim> fluid, Index wall) {
      fluid.u = mirrored<Normal>(fluid.u, is(cell_kind::kNoSlip, wall));
      return fluid;
    };
    if (is(cell_kind::kSolid, left - step)) cells.far_left = image(cells.left, left - step);
    if (is(cell_kind::kSolid, right + step)) cells.far_right = image(cells.right, right + step);
    if (is(cell_kind::kSolid, left)) {
      return {image(cells.far_right, left), image(cells.right, left), cells.right, cells.far_right};
    }
    if (is(cell_kind::kSolid, right)) {
      return {cells.far_left, cells.left, image(cells.left, right), image(cells.far_left, right)};
    }
    return cells;
  }
};

}  // namespace cryoflame
