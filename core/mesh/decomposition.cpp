#include "core/mesh/decomposition.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>

#include "core/mesh/grid.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

bool fits(const Mesh& mesh, const RankLayout& layout) {
  for (int d = 0; d < 3; ++d) {
    if (layout[d] > 1 && mesh.axes[d].cells() / layout[d] < kGhostLayers) return false;
  }
  return true;
}

/// The cells of the largest block, plus what its halos cost in the same unit.
double cost(const Mesh& mesh, const RankLayout& layout) {
  // A cut across x shortens every row and scatters the halo through memory.
  constexpr std::array<double, 3> kCellsPerHaloCell = {4.0, 1.001, 1.0};
  double cells = 1.0;
  double halo_share = 0.0;
  for (int d = 0; d < 3; ++d) {
    const int size = (mesh.axes[d].cells() + layout[d] - 1) / layout[d];
    cells *= size;
    halo_share += kCellsPerHaloCell[d] * std::min(layout[d] - 1, 2) / size;
  }
  return cells * (1.0 + halo_share);
}

}  // namespace

RankLayout choose_layout(const Mesh& mesh, int ranks) {
  std::optional<RankLayout> best;
  for (int x = 1; x <= ranks; ++x) {
    for (int y = 1; ranks % x == 0 && y <= ranks / x; ++y) {
      const RankLayout layout{x, y, ranks / x / y};
      if (ranks / x % y != 0 || !fits(mesh, layout)) continue;
      if (!best || cost(mesh, layout) < cost(mesh, *best)) best = layout;
    }
  }
  if (best) return *best;
  throw InputError("", fmt::format("{} ranks cannot share a mesh of {} x {} x {} cells: each needs "
                                   "{} cells along every axis that is divided",
                                   ranks, mesh.axes[0].cells(), mesh.axes[1].cells(),
                                   mesh.axes[2].cells(), kGhostLayers));
}

RankCuts even_cuts(const Mesh& mesh, const RankLayout& layout) {
  if (!fits(mesh, layout)) {
    throw InputError("", fmt::format("a layout of {} x {} x {} ranks leaves a block less than {} "
                                     "cells thick",
                                     layout[0], layout[1], layout[2], kGhostLayers));
  }
  RankCuts cuts;
  for (int d = 0; d < 3; ++d) {
    for (Index block = 0; block <= layout[d]; ++block)
      cuts[d].push_back(static_cast<int>(mesh.axes[d].cells() * block / layout[d]));
  }
  return cuts;
}

RankCuts balanced_cuts(const Mesh& mesh, const RankLayout& layout,
                       const std::array<std::vector<double>, 3>& work) {
  RankCuts cuts = even_cuts(mesh, layout);
  for (int d = 0; d < 3; ++d) {
    const int cells = mesh.axes[d].cells();
    const int thinnest = std::min(cells / layout[d], kDeepestHalo);
    const double share = std::accumulate(work[d].begin(), work[d].end(), 0.0) / layout[d];
    double before = 0.0;
    int layer = 0;
    for (int block = 1; block < layout[d]; ++block) {
      while (layer < cells && before + 0.5 * work[d][layer] < block * share)
        before += work[d][layer++];
      cuts[d][block] =
          std::clamp(layer, cuts[d][block - 1] + thinnest, cells - (layout[d] - block) * thinnest);
    }
  }
  return cuts;
}

Decomposition::Decomposition(RankCuts cuts, const std::array<bool, 3>& periodic, int rank)
    : periodic_(periodic), cuts_(std::move(cuts)) {
  for (int d = 0; d < 3; ++d) layout_[d] = static_cast<int>(cuts_[d].size()) - 1;
  position_ = Box{{}, {{layout_[0], layout_[1], layout_[2]}}}.nth(rank);
  for (int d = 0; d < 3; ++d) {
    block_.begin[d] = cuts_[d][position_[d]];
    block_.end[d] = cuts_[d][position_[d] + 1];
  }
}

std::optional<int> Decomposition::neighbour(const Coordinates& step) const {
  int rank = 0;
  for (int d = 2; d >= 0; --d) {
    const int position = position_[d] + step[d];
    const bool outside = position < 0 || position >= layout_[d];
    if (outside && (!periodic_[d] || layout_[d] == 1)) return std::nullopt;
    rank = rank * layout_[d] + (position + layout_[d]) % layout_[d];
  }
  return rank;
}

int Decomposition::owner(const Coordinates& at) const {
  int rank = 0;
  for (int d = 2; d >= 0; --d) {
    const auto next = std::upper_bound(cuts_[d].begin(), cuts_[d].end(), at[d]);
    rank = rank * layout_[d] + static_cast<int>(next - cuts_[d].begin()) - 1;
  }
  return rank;
}

bool Decomposition::is_remote(int axis, int side) const {
  Coordinates step{};
  step[axis] = 2 * side - 1;
  return neighbour(step).has_value();
}

}  // namespace cryoflame
