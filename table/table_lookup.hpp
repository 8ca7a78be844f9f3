// Trilinear, clamped lookup in a table, for use inside kernels.
#pragma once

#include <cstdint>

#include "physics/flow_state.hpp"
#include "table/table_data.hpp"

namespace cryoflame {

/// A node's variables, interpolated. They fill two cache lines exactly.
using TableNode = Array<double, tabulated::kCount>;

/// The line along C at one Z and variance: a weighted sum of the table's own columns.
template <int Corners>
struct TableColumn {
  Array<std::int64_t, Corners> first_node;
  Array<double, Corners> weight;
  double largest_C;
};

/// Bins of Z that narrow towards zero, as a table's grid does: the leading bits of Z + offset.
struct LogarithmicBins {
  double offset;
  int dropped_bits;

  KOKKOS_INLINE_FUNCTION std::uint64_t of(double Z) const {
    return (bits_of(Z + offset) - bits_of(offset)) >> dropped_bits;
  }

  double start_of(std::uint64_t bin) const {
    return double_of(bits_of(offset) + (bin << dropped_bits)) - offset;
  }
};

/// Borrows a `Table`'s device memory, so it is cheap to copy into a kernel.
struct TableLookup {
  struct Interval {
    double Z;
    double inverse_width;
  };

  const double* nodes;      // [variance][Z][C][tabulated::Variable]
  const double* species;    // [variance][Z][C][species]
  const double* largest_C;  // [variance][Z]
  const Interval* intervals;
  /// The interval at the start of each bin. A bin holds at most one node, so any grid is located
  /// without a search.
  const int* guide;
  LogarithmicBins bins;
  int Z_points;
  int variance_points;
  int C_points;
  int species_count;
  CubicShape shape;
  double attraction_power;

  KOKKOS_INLINE_FUNCTION bool reacts() const { return C_points > 1; }

  /// At zero variance, which needs half the nodes.
  KOKKOS_INLINE_FUNCTION TableColumn<2> column(double Z) const {
    const double inside = clamped(Z, 0.0, 1.0);
    int i = guide[bins.of(inside)];
    i += inside > intervals[i + 1].Z ? 1 : 0;
    const double weight = (inside - intervals[i].Z) * intervals[i].inverse_width;
    const std::int64_t first = std::int64_t{i} * C_points;
    return {{first, first + C_points},
            {1.0 - weight, weight},
            (1.0 - weight) * largest_C[i] + weight * largest_C[i + 1]};
  }

  /// `variance` is Z''^2 itself.
  KOKKOS_INLINE_FUNCTION TableColumn<4> column(double Z, double variance) const {
    const TableColumn<2> laminar = column(Z);
    const UnitPosition along = locate_unit(variance / (Z * (1.0 - Z)), variance_points);
    TableColumn<4> result{};
    for (int corner = 0; corner < 4; ++corner) {
      const bool upper = corner >= 2;
      const std::int64_t plane = upper ? along.above : along.below;
      result.first_node[corner] = laminar.first_node[corner % 2] + plane * Z_points * C_points;
      result.weight[corner] =
          laminar.weight[corner % 2] * (upper ? along.weight : 1 - along.weight);
      result.largest_C += result.weight[corner] * largest_C[result.first_node[corner] / C_points];
    }
    return result;
  }

  template <int Corners>
  KOKKOS_INLINE_FUNCTION TableNode node(const TableColumn<Corners>& at, double C) const {
    return interpolate<tabulated::kCount>(nodes, tabulated::kCount, at, C);
  }

  template <int Corners>
  KOKKOS_INLINE_FUNCTION double mass_fraction(int index, const TableColumn<Corners>& at,
                                              double C) const {
    return interpolate<1>(species + index, species_count, at, C)[0];
  }

  /// dC/dt [1/s] at the column's point `index` along C.
  template <int Corners>
  KOKKOS_INLINE_FUNCTION double source(const TableColumn<Corners>& at, int index) const {
    double sum = 0.0;
    for (int corner = 0; corner < Corners; ++corner) {
      sum += at.weight[corner] *
             nodes[(at.first_node[corner] + index) * tabulated::kCount + tabulated::kSource];
    }
    return sum;
  }

 private:
  struct UnitPosition {
    int below;
    int above;
    double weight;
  };

  /// On an axis of `points` from 0 to 1. The 0/0 of a pure stream counts as 0.
  KOKKOS_INLINE_FUNCTION static UnitPosition locate_unit(double fraction, int points) {
    const double position = clamped(fraction, 0.0, 1.0) * (points - 1);
    const int below = static_cast<int>(position);
    return {below, below + 1 < points ? below + 1 : below, position - below};
  }

  template <int Count, int Corners>
  KOKKOS_INLINE_FUNCTION Array<double, Count> interpolate(const double* values, int per_node,
                                                          const TableColumn<Corners>& at,
                                                          double C) const {
    const UnitPosition along = locate_unit(C / at.largest_C, C_points);
    Array<const double*, Corners> below{};
    Array<double, Corners> lower_weight{};
    Array<double, Corners> upper_weight{};
    for (int corner = 0; corner < Corners; ++corner) {
      below[corner] = values + (at.first_node[corner] + along.below) * per_node;
      upper_weight[corner] = at.weight[corner] * along.weight;
      lower_weight[corner] = at.weight[corner] - upper_weight[corner];
    }
    const int up = (along.above - along.below) * per_node;
    // The variables of a node lie together, so this is the loop that is vectorised.
    Array<double, Count> result;
    for (int n = 0; n < Count; ++n) {
      double sum = lower_weight[0] * below[0][n] + upper_weight[0] * below[0][up + n];
      for (int corner = 1; corner < Corners; ++corner) {
        sum += lower_weight[corner] * below[corner][n];
        sum += upper_weight[corner] * below[corner][up + n];
      }
      result[n] = sum;
    }
    return result;
  }
};

}  // namespace cryoflame
