// The chemical source of the progress variable, integrated in one cell.
#pragma once

#include "table/table_lookup.hpp"

namespace cryoflame {

/// Less C than this is rounding noise, which is not let start a flame.
inline constexpr double kTraceOfProgress = 1e-12;

/// (e^x - 1)/x, with no branch. It stops growing at x = 40.
KOKKOS_INLINE_FUNCTION double expm1_ratio(double x) {
  constexpr int kDoublings = 9;
  const double size = std::copysign(greater(std::fabs(x), 1e-30), x);
  const double reduced = std::copysign(lesser(std::fabs(size), 40.0), x) / (1 << kDoublings);
  double grown = reduced * power_series<Expm1Term, 9>(reduced);
  CRYOFLAME_UNROLL
  for (int n = 0; n < kDoublings; ++n) grown *= grown + 2.0;
  return grown / size;
}

/// The source between two of the table's points along C, which are a unit apart.
struct SourceSegment {
  double rate_below;
  double rate_above;

  KOKKOS_INLINE_FUNCTION double rate(double from_below) const {
    return between(rate_below, rate_above, from_below);
  }

  /// How far it would take a fluid in `time`, if it had no ends.
  KOKKOS_INLINE_FUNCTION double travel(double from_below, double time) const {
    return rate(from_below) * time * expm1_ratio((rate_above - rate_below) * time);
  }
};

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
    const SourceSegment segment{table.source(column, below), table.source(column, below + 1)};
    const double rate = segment.rate(position - below);
    if (rate == 0.0) break;
    const double end = position + segment.travel(position - below, remaining);
    const int edge = rate > 0.0 ? below + 1 : below;
    const double edge_ratio = (rate > 0.0 ? segment.rate_above : segment.rate_below) / rate;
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
