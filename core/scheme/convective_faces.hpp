// The convective flux through a face, by each of the hybrid scheme's methods.
#pragma once

#include "core/mesh/fields.hpp"
#include "physics/fluxes/reconstruction.hpp"
#include "physics/fluxes/riemann.hpp"

namespace cryoflame {

/// What a stage found at a cell, as bits.
namespace cell_status {
inline constexpr int kFailed = 1;        // its faces are redone at first order
inline constexpr int kBurning = 2;       // it has enough C to need checking against the table
inline constexpr int kJolted = 4;        // the pressure jumps there, in space or in time
inline constexpr int kShock = 8;         // and that is not a contact ringing
inline constexpr int kStrongShock = 16;  // its faces are redone with HLL
inline constexpr int kRedone = kFailed | kStrongShock;
inline constexpr int kEnd = 32;
}  // namespace cell_status

template <class Eq>
struct FaceFlux {
  static constexpr int kFlagPart = 0;
  static constexpr int kParts = 7 + Eq::kDim + (Eq::kVariance ? 1 : 0);

  Conserved<Eq::kDim> flux;
  double flagged;  // 1 if the sensor flags the face, else 0

  /// Calls `visit(number, value)` on each.
  template <class Visit>
  void for_each_part(const Visit& visit) {
    visit(kFlagPart, flagged);
    visit(1, flux.mass);
    visit(2, flux.rho_Z);
    visit(3, flux.rho_C);
    visit(4, flux.p);
    visit(5, flux.rho_e);
    visit(6, flux.mechanical);
    for (int d = 0; d < Eq::kDim; ++d) visit(7 + d, flux.momentum[d]);
    if constexpr (Eq::kVariance) visit(kParts - 1, flux.rho_Zvar);
  }
};

/// In each method, `right` is the index of the cell on the face's high side. The first three have
/// no branch, and know nothing of solids and open boundaries.
template <class Eq>
struct ConvectiveFaces {
  static constexpr int kDim = Eq::kDim;
  using Flux = FaceFlux<Eq>;

  Grid grid;
  StateArrays state;
  PropertyArrays properties;
  Sensor sensor;
  StreamEnthalpies streams;
  const std::uint8_t* kinds;

  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux central(Index right) const {
    return central<Normal>(stencil<Normal>(right), right);
  }

  /// Second-order ENO, for a face that the sensor flags.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux limited(Index right) const {
    FaceStencil<kDim> cells = stencil<Normal>(right);
    extrapolate(cells);
    return {riemann<Normal>(cells, right - grid.stride<Normal>(), right, 0.0), 1.0};
  }

  /// First order, for a sponge.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux upwind(Index right, double damping) const {
    return {riemann<Normal>(stencil<Normal>(right), right - grid.stride<Normal>(), right, damping),
            0.0};
  }

  /// The whole scheme, for any face of a fluid cell. `status` has the bits of both its cells, once
  /// they are known.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux hybrid(Index right, int status = 0) const {
    const Index left = right - grid.stride<Normal>();
    FaceStencil<kDim> cells = stencil<Normal>(right);
    if (is_open<Normal>(right)) {
      const bool leads_out = (kinds[right] & cell_kind::kOpen) != 0;
      return {euler_flux<Normal>(leads_out ? cells.far_right : cells.far_left), 0.0};
    }
    if (feels_solid<Normal>(right)) reflect_solids<Normal>(right, cells);
    const Index low = is_solid(left) ? right : left;
    const Index high = is_solid(right) ? left : right;
    // Between a gas and a liquid, HLL would mix them at the speed of sound.
    if ((status & cell_status::kStrongShock) != 0 && low != high &&
        greater(cells.left.rho, cells.right.rho) < 2.0 * lesser(cells.left.rho, cells.right.rho)) {
      if ((status & cell_status::kFailed) == 0) extrapolate(cells);
      return {hll_flux<Normal, kDim>({cells.left, properties.gamma_star(low)},
                                     {cells.right, properties.gamma_star(high)}),
              0.0};
    }
    const double damping = sponge_damping<Normal>(right);
    const bool first_order = damping > 0.0 || (status & cell_status::kFailed) != 0;
    if (!first_order) {
      const Flux smooth = central<Normal>(cells, right);
      if (smooth.flagged == 0.0) return smooth;
      extrapolate(cells);
    }
    return {riemann<Normal>(cells, low, high, damping), first_order ? 0.0 : 1.0};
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

  /// Zero outside a sponge. It rises to one over eight cells, since a step would set off a
  /// saw-tooth.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION double sponge_damping(Index right) const {
    const int low = kinds[right - grid.stride<Normal>()];
    const int high = kinds[right];
    const int depth = (low < high ? low : high) / cell_kind::kSpongeDepth;
    return ((low | high) & cell_kind::kSponge) != 0 ? 0.125 * (depth + 1) : 0.0;
  }

  KOKKOS_INLINE_FUNCTION bool is_solid(Index c) const {
    return (kinds[c] & cell_kind::kSolid) != 0;
  }

  KOKKOS_INLINE_FUNCTION FlowState<kDim> load(Index c) const { return state.template load<Eq>(c); }

 private:
  template <int Normal>
  KOKKOS_INLINE_FUNCTION FaceStencil<kDim> stencil(Index right) const {
    const Index step = grid.stride<Normal>();
    return {load(right - 2 * step), load(right - step), load(right), load(right + step)};
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux central(const FaceStencil<kDim>& cells, Index right) const {
    FlowState<kDim> face = central_state(cells);
    const double flagged = sensor.excess(cells, face) > 0.0 ? 1.0 : 0.0;
    damp_saw_tooth<Normal>(cells,
                           greater(properties.gamma_star(right - grid.stride<Normal>()) *
                                       cells.left.p * cells.left.rho,
                                   properties.gamma_star(right) * cells.right.p * cells.right.rho),
                           face);
    return {euler_flux<Normal>(face), flagged};
  }

  /// Replaces the two inner cells by their states at the face.
  KOKKOS_INLINE_FUNCTION void extrapolate(FaceStencil<kDim>& cells) const {
    FlowState<kDim> left = eno_state(cells.far_left, cells.left, cells.right, streams);
    cells.right = eno_state(cells.far_right, cells.right, cells.left, streams);
    cells.left = left;
  }

  /// Between the two inner states, with the gamma* of the cells `left` and `right`.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Conserved<kDim> riemann(const FaceStencil<kDim>& cells, Index left,
                                                 Index right, double least_damping) const {
    RiemannSide<kDim> low(cells.left, properties.gamma_star(left));
    RiemannSide<kDim> high(cells.right, properties.gamma_star(right));
    return hllc_flux<Normal>(low, high, greater(low_mach_damping(low, high), least_damping));
  }

  /// Replaces solid cells by mirror images of the fluid, as ghost cells are at a wall.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION void reflect_solids(Index right, FaceStencil<kDim>& cells) const {
    const Index step = grid.stride<Normal>();
    const Index left = right - step;
    const auto image = [this](FlowState<kDim> fluid, Index wall) {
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
