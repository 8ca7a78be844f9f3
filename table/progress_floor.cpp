#include "table/progress_floor.hpp"

#include <algorithm>
#include <set>

namespace cryoflame {

ProgressFloor ProgressFloor::under(const std::vector<double>& Z, const double* largest_C) {
  ProgressFloor floor{};
  // Each chord is split where the curve stands highest above it, as Douglas and Peucker do.
  std::set<std::size_t> ends{0, Z.size() - 1};
  for (int pass = 0; pass < kChords; ++pass) {
    std::size_t farthest = 0;
    double widest = 0.0;
    int chord = 0;
    for (auto last = std::next(ends.begin()); last != ends.end(); ++last, ++chord) {
      const std::size_t first = *std::prev(last);
      const double slope = (largest_C[*last] - largest_C[first]) / (Z[*last] - Z[first]);
      double at_zero = largest_C[first] - slope * Z[first];
      for (std::size_t n = first; n <= *last; ++n) {
        at_zero = std::min(at_zero, largest_C[n] - slope * Z[n]);
        const double gap = largest_C[n] - largest_C[first] - slope * (Z[n] - Z[first]);
        if (gap <= widest) continue;
        widest = gap;
        farthest = n;
      }
      std::fill(floor.at_zero.values + chord, floor.at_zero.values + kChords, at_zero);
      std::fill(floor.slope.values + chord, floor.slope.values + kChords, slope);
    }
    ends.insert(farthest);
  }
  return floor;
}

}  // namespace cryoflame
