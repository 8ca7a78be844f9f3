// A rank's block of cells as kernels see it: indices and spacings.
#pragma once

#include <type_traits>

#include "core/box.hpp"

namespace cryoflame {

inline constexpr int kGhostLayers = 2;
inline constexpr int kVectorLength = 8;  // doubles in a cache line and in the widest register

/// Local coordinates, in which the block starts at zero, and the cell's place in a field.
struct Cell {
  Coordinates at;
  Index index;
};

struct Grid {
  Index origin;  // the index of cell (0, 0, 0)
  Array<Index, 3> strides;
  // By axis and coordinate, on the device, ghost cells included [1/m].
  Array<const double*, 3> inverse_width;
  Array<const double*, 3> inverse_distance;  // from the centre of the cell before
  Array<const double*, 3> inverse_span;      // between the centres of the two neighbours

  KOKKOS_INLINE_FUNCTION Cell cell(const Coordinates& at) const {
    return {at, origin + at[0] + at[1] * strides[1] + at[2] * strides[2]};
  }

  template <int Axis>
  KOKKOS_INLINE_FUNCTION Index stride() const {
    return Axis == 0 ? 1 : strides[Axis];
  }

  template <int Axis>
  KOKKOS_INLINE_FUNCTION Cell shifted(Cell from, int steps) const {
    from.at[Axis] += steps;
    from.index += steps * stride<Axis>();
    return from;
  }

  KOKKOS_INLINE_FUNCTION double volume(const Cell& of) const {
    return 1.0 /
           (inverse_width[0][of.at[0]] * inverse_width[1][of.at[1]] * inverse_width[2][of.at[2]]);
  }
};

template <int Value>
struct Constant {
  static constexpr int kValue = Value;
};

/// Calls `body(Constant<axis>())` for each axis, so that the axis is known at compile time.
template <int Dim, class Body>
KOKKOS_INLINE_FUNCTION void for_each_axis(const Body& body) {
  body(Constant<0>());
  if constexpr (Dim > 1) body(Constant<1>());
  if constexpr (Dim > 2) body(Constant<2>());
}

/// Calls `body(Constant<dimension>())`. Host code.
template <class Body>
auto with_dimension(int dimension, const Body& body) {
  if (dimension == 1) return body(Constant<1>());
  if (dimension == 2) return body(Constant<2>());
  return body(Constant<3>());
}

/// What is fixed about a cell, as bits.
namespace cell_kind {
enum Bit : std::uint8_t {
  kSolid = 1,
  kNoSlip = 2,     // of a solid
  kNearSolid = 4,  // it or a cell of its stencils is solid
  kSponge = 8,
  kSpongeEdge = 16,  // outside the sponge, but with a face on it
};
}  // namespace cell_kind

}  // namespace cryoflame
