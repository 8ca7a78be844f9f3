// Trilinear, clamped lookup in a table, for use inside kernels.
#pragma once

#include <cstdint>

#include "table/equilibrium_lookup.hpp"
#include "table/table_data.hpp"

namespace cryoflame {

/// A node's variables, interpolated. They fill two cache lines exactly.
using TableNode = Array<double, tabulated::kOnDevice>;

/// A place in a table. It interpolates along Z alone, Z and variance, or either of those and C.
template <int Axes>
struct TablePlace {
  double node;  // the one below it on every axis; a double so that arrays of places vectorise
  Array<double, Axes> weight;  // of the node above, along each axis

  /// With no weight along the last axis.
  KOKKOS_INLINE_FUNCTION TablePlace<Axes - 1> foot() const {
    TablePlace<Axes - 1> result{node, {}};
    for (int axis = 0; axis + 1 < Axes; ++axis) result.weight[axis] = weight[axis];
    return result;
  }
};

/// The line along C at one Z (Axes = 1), or at one Z and variance (Axes = 2).
template <int Axes>
struct TableColumn {
  TablePlace<Axes> foot;
  double largest_C;
};

/// Bins of Z that narrow towards zero, as a table's grid does: the leading bits of Z + offset.
struct LogarithmicBins {
  double offset;
  std::uint64_t dropped_bits;

  KOKKOS_INLINE_FUNCTION std::uint64_t of(double Z) const {
    return (bits_of(Z + offset) - bits_of(offset)) >> dropped_bits;
  }

  double start_of(std::uint64_t bin) const {
    return double_of(bits_of(offset) + (bin << dropped_bits)) - offset;
  }
};

/// An interval of the Z axis.
struct ZInterval {
  double start;
  double inverse_width;
};

/// Borrows a `Table`'s memory, so it is cheap to copy into a kernel.
struct TableLookup {
  const double* nodes;      // [variance][Z][C][variable], as `fit_table` leaves them
  const double* species;    // [variance][Z][C][species]
  const double* largest_C;  // [variance][Z]
  const ZInterval* Z_axis;  // and one more, which starts at 1
  /// The interval at the start of each bin. A bin holds at most one node, so any grid is located
  /// without a search.
  const int* guide;
  LogarithmicBins bins;
  int Z_points;
  int variance_points;
  int C_points;
  int species_count;
  CubicShape shape;
  /// 1/2 for the exact a(T). With 1, the nodes hold a series about T0, as the paper's do.
  double attraction_power;
  const FittedFluids* fluids;
  TransportLaw law;
  const EquilibriumLookup* equilibria;  // null without heat loss

  KOKKOS_INLINE_FUNCTION bool reacts() const { return C_points > 1; }

  /// At zero variance, which needs half the nodes.
  KOKKOS_INLINE_FUNCTION TableColumn<1> column(double Z) const {
    const Interval along = locate_Z(Z);
    return {{static_cast<double>(along.below * C_points), {{along.weight}}},
            between(largest_C[along.below], largest_C[along.below + 1], along.weight)};
  }

  /// `variance` is Z''^2 itself.
  KOKKOS_INLINE_FUNCTION TableColumn<2> column(double Z, double variance) const {
    const Interval along = locate_Z(Z);
    const Interval across = locate_unit(variance / (Z * (1.0 - Z)), variance_points);
    const int below = across.below * Z_points + along.below;
    const auto at_variance = [&](int node) {
      return between(largest_C[node], largest_C[node + 1], along.weight);
    };
    return {{static_cast<double>(below * C_points), {{along.weight, across.weight}}},
            between(at_variance(below), at_variance(below + (variance_points > 1 ? Z_points : 0)),
                    across.weight)};
  }

  template <int Axes>
  KOKKOS_INLINE_FUNCTION TablePlace<Axes + 1> place(const TableColumn<Axes>& in, double C) const {
    const Interval along = locate_unit((C > kNoProgress ? C : 0.0) / in.largest_C, C_points);
    TablePlace<Axes + 1> result{in.foot.node + along.below, {}};
    for (int axis = 0; axis < Axes; ++axis) result.weight[axis] = in.foot.weight[axis];
    result.weight[Axes] = along.weight;
    return result;
  }

