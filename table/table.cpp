#include "table/table.hpp"

#include <algorithm>

namespace cryoflame {
namespace {

/// The widest bins that hold at most one node each.
LogarithmicBins axis_bins(const std::vector<double>& Z) {
  constexpr std::uint64_t kMantissaBits = 52;
  LogarithmicBins bins{Z[1], kMantissaBits};
  const auto share_a_bin = [&](double a, double b) { return bins.of(a) == bins.of(b); };
  while (std::adjacent_find(Z.begin(), Z.end(), share_a_bin) != Z.end()) --bins.dropped_bits;
  return bins;
}

std::vector<int> axis_guide(const std::vector<double>& Z, const LogarithmicBins& bins) {
  std::vector<int> guide;
  for (std::uint64_t bin = 0; bin <= bins.of(1.0); ++bin) {
    const double start = bins.start_of(bin);
    const auto end_of_interval = std::lower_bound(Z.begin() + 1, Z.end() - 1, start);
    guide.push_back(static_cast<int>(end_of_interval - Z.begin()) - 1);
  }
  return guide;
}

std::vector<ZInterval> axis_intervals(const std::vector<double>& Z) {
  std::vector<ZInterval> intervals;
  for (std::size_t n = 0; n + 1 < Z.size(); ++n)
    intervals.push_back({Z[n], 1.0 / (Z[n + 1] - Z[n])});
  intervals.push_back({Z.back(), 0.0});
  return intervals;
}

}  // namespace

Table::Table(const FittedData& fitted, AttractionModel attraction)
    : fluids_("fitted fluids", {fitted.fluids}), pressure_(fitted.table.pressure) {
  using namespace tabulated;
  const TableData& data = fitted.table;
  std::vector<double> nodes;
  std::vector<double> species;
  for (std::size_t n = 0; n < data.node_count(); ++n) {
    const double* values = &data.values[n * data.variable_count()];
    nodes.insert(nodes.end(), values, values + kOnDevice);
    species.insert(species.end(), values + kCount, values + data.variable_count());
    if (attraction == AttractionModel::kExact) continue;
    const Attraction model =
        taylor_terms({values[kA0], values[kA1], values[kA2]}, attraction, values[kT0]);
    nodes[n * kOnDevice + kA0] = model.c0;
    nodes[n * kOnDevice + kA1] = model.c1;
    nodes[n * kOnDevice + kA2] = model.c2;
  }
  nodes_ = {"table nodes", nodes};
  species_ = {"table species", species};
  largest_C_ = {"table largest C", data.largest_C};
  progress_floor_ = ProgressFloor::under(data.Z, data.largest_C.data());
  Z_axis_ = {"table Z axis", axis_intervals(data.Z)};
  const LogarithmicBins bins = axis_bins(data.Z);
  guide_ = {"table guide", axis_guide(data.Z, bins)};

  const auto lookup = [&](bool for_host) {
    return TableLookup{nodes_.data(for_host),
                       species_.data(for_host),
                       largest_C_.data(for_host),
                       Z_axis_.data(for_host),
                       guide_.data(for_host),
                       bins,
                       static_cast<int>(data.Z.size()),
                       static_cast<int>(data.variance_points),
                       static_cast<int>(data.C_points),
                       static_cast<int>(data.species.size()),
                       cubic_shape(data.eos),
                       model_attraction({}, attraction, 1.0).power,
                       fluids_.data(for_host),
                       data.fit.law,
                       nullptr};
  };
  on_device_ = lookup(false);
  on_host_ = lookup(true);
  if (!fitted.equilibria.nodes.empty()) add_equilibria(fitted.equilibria);
}

void Table::add_equilibria(const Equilibria& data) {
  equilibrium_nodes_ = {"equilibrium nodes", data.nodes};
  equilibrium_species_ = {"equilibrium species", data.species};
  hottest_ = {"hottest flamelet", data.hottest};
  pool_ = {"equilibrium pool", data.pool};
  const auto lookup = [&](bool for_host) {
    return EquilibriumLookup{equilibrium_nodes_.data(for_host),
                             equilibrium_species_.data(for_host),
                             hottest_.data(for_host),
                             pool_.data(for_host),
                             data.pool_size,
                             pressure_};
  };
  equilibria_ = {"equilibria", {lookup(false), lookup(true)}};
  on_device_.equilibria = equilibria_.data(false);
  on_host_.equilibria = equilibria_.data(true) + 1;
}

}  // namespace cryoflame
