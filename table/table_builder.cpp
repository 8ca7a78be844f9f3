#include "table/table_builder.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "physics/power_law.hpp"
#include "table/flamelet_profiles.hpp"
#include "table/geometric_series.hpp"

namespace cryoflame {
namespace {

/// The table's axis subdivided, and much more so towards Z = 0, where pseudo-boiling lies.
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

/// Where, at zero variance, C falls from one flamelet to a hotter one.
class MonotonicityReport {
 public:
  void record(double Z, double fall, double largest_C) {
    constexpr double kGridNoise = 1e-3;  // flamelets have different grids
    if (fall <= kGridNoise * largest_C) return;
    if (count_++ == 0) first_Z_ = Z;
    last_Z_ = Z;
    worst_ = std::max(worst_, fall / largest_C);
  }

  void add_note(std::vector<std::string>& notes) const {
    if (count_ == 0) return;
    notes.push_back(fmt::format(
        "the progress variable does not rise from flamelet to flamelet at {} points from Z = {:.3g}"
        " to {:.3g}: it falls by up to {:.2g}% of its largest value, and there the table leaves "
        "those flamelets out",
        count_, first_Z_, last_Z_, 100.0 * worst_));
  }

 private:
  int count_ = 0;
  double first_Z_ = 0.0;
  double last_Z_ = 0.0;
  double worst_ = 0.0;
};

/// The flamelets at one Z and variance, from inert to hottest, less those at which C does not rise.
class ProgressColumn {
 public:
  ProgressColumn(const double* flamelets, std::size_t count, std::size_t variables,
                 const std::vector<double>& weights)
      : variables_(variables), values_{flamelets}, C_{0.0} {
    for (std::size_t f = 1; f < count; ++f) {
      const double* values = flamelets + f * variables;
      const double C =
          std::inner_product(weights.begin(), weights.end(), values + tabulated::kCount, 0.0);
      largest_fall_ = std::max(largest_fall_, C_.back() - C);
      if (C <= C_.back()) continue;
      values_.push_back(values);
      C_.push_back(C);
    }
  }

  double largest_C() const { return C_.back(); }
  double largest_fall() const { return largest_fall_; }

  /// Writes the node at this fraction of the largest C.
  void interpolate(double fraction, double* node) const {
    const double C = fraction * largest_C();
    const std::size_t above = std::lower_bound(C_.begin(), C_.end(), C) - C_.begin();
    const std::size_t below = above == 0 ? 0 : above - 1;
    const double weight = above == 0 ? 0.0 : (C - C_[below]) / (C_[above] - C_[below]);
    for (std::size_t n = 0; n < variables_; ++n) {
      node[n] = (1.0 - weight) * values_[below][n] + weight * values_[above][n];
    }
    node[tabulated::kDensity] = 1.0 / node[tabulated::kDensity];
    if (fraction == 1.0) node[tabulated::kSource] = 0.0;  // so that C never leaves the table
  }

 private:
  std::size_t variables_;
  std::vector<const double*> values_;
  std::vector<double> C_;
  double largest_fall_ = 0.0;
};

TableData empty_table(const Fluid& fluid, const TableSpec& spec) {
  TableData table;
  table.eos = fluid.spec().eos;
  table.pressure = fluid.spec().pressure;
  table.Z_st = stoichiometric_mixture_fraction(fluid.spec());
  table.pseudo_boiling_density = fluid.pseudo_boiling_density();
  for (const Species& species : fluid.mixture().species()) table.species.push_back(species.name);
  table.Z = mixture_fraction_axis(spec.Z_points, table.Z_st);
  table.variance_points = spec.variance_points;
  table.C_points = fluid.spec().reacting ? spec.C_points : 1;
  table.values.resize(table.node_count() * table.variable_count());
  return table;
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

TableData build_table(const Fluid& fluid, const TableSpec& spec, const ProgressCallback& progress) {
  constexpr double kFlameletShare = 0.6;  // of the time taken
  TableData table = empty_table(fluid, spec);

  std::vector<Flamelet> flamelets;
  if (fluid.spec().reacting) {
    flamelets =
        s_curve(fluid, spec.chi_st_min, [&](double done) { progress(kFlameletShare * done); });
  }
  for (const Flamelet& flamelet : flamelets) {
    table.s_curve_chi_st.push_back(flamelet.chi_st);
    table.s_curve_T_max.push_back(flamelet.T_max());
  }
  flamelets.push_back(inert_mixing_line(fluid));
  std::reverse(flamelets.begin(), flamelets.end());

  const std::vector<double> grid = integration_grid(table.Z);
  const FlameletProfiles profiles = sample_profiles(fluid, flamelets, spec.progress_weights, grid);
  if (profiles.bounded_exponents > 0) {
    table.notes.push_back(fmt::format(
        "the power laws of transport had their exponents bounded to +/-{:g} at {} of {} samples",
        kLargestTransportExponent, profiles.bounded_exponents, grid.size() * flamelets.size()));
  }

  MonotonicityReport monotonicity;
  double* node = table.values.data();
  for (std::size_t v = 0; v < table.variance_points; ++v) {
    const double variance = unit_axis_point(v, table.variance_points);
    const Matrix means = convolve(profiles.values, grid, table.Z, variance);
    for (std::size_t z = 0; z < table.Z.size(); ++z) {
      const ProgressColumn column(means.row(z), flamelets.size(), table.variable_count(),
                                  spec.progress_weights);
      table.largest_C.push_back(column.largest_C());
      if (v == 0) monotonicity.record(table.Z[z], column.largest_fall(), column.largest_C());
      for (std::size_t c = 0; c < table.C_points; ++c, node += table.variable_count()) {
        column.interpolate(unit_axis_point(c, table.C_points), node);
      }
    }
    progress(kFlameletShare + (1.0 - kFlameletShare) * variance);
  }
  monotonicity.add_note(table.notes);
  return table;
}

}  // namespace cryoflame