  template <int Axes>
  KOKKOS_INLINE_FUNCTION TableNode node(const TablePlace<Axes>& at) const {
    // Unburnt fluid needs half the nodes. On a GPU, that branch would cost registers.
    if (sizeof(Pack) > sizeof(double) && at.weight[Axes - 1] == 0.0)
      return interpolate<tabulated::kOnDevice, false>(nodes, tabulated::kOnDevice, at.foot());
    return interpolate<tabulated::kOnDevice, true>(nodes, tabulated::kOnDevice, at);
  }

  KOKKOS_INLINE_FUNCTION TableNode node(double Z, double C, double variance = 0.0) const {
    return node(place(column(Z, variance), C));
  }

  template <int Axes>
  KOKKOS_INLINE_FUNCTION double mass_fraction(int index, const TablePlace<Axes>& at) const {
    return interpolate<1, true>(species + index, species_count, at)[0];
  }

  /// dC/dt [1/s] at the column's point `index` along C.
  template <int Axes>
  KOKKOS_INLINE_FUNCTION double source(const TableColumn<Axes>& in, int index) const {
    const double* first = nodes + std::int64_t{index} * tabulated::kOnDevice + tabulated::kSource;
    return interpolate<1, false>(first, tabulated::kOnDevice, in.foot)[0];
  }

 private:
  /// This much C moves a node's values by less than their rounding.
  static constexpr double kNoProgress = 1e-18;

  struct Interval {
    int below;
    double weight;
  };

  KOKKOS_INLINE_FUNCTION Interval locate_Z(double Z) const {
    const double inside = clamped(Z, Z_axis[0].start, Z_axis[Z_points - 1].start);
    const int first = guide[bins.of(inside)];
    const int below = first + (inside > Z_axis[first + 1].start ? 1 : 0);
    return {below, (inside - Z_axis[below].start) * Z_axis[below].inverse_width};
  }

  /// On an axis of `points` from 0 to 1. The 0/0 of a pure stream counts as 0.
  KOKKOS_INLINE_FUNCTION static Interval locate_unit(double fraction, int points) {
    const double last = points - 1.0;
    const double position = clamped(fraction * last, 0.0, last);
    const int below = static_cast<int>(lesser(position, greater(last - 1.0, 0.0)));
    return {below, position - below};
  }

  /// Interpolates what `at` reads along the first `Count` axes.
  template <int Count, int Axes, class At>
  KOKKOS_INLINE_FUNCTION static auto blend(const At& at, const double* values,
                                           const Array<double, Axes>& weights,
                                           const Array<std::int64_t, Axes>& strides) {
    if constexpr (Count == 0) {
      return at(values);
    } else {
      return between(blend<Count - 1>(at, values, weights, strides),
                     blend<Count - 1>(at, values + strides[Count - 1], weights, strides),
                     weights[Count - 1]);
    }
  }

  /// `Count` variables that lie together.
  template <int Count, bool LastAxisIsC, int Axes>
  KOKKOS_INLINE_FUNCTION Array<double, Count> interpolate(const double* values,
                                                          std::int64_t per_node,
                                                          const TablePlace<Axes>& at) const {
    // An axis of one point has no node above.
    Array<std::int64_t, Axes> strides{{per_node * C_points}};
    if constexpr (Axes > 1) strides[1] = variance_points > 1 ? strides[0] * Z_points : 0;
    if constexpr (LastAxisIsC) strides[Axes - 1] = reacts() ? per_node : 0;
    const double* below = values + static_cast<std::int64_t>(at.node) * per_node;
    Array<double, Count> result;
    in_packs<Count>(result.values,
                    [&](const auto& read) { return blend<Axes>(read, below, at.weight, strides); });
    return result;
  }
};

}  // namespace cryoflame
