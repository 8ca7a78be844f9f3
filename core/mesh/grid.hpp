// A rank's block of cells as kernels see it: indices and spacings.
#pragma once

#include <type_traits>

#include "core/mesh/box.hpp"

namespace cryoflame {

inline constexpr int kGhostLayers = 2;
inline constexpr int kVectorLength = 8;  // doubles in a cache line and in the widest register

/// Local coordinates, in which the block starts at zero, and the cell's place in a field.
struct Cell {
  Coordinates at;
  Index index;
};

/// By y, on the device. In a mesh that is not axisymmetric they change nothing.
struct RadialMetrics {
  const double* inverse_radius;  // zero if there is no axis
  const double* depth;           // the circumference, or one
  const double* inverse_depth;
  const double* inner_depth;          // at the face at lesser y
  const double* inverse_inner_depth;  // zero on the axis
  const double* outer_area;           // of the face at greater y, over the cell's volume
  const double* inner_over_outer;
};

struct Grid {
  Index origin;  // the index of cell (0, 0, 0)
  Array<Index, 3> strides;
  // By axis and coordinate, on the device, ghost cells included.
  Array<const double*, 3> width;
  Array<const double*, 3> inverse_width;
  Array<const double*, 3> inverse_distance;  // from the centre of the cell before
  Array<const double*, 3> inverse_span;      // between the centres of the two neighbours
  Array<const double*, 3> filter_share;      // width^(2/dimension), whose product is `filter2`
  const double* eddy_size2;                  // by x: what a mixing length adds to that
  RadialMetrics radial;
  const std::uint8_t* kinds;  // `cell_kind` bits, by index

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

  /// From the centre of the cell before.
  KOKKOS_INLINE_FUNCTION double distance(int axis, int at) const {
    return 0.5 * (width[axis][at - 1] + width[axis][at]);
  }

  KOKKOS_INLINE_FUNCTION double volume(const Cell& of) const {
    return width[0][of.at[0]] * (radial.depth[of.at[1]] * width[1][of.at[1]] * width[2][of.at[2]]);
  }

  /// Of the cell's low face [m^2].
  template <int Axis>
  KOKKOS_INLINE_FUNCTION double low_area(const Cell& of) const {
    return times_across<Axis>((Axis == 1 ? radial.inner_depth : radial.depth)[of.at[1]], width, of);
  }

  /// Zero where that area is.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION double per_low_area(double amount, const Cell& of) const {
    const double* inverse_depth = Axis == 1 ? radial.inverse_inner_depth : radial.inverse_depth;
    return times_across<Axis>(amount * inverse_depth[of.at[1]], inverse_width, of);
  }

  /// `amount` times the cell's values along the other two axes.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION static double times_across(double amount,
                                                    const Array<const double*, 3>& values,
                                                    const Cell& of) {
    constexpr int kFirst = (Axis + 1) % 3;
    constexpr int kSecond = (Axis + 2) % 3;
    return amount * values[kFirst][of.at[kFirst]] * values[kSecond][of.at[kSecond]];
  }

  /// The area of the cell's low (0) or high (1) face, over its volume.
  template <int Dim, int Axis>
  KOKKOS_INLINE_FUNCTION double face_area(const Cell& of, int side) const {
    if constexpr (Dim == 2 && Axis == 1) {
      return radial.outer_area[of.at[1]] * (side == 0 ? low_over_high<Dim, Axis>(of) : 1.0);
    } else {
      return inverse_width[Axis][of.at[Axis]];
    }
  }

  /// The ratio of the areas of the cell's two faces.
  template <int Dim, int Axis>
  KOKKOS_INLINE_FUNCTION double low_over_high(const Cell& of) const {
    return Dim == 2 && Axis == 1 ? radial.inner_over_outer[of.at[1]] : 1.0;
  }

  /// The square of the subgrid filter's width, which is the geometric mean of the cell's.
  template <int Dim>
  KOKKOS_INLINE_FUNCTION double filter2(const Cell& of) const {
    double product = filter_share[0][of.at[0]];
    for (int d = 1; d < Dim; ++d) product *= filter_share[d][of.at[d]];
    return product;
  }

  /// The square of the width below which the flow is modelled.
  template <int Dim>
  KOKKOS_INLINE_FUNCTION double unresolved2(const Cell& of) const {
    return filter2<Dim>(of) + eddy_size2[of.at[0]];
  }

  /// The sum over the axes of 1/width^2.
  template <int Dim>
  KOKKOS_INLINE_FUNCTION double curvature(const Cell& of) const {
    double sum = square(inverse_width[0][of.at[0]]);
    for (int d = 1; d < Dim; ++d) sum += square(inverse_width[d][of.at[d]]);
    return sum;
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

/// The same for what needs two dimensions or three, as cut walls do.
template <class Body>
auto with_plane_or_space(int dimension, const Body& body) {
  return dimension == 2 ? body(Constant<2>()) : body(Constant<3>());
}

/// Calls `body(Constant<axis>())` for an axis that is known only at run time.
template <int Dim, class Body>
KOKKOS_INLINE_FUNCTION void with_axis(int axis, const Body& body) {
  for_each_axis<Dim>([&](auto constant) {
    if (decltype(constant)::kValue == axis) body(constant);
  });
}

/// What is fixed about a cell, as bits.
namespace cell_kind {
enum Bit : std::uint8_t {
  kSolid = 1,
  kNoSlip = 2,     // of a solid
  kCut = 2,        // of a fluid cell: its volume or its faces are not the grid's
  kNearSolid = 4,  // it is cut, or it or a cell of its stencils is solid
  kSponge = 8,
  kOpen = 16,         // the first ghost cell beyond an inflow or an outlet
  kSpongeDepth = 32,  // the unit of the top three bits: how many cells into a sponge, up to 7
};

/// A fluid cell with the grid's own volume and faces.
KOKKOS_INLINE_FUNCTION bool is_whole(std::uint8_t kind) { return (kind & (kSolid | kCut)) == 0; }
KOKKOS_INLINE_FUNCTION bool is_cut(std::uint8_t kind) { return (kind & (kSolid | kCut)) == kCut; }
}  // namespace cell_kind

}  // namespace cryoflame
