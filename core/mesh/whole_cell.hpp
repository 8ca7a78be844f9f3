// A cell of the grid as a finite volume. `CutVolume` has the same methods, so that an operator is
// written once for both.
#pragma once

#include "core/mesh/face_velocities.hpp"

namespace cryoflame {

/// A cell's low (0) or high (1) face.
template <int Axis>
struct GridFace {
  Cell cell;
  int side;
  Index step;
  double inward;  // the area over the cell's volume, negative at a high face

  KOKKOS_INLINE_FUNCTION Index across() const { return cell.index + (2 * side - 1) * step; }

  template <class Faces, class... Status>
  KOKKOS_INLINE_FUNCTION auto flux(const Faces& faces, Status... status) const {
    return faces.template through<Axis>(cell, side, status...);
  }

  KOKKOS_INLINE_FUNCTION double velocity(const FaceVelocities& all) const {
    return all(Axis, cell.index + side * step);
  }

  template <class Flag>
  KOKKOS_INLINE_FUNCTION int flag_across(const Flag* flags) const {
    return flags[across()];
  }

  KOKKOS_INLINE_FUNCTION bool has_fluid_across(const std::uint8_t* kinds) const {
    return (kinds[across()] & cell_kind::kSolid) == 0;
  }

  /// In the operator's input.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION FlowState<Eq> input_across(const StateArrays& input) const {
    return input.load<Eq>(across());
  }

  /// At the start of the step.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION FlowState<Eq> base_across(const StateArrays& base) const {
    return base.load<Eq>(across());
  }
};

template <int Dim>
struct WholeCell {
  static constexpr bool kIsCut = false;

  const Grid& grid;
  Cell cell;

  template <int Axis>
  KOKKOS_INLINE_FUNCTION GridFace<Axis> face(int side) const {
    return {cell, side, grid.stride<Axis>(),
            (1 - 2 * side) * grid.face_area<Dim, Axis>(cell, side)};
  }

  /// Adds to `amounts` what the fluxes of `faces` bring in `dt`, and calls `visit(face, flux)` on
  /// each. It has no branch.
  template <class Faces, class Eq, class Visit>
  KOKKOS_INLINE_FUNCTION void add_inflow(const Faces& faces, double dt, Conserved<Eq>& amounts,
                                         const Visit& visit) const {
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      auto low = faces.template through<kAxis>(cell, 0);
      auto high = faces.template through<kAxis>(cell, 1);
      visit(this->template face<kAxis>(0), low);
      visit(this->template face<kAxis>(1), high);
      high.flux.add(-grid.low_over_high<Dim, kAxis>(cell), low.flux);
      amounts.add(-dt * grid.face_area<Dim, kAxis>(cell, 1), high.flux);
    });
  }

  /// For kernels that are not vectorised.
  template <class Visit>
  KOKKOS_INLINE_FUNCTION void for_each_face(const Visit& visit) const {
    for_each_axis<Dim>([&](auto axis) {
      CRYOFLAME_KEEP_LOOP
      for (int side = 0; side < 2; ++side) visit(this->template face<decltype(axis)::kValue>(side));
    });
  }

  /// Adds the impulse of pressure that no flux holds: that on the sides of an axisymmetric wedge.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION void add_wall_pressure(double p, bool /*first_order*/, double dt,
                                                Conserved<Eq>& amounts) const {
    if constexpr (Dim == 2) amounts.momentum[1] += dt * grid.radial.inverse_radius[cell.at[1]] * p;
  }

  /// [1/s]
  KOKKOS_INLINE_FUNCTION double divergence(const FaceVelocities& velocity) const {
    return velocity.divergence<Dim>(grid, cell);
  }

  /// The bits that are set at the cell, or across any of its faces.
  template <class Flag>
  KOKKOS_INLINE_FUNCTION Flag flags_around(const Flag* flags) const {
    Flag nearby = flags[cell.index];
    for_each_axis<Dim>([&](auto axis) {
      const Index step = grid.stride<decltype(axis)::kValue>();
      nearby |= flags[cell.index - step] | flags[cell.index + step];
    });
    return nearby;
  }
};

}  // namespace cryoflame
