// The chemical source of the progress variable, integrated in one cell.
#pragma once

#include "table/table_lookup.hpp"

namespace cryoflame {

/// Less C than this is rounding noise, which is not let start a flame.
inline constexpr double kTraceOfProgress = 1e-12;

/// (e^x - 1)/x
KOKKOS_INLINE_FUNCTION double expm1_ratio(double x) {
  return std::fabs(x) < 0.1 ? power_series<Expm1Term, 9>(x) : std::expm1(x) / x;
}

/// C after `dt` [s] of dC/dt = source(C). The source is linear between the table's points, so
/// each sub-step is exact and ends at the next point, however stiff the chemistry.
template <int Axes>
KOKKOS_INLINE_FUNCTION double progress_after(double dt, const TableLookup& table,
                                             const TableColumn<Axes>& column, double C) {
  if (!(C > kTraceOfProgress && C < column.largest_C)) return C;
  const int last = table.C_points - 1;
  const double points_per_C = last / column.largest_C;
  const double start = C * points_per_C;
  double position = start;
  int below = static_cast<int>(lesser(position, last - 1));
  double remaining = dt * points_per_C;
  while (below >= 0 && below < last) {
    const double rate_below = table.source(column, below);
    const double rate_above = table.source(column, below + 1);
    const double slope = rate_above - rate_below;
    const double rate = rate_below + slope * (position - below);
    if (rate == 0.0) break;
    const double end = position + rate * remaining * expm1_ratio(slope * remaining);
    const int edge = rate > 0.0 ? below + 1 : below;
    const double edge_ratio = (rate > 0.0 ? rate_above : rate_below) / rate;
    if ((end >= below && end <= below + 1) || edge_ratio <= 0.0) {
      position = clamped(end, below, below + 1);  // rounding may pass a zero of the source
      break;
    }
    const double mean_slowing = edge_ratio == 1.0 ? 1.0 : std::log(edge_ratio) / (edge_ratio - 1.0);
    remaining = greater(remaining - (edge - position) / rate * mean_slowing, 0.0);
    position = edge;
    below += rate > 0.0 ? 1 : -1;
  }
  return C + (position - start) / points_per_C;
}

}  // namespace cryoflame
