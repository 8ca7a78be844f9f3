// A layout of a block's cells with halos several layers deep.
#pragma once

#include "core/mesh/box.hpp"

namespace cryoflame {

/// Coordinates are the block's. Each axis has a spare layer past the stored cells.
struct WideGrid {
  Index origin;  // the index of cell (0, 0, 0)
  Array<Index, 3> strides;

  KOKKOS_INLINE_FUNCTION Index index(const Coordinates& at) const {
    return origin + at[0] + at[1] * strides[1] + at[2] * strides[2];
  }

  template <int Axis>
  KOKKOS_INLINE_FUNCTION Index stride() const {
    return Axis == 0 ? 1 : strides[Axis];
  }
};

/// A value in a cell, and across its faces.
struct Star {
  double own;
  Array<double, 3> low;
  Array<double, 3> high;
};

/// The cells at which a stencil can be applied again and again with no exchange. Each time, a
/// layer is lost on every side that has a halo.
struct ShrinkingBox {
  Box stored;
  Coordinates low;  // 1 where that side shrinks, else 0
  Coordinates high;

  Box at(int level) const {
    Box box = stored;
    for (int d = 0; d < 3; ++d) {
      box.begin[d] += (level + 1) * low[d];
      box.end[d] -= (level + 1) * high[d];
    }
    return box;
  }
};

}  // namespace cryoflame
