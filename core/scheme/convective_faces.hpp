// The hybrid scheme: which reconstruction a face takes, and so its convective flux. Both steppers
// use it. They differ in the `Method` that makes a flux of the states: `RiemannFlux` or
// `AdvectiveFlux`.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/scheme/face_flux.hpp"

namespace cryoflame {

/// What a stage found at a cell, as bits.
namespace cell_status {
inline constexpr int kFailed = 1;        // its faces are redone at first order
inline constexpr int kBurning = 2;       // it has so much C as to need checking against the table
inline constexpr int kPressureJump = 4;  // in space or in time
inline constexpr int kShock = 8;         // and that is not a contact ringing
inline constexpr int kStrongShock = 16;  // its faces are redone with HLL
inline constexpr int kRedone = kFailed | kStrongShock;
inline constexpr int kPastStreams = 32;  // its enthalpy needs checking against its neighbours'
inline constexpr int kAtRisk = 64;       // its Z would leave its bounds if a neighbour failed
inline constexpr int kEnd = 128;
}  // namespace cell_status

template <class Eq, int Parts>
struct ConvectiveFlux {
  static constexpr int kFlagPart = StoredParts<Eq, Parts>::kCount;
  static constexpr int kParts = kFlagPart + 1;

  Conserved<Eq> flux;
  double flagged;  // 1 if the sensor flags the face, else 0

  template <class Visit>
  KOKKOS_INLINE_FUNCTION void for_each_part(const Visit& visit) {
    visit(kFlagPart, flagged);  // first, so that a CPU's test of it need not wait for the rest
    StoredParts<Eq, Parts>::for_each(flux, visit);
  }
};

/// The indices of a face's two cells.
struct FaceCells {
  Index left;
  Index right;  // and of the face itself
};

/// In each method, `right` is the index of the cell on the face's high side.
template <class Eq, class Method>
struct ConvectiveFaces {
  static constexpr int kDim = Eq::kDim;
  static constexpr bool kIsHybrid = true;
  static constexpr double kSpongeRamp = 0.125;  // a sudden start would set off an odd-even mode
  using Flux = ConvectiveFlux<Eq, Method::kParts>;

  Grid grid;
  StateArrays state;
  const std::uint8_t* kinds;
  Sensor sensor;
  double upwinded;  // 1, or 0 where a subgrid model sees to an odd-even mode in velocity
  Method method;

  /// The whole scheme, for any face of a fluid cell. `status` has the bits of both its cells, once
  /// they are known.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux hybrid(Index right, int status = 0) const {
    const FaceCells face = cells_of<Normal>(right);
    const double damping = kSpongeRamp * sponge_depth<Normal>(right);
    if (is_open<Normal>(right))
      return {method.template of_state<Normal>(at_open_face<Normal>(right), face), 0.0};
    // Most faces that come here are these, which read only two cells.
    if (Method::is_first_order(status) && !feels_solid<Normal>(right))
      return damped<Normal>(right, damping);
    FaceStencil<Eq> cells = stencil<Normal>(right);
    if (feels_solid<Normal>(right)) reflect_solids<Normal>(right, cells);
    const FaceCells fluid{is_solid(face.left) ? right : face.left,
                          is_solid(right) ? face.left : right};
    const bool by_sensor = damping == 0.0 && !method.is_redone(status, cells, fluid);
    if (by_sensor && !(method.excess(sensor, cells, central_state(cells)) > 0.0))
      return {central<Normal>(cells, face).flux, 0.0};
    return with_passive(cells, method.template upwind<Normal>(cells, face, fluid, damping, status),
                        by_sensor ? 1.0 : 0.0);
  }

