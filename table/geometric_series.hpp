// The growth ratio of a stretched grid.
#pragma once

#include <cstddef>

namespace cryoflame {

/// The ratio r for which first (r + r^2 + ... + r^count) equals `total`.
inline double geometric_ratio(double first, std::size_t count, double total) {
  double low = 0.0;
  double high = 1.0 + total / first;
  for (int halving = 0; halving < 200; ++halving) {
    const double ratio = 0.5 * (low + high);
    double sum = 0.0;
    for (std::size_t n = 0; n < count; ++n) sum = ratio * (first + sum);
    (sum < total ? low : high) = ratio;
  }
  return low;
}

}  // namespace cryoflame
