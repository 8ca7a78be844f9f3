// The velocities that sub-steps keep on faces, as a staggered mesh does.
#pragma once

#include "core/mesh/fields.hpp"

namespace cryoflame {

/// A velocity normal to each face. A face has the index of the cell on its high side.
struct FaceVelocities {
  double* data;
  Index field_size;

  KOKKOS_INLINE_FUNCTION double& operator()(int axis, Index right) const {
    return data[axis * field_size + right];
  }

  /// Those of a cell's high faces.
  template <int Dim>
  void prefetch(const Grid& grid, Index c) const {
    for (int d = 0; d < Dim; ++d) prefetch_values((*this)(d, c + grid.strides[d]));
  }

  /// [1/s]
  template <int Dim>
  KOKKOS_INLINE_FUNCTION double divergence(const Grid& grid, const Cell& cell) const {
    double sum = 0.0;
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      sum += grid.face_area<Dim, kAxis>(cell, 1) *
             ((*this)(kAxis, cell.index + grid.stride<kAxis>()) -
              grid.low_over_high<Dim, kAxis>(cell) * (*this)(kAxis, cell.index));
    });
    return sum;
  }
};

}  // namespace cryoflame