  /// The cell's low (0) or high (1) face.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux through(const Cell& cell, int side, int status = 0) const {
    const Index right = cell.index + side * grid.stride<Normal>();
    if constexpr (Eq::kHasPassive) {
      return hybrid_apart<Normal>(right, status);
    } else {
      return hybrid<Normal>(right, status);
    }
  }

  KOKKOS_INLINE_FUNCTION Flux through_shared(const SharedFace& face, int status = 0) const {
    Conserved<Eq> flux = method.template shared<Eq>(face, status);
    if (has_passive()) face.upwind_passive_scalars(flux);
    return {flux, 0.0};
  }

  /// The wall that it lies on sees to the pressure's force.
  KOKKOS_INLINE_FUNCTION Flux through_port(const PortFlow& port) const {
    return {Method::advected(port.fluid.state<Eq>(), port.speed), 0.0};
  }

  // The next three are its cases for a CPU's vectors. They have no branch, and know nothing of
  // solids and open boundaries.

  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux central(Index right) const {
    return central<Normal>(stencil<Normal>(right), cells_of<Normal>(right));
  }

  /// For a face that the sensor flags.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux muscl(Index right) const {
    FaceStencil<Eq> cells = stencil<Normal>(right);
    return with_passive(cells, method.template muscl<Normal>(cells, cells_of<Normal>(right)), 1.0);
  }

  /// For a sponge.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux damped(Index right, double damping) const {
    FaceStencil<Eq> cells = stencil<Normal>(right);
    return with_passive(
        cells, method.template damped<Normal>(cells, cells_of<Normal>(right), damping), 0.0);
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION bool feels_solid(Index right) const {
    const Index step = grid.stride<Normal>();
    return ((kinds[right - 2 * step] | kinds[right - step] | kinds[right] | kinds[right + step]) &
            cell_kind::kSolid) != 0;
  }

  /// Whether it is an inflow's or an outlet's. Its second ghost cell then holds its state.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION bool is_open(Index right) const {
    return ((kinds[right - grid.stride<Normal>()] | kinds[right]) & cell_kind::kOpen) != 0;
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION FlowState<Eq> at_open_face(Index right) const {
    return load(right + ((kinds[right] & cell_kind::kOpen) != 0 ? 1 : -2) * grid.stride<Normal>());
  }

  /// Zero outside a sponge, and from 1 at its first face up to 8.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION int sponge_depth(Index right) const {
    const int low = kinds[right - grid.stride<Normal>()];
    const int high = kinds[right];
    const int depth = (low < high ? low : high) / cell_kind::kSpongeDepth;
    return ((low | high) & cell_kind::kSponge) != 0 ? depth + 1 : 0;
  }

  KOKKOS_INLINE_FUNCTION bool is_solid(Index c) const {
    return (kinds[c] & cell_kind::kSolid) != 0;
  }

  KOKKOS_INLINE_FUNCTION bool is_whole(Index c) const { return cell_kind::is_whole(kinds[c]); }

  KOKKOS_INLINE_FUNCTION FlowState<Eq> load(Index c) const { return state.load<Eq>(c); }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceStencil<Eq> stencil(Index right) const {
    const Index step = grid.stride<Normal>();
    return {load(right - 2 * step), load(right - step), load(right), load(right + step)};
  }

  /// Replaces solid cells by mirror images of the fluid, as ghost cells are at a wall. Behind a cut
  /// cell, whose wall may lie at any angle, the fluid goes on so that the face has its cells' mean.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION void reflect_solids(Index right, FaceStencil<Eq>& cells) const {
    const Index step = grid.stride<Normal>();
    const Index left = right - step;
    const auto image = [this](FlowState<Eq> fluid, Index wall) {
      fluid.u = mirrored<Normal>(fluid.u, (kinds[wall] & cell_kind::kNoSlip) != 0);
      return fluid;
    };
    const auto continued = [](double a, double b, double far) { return a + b - far; };
    if (is_solid(left - step)) cells.far_left = image(cells.left, left - step);
    if (is_solid(right + step)) cells.far_right = image(cells.right, right + step);
    if (is_solid(left)) {
      cells.left = image(cells.right, left);
      cells.far_left = image(cells.far_right, left);
    } else if (is_solid(right)) {
      cells.right = image(cells.left, right);
      cells.far_right = image(cells.far_left, right);
    } else if (is_solid(left - step) && !is_whole(left)) {
      cells.far_left = combined(continued, cells.left, cells.right, cells.far_right);
      take_passive_scalars(cells.left, cells.far_left);
    } else if (is_solid(right + step) && !is_whole(right)) {
      cells.far_right = combined(continued, cells.left, cells.right, cells.far_left);
      take_passive_scalars(cells.right, cells.far_right);
    }
  }

  /// A row's passes, one along each axis and then the update, share the memory of the next row.
  /// That along z is given a row beside the band instead.
  template <int Pass>
  void prefetch(const StateArrays& base, const StateArrays& result, Index c) const {
    if (Pass == 0) {
      const Index leading = c + kGhostLayers * grid.stride<kDim - 1>();
      state.prefetch<Eq>(leading);
      prefetch_values(kinds[leading]);
    }
    if (Pass == 1) base.prefetch<Eq>(c);
    if (Pass == 2 && kDim == 3) {
      state.prefetch<Eq>(c);
      method.template prefetch<kDim>(grid, c - grid.stride<kDim - 1>());
    }
    if (Pass == kDim) {
      result.prefetch<Eq>(c);
      method.template prefetch<kDim>(grid, c);
    }
  }

  /// What the faces of a cell read.
  void prefetch_stencils(Index c) const {
    state.prefetch<Eq>(c);
    for (int d = 1; d < kDim; ++d) {
      for (const int steps : {-2, -1, 1, 2}) state.prefetch<Eq>(c + steps * grid.strides[d]);
    }
  }

 private:
  /// With all the scalars, it is too large to repeat in each caller.
  template <int Normal>
  CRYOFLAME_ONE_COPY KOKKOS_INLINE_FUNCTION Flux hybrid_apart(Index right, int status) const {
    return hybrid<Normal>(right, status);
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceCells cells_of(Index right) const {
    return {right - grid.stride<Normal>(), right};
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux central(const FaceStencil<Eq>& cells, const FaceCells& face) const {
    FlowState<Eq> smooth = central_state(cells);
    const double flagged = method.excess(sensor, cells, smooth) > 0.0 ? 1.0 : 0.0;
    return with_passive(
        cells, method.template central<Normal>(cells, smooth, face, Eq::kFiltered ? upwinded : 1.0),
        flagged);
  }

  KOKKOS_INLINE_FUNCTION bool has_passive() const {
    return Eq::kHasPassive && state.holds<Eq>(scalar::kFirstPassive);
  }

  KOKKOS_INLINE_FUNCTION Flux with_passive(const FaceStencil<Eq>& cells, Conserved<Eq> flux,
                                           double flagged) const {
    if constexpr (Eq::kHasPassive) {
      if (has_passive()) upwind_passive_scalars(cells, flux);
    }
    return {flux, flagged};
  }

  /// So that their limiter sees no slope where there is no cell.
  KOKKOS_INLINE_FUNCTION void take_passive_scalars(const FlowState<Eq>& from,
                                                   FlowState<Eq>& to) const {
    for (int n = scalar::kFirstPassive; n < Eq::kScalars; ++n)
      to.rho_phi[n] = from.rho_phi[n] * (to.rho / from.rho);
  }
};

template <class Eq, class Method>
ConvectiveFaces<Eq, Method> convective_faces(const Domain& domain, const StateArrays& state,
                                             const Method& method) {
  const Block& block = domain.block();
  return {block.grid(),
          state,
          block.kinds().device.data(),
          block.problem().sensor,
          block.problem().subgrid.adaptive ? 0.0 : 1.0,
          method};
}

}  // namespace cryoflame
