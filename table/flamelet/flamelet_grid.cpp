#include "table/flamelet/flamelet_grid.hpp"

#include <algorithm>

namespace cryoflame {
namespace {

// The largest changes allowed across one interval.
constexpr double kTemperatureChange = 0.025;  // of the peak temperature
constexpr double kSpeciesChange = 0.08;       // of that species' peak
constexpr double kLogDensityChange = 0.1;
constexpr double kLogHeatCapacityChange = 0.04;
constexpr double kWidthRatio = 2.5;  // to either neighbouring interval

constexpr double kNarrowest = 1e-7;  // stops the refinement at a true phase change
constexpr double kTraceSpecies = 1e-6;

/// Uniform up to Z_st, then widening geometrically.
std::vector<double> base_grid(double Z_st) {
  constexpr int kLeanIntervals = 24;
  constexpr int kRichIntervals = 48;
  std::vector<double> grid;
  grid.reserve(kLeanIntervals + kRichIntervals + 1);
  for (int i = 0; i < kLeanIntervals; ++i) grid.push_back(Z_st * i / kLeanIntervals);
  for (int i = 0; i < kRichIntervals; ++i) {
    grid.push_back(Z_st * std::pow(Z_st, -static_cast<double>(i) / kRichIntervals));
  }
  grid.push_back(1.0);
  return grid;
}

class RefinementCriteria {
 public:
  RefinementCriteria(const Fluid& fluid, const Flamelet& flamelet)
      : mixture_(fluid.mixture()),
        T_peak_(flamelet.T_max()),
        Y_peak_(flamelet.nodes.front().Y.size(), kTraceSpecies) {
    for (const FlameletNode& node : flamelet.nodes) {
      for (std::size_t k = 0; k < Y_peak_.size(); ++k) Y_peak_[k] = std::max(Y_peak_[k], node.Y[k]);
    }
  }

  /// Whether to split the interval from node `i` to the next.
  bool too_wide(const std::vector<FlameletNode>& nodes, std::size_t i) const {
    const FlameletNode& a = nodes[i];
    const FlameletNode& b = nodes[i + 1];
    const double width = b.Z - a.Z;
    if (width < kNarrowest) return false;
    if (i > 0 && width > kWidthRatio * (a.Z - nodes[i - 1].Z)) return true;
    if (i + 2 < nodes.size() && width > kWidthRatio * (nodes[i + 2].Z - b.Z)) return true;
    for (std::size_t k = 0; k < Y_peak_.size(); ++k) {
      if (std::abs(b.Y[k] - a.Y[k]) > kSpeciesChange * Y_peak_[k]) return true;
    }
    return std::abs(b.state.T - a.state.T) > kTemperatureChange * T_peak_ ||
           std::abs(std::log(b.state.rho / a.state.rho)) > kLogDensityChange ||
           (std::abs(std::log(b.state.cp() / a.state.cp())) > kLogHeatCapacityChange &&
            !mixture_.is_boiling(a.Y, a.state) &&
            !mixture_.is_boiling(b.Y, b.state));  // there, cp jumps
  }

 private:
  const MixtureModel& mixture_;
  double T_peak_;
  Composition Y_peak_;
};

}  // namespace

Flamelet regridded(const Fluid& fluid, const Flamelet& flamelet, double Z_st) {
  // Starting from the base grid each time also coarsens where a feature has moved away.
  std::vector<FlameletNode> nodes;
  for (const double Z : base_grid(Z_st)) nodes.push_back(flamelet.sample(fluid, Z));

  const RefinementCriteria criteria(fluid, flamelet);
  for (std::size_t count = 0; count != nodes.size();) {
    count = nodes.size();
    std::vector<FlameletNode> finer;
    for (std::size_t i = 0; i < count; ++i) {
      finer.push_back(nodes[i]);
      if (i + 1 < count && criteria.too_wide(nodes, i)) {
        finer.push_back(flamelet.sample(fluid, 0.5 * (nodes[i].Z + nodes[i + 1].Z)));
      }
    }
    nodes = std::move(finer);
  }
  return {flamelet.chi_st, std::move(nodes)};
}

}  // namespace cryoflame
