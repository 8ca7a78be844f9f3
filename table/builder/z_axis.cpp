#include "table/builder/z_axis.hpp"

#include <algorithm>

#include "table/geometric_series.hpp"
#include "table/table_data.hpp"

namespace cryoflame {
namespace {

/// `to` is linear in `from`, which rises, between their points.
double piecewise_linear(const std::vector<double>& from, const std::vector<double>& to, double x) {
  const std::size_t above = std::upper_bound(from.begin() + 1, from.end() - 1, x) - from.begin();
  return to[above - 1] +
         (x - from[above - 1]) / (from[above] - from[above - 1]) * (to[above] - to[above - 1]);
}

}  // namespace

std::vector<double> mixture_fraction_axis(std::size_t points, std::optional<double> Z_st) {
  const bool uniform = !Z_st || points < 3;
  const std::size_t lean_intervals = uniform ? points - 1 : points / 3;
  const double knee = uniform ? 1.0 : *Z_st;
  std::vector<double> axis;
  for (std::size_t i = 0; i <= lean_intervals; ++i) {
    axis.push_back(knee * unit_axis_point(i, lean_intervals + 1));
  }
  double width = axis[1];
  const double ratio = geometric_ratio(width, points - axis.size(), 1.0 - knee);
  while (axis.size() < points) {
    width *= ratio;
    axis.push_back(axis.back() + width);
  }
  axis.back() = 1.0;
  return axis;
}

std::vector<double> clustered_axis(const std::vector<double>& axis, const Fluid& fluid,
                                   const Flamelet& flamelet) {
  constexpr double kShare = 0.3;
  constexpr double kNarrowest = 1e-6;
  constexpr double kNarrowestShare = 2e-4;  // of Z, which bounds the size of a lookup's guide
  std::vector<double> even(axis.size());
  for (std::size_t i = 0; i < axis.size(); ++i) even[i] = unit_axis_point(i, axis.size());
  const std::vector<double> grid = integration_grid(axis);
  std::vector<double> rho;
  for (const double Z : grid) rho.push_back(flamelet.sample(fluid, Z).state.rho);
  double variation = 1e-300;
  for (std::size_t i = 1; i < grid.size(); ++i) variation += std::abs(rho[i] - rho[i - 1]);

  // The new points are evenly spaced in this measure. Its slope is bounded, for a true phase
  // change.
  std::vector<double> measure{0.0};
  for (std::size_t i = 1; i < grid.size(); ++i) {
    const double of_axis =
        piecewise_linear(axis, even, grid[i]) - piecewise_linear(axis, even, grid[i - 1]);
    const double step =
        (1.0 - kShare) * of_axis + kShare * std::abs(rho[i] - rho[i - 1]) / variation;
    measure.push_back(measure.back() +
                      std::min(step, even[1] * (grid[i] - grid[i - 1]) /
                                         std::max(kNarrowest, kNarrowestShare * grid[i])));
  }
  for (double& point : even) point = piecewise_linear(measure, grid, point * measure.back());
  even.back() = 1.0;
  return even;
}

std::vector<double> integration_grid(const std::vector<double>& axis) {
  constexpr int kParts = 4;
  constexpr int kPointsNearZero = 32;
  constexpr double kRatioNearZero = 0.85;
  std::vector<double> grid{0.0};
  for (int n = kPointsNearZero; n > 0; --n) grid.push_back(axis[1] * std::pow(kRatioNearZero, n));
  for (std::size_t i = 1; i + 1 < axis.size(); ++i) {
    for (int n = 0; n < kParts; ++n) grid.push_back(axis[i] + (axis[i + 1] - axis[i]) * n / kParts);
  }
  grid.push_back(1.0);
  return grid;
}

}  // namespace cryoflame
