#include "core/boundaries/boundaries.hpp"

#include <utility>

#include "core/boundaries/ghost_kernels.hpp"
#include "core/loops/launch.hpp"
#include "core/problem/patches.hpp"

namespace cryoflame {
namespace {

bool is_outside(const Box& box, const Coordinates& at, int axis) {
  return at[axis] < box.begin[axis] || at[axis] >= box.end[axis];
}

int count_axes_outside(const Box& box, const Coordinates& at) {
  int axes = 0;
  for (int d = 0; d < 3; ++d) axes += is_outside(box, at, d) ? 1 : 0;
  return axes;
}

/// Lengthens the last rule instead, if a CPU can copy both as one run.
void append(const GhostRule& rule, std::vector<GhostRule>& rules) {
  if (!kKernelsRunLater && !rules.empty()) {
    GhostRule& last = rules.back();
    if (last.patch < 0 && rule.patch < 0 && last.reversed == rule.reversed &&
        last.ghost + last.length == rule.ghost && last.source + last.length == rule.source) {
      ++last.length;
      return;
    }
  }
  rules.push_back(rule);
}

template <class Ghosts, class Value>
void fill_and_send(const Kokkos::View<GhostRule*>& rules, const Ghosts& kernel, Reach reach,
                   const FieldList<Value>& fields, HaloExchange& halos) {
  static const std::string name = "boundaries: ghost cells";
  auto ghosts = job<NoTally>(name, static_cast<Index>(rules.size()), kernel);
  auto packing = halos.packing(reach, fields);
  if (axes_outside(reach) > 1) {  // the messages carry some of those ghost cells
    const Index cells = std::exchange(packing.count, 0);
    launch_both(ghosts, packing);
    ghosts.count = 0;
    packing.count = cells;
  }
  launch_both(ghosts, packing);
  halos.send(reach, fields.count);
}

}  // namespace

Boundaries::Boundaries(const Block& block, const Table& table, const StreamEnthalpies& streams,
                       const EnthalpyBounds& allowed)
    : block_(block),
      streams_(streams),
      allowed_(allowed),
      inflows_(block, table),
      outlets_(block, table) {
  std::vector<PatchRule> patches;
  block.problem().for_each_patch([&](const Patch& patch, int axis, int side) {
    patch_numbers_[&patch] = static_cast<std::int16_t>(patches.size());
    patches.push_back(PatchRule::of(block.problem(), patch, axis, side));
  });
  patches_ = to_device("patches", patches);

  for (const Reach reach : kReaches) {
    std::vector<GhostRule> rules;
    for_each_in(block.with_ghosts(layers(reach)), [&](const Coordinates& at) {
      const int axes = count_axes_outside(block.cells(), at);
      if (axes == 0 || axes > axes_outside(reach)) return;
      if (const std::optional<GhostRule> own = rule(at)) append(*own, rules);
    });
    rules_[reach] = to_device("ghost rules", rules);
  }
  std::vector<GhostRule> wrapping;
  for (int face = 0; face < 2 * block.dimension(); ++face) {
    if (!block.problem().is_periodic(face / 2)) continue;
    for_each_in(block.cells().layer(face / 2, face % 2), [&](const Coordinates& at) {
      if (const std::optional<GhostRule> own = rule(neighbour(at, face / 2, face % 2)))
        append(*own, wrapping);
    });
  }
  wrapping_ = to_device("ghost rules", wrapping);
}

std::optional<GhostRule> Boundaries::rule(const Coordinates& ghost) const {
  const Box& cells = block_.cells();
  Coordinates source = ghost;
  Coordinates edge = ghost;  // the nearest of the block's cells
  for (int axis = 0; axis < block_.dimension(); ++axis) {
    if (!is_outside(cells, ghost, axis)) continue;
    if (block_.decomposition().is_remote(axis, ghost[axis] < 0 ? 0 : 1)) return std::nullopt;
    const bool periodic = block_.problem().is_periodic(axis);
    source[axis] = image_coordinate(ghost[axis], cells.size(axis), periodic);
    edge[axis] = periodic ? source[axis] : std::clamp(ghost[axis], 0, cells.size(axis) - 1);
  }
  GhostRule result{block_.grid().cell(ghost).index, 0};
  // Behind a solid cell lies its solid image, whose values nothing uses.
  for (int axis = 0; axis < block_.dimension() && !block_.is_solid(edge); ++axis) {
    if (is_outside(cells, ghost, axis) && !block_.problem().is_periodic(axis)) {
      apply_patch(axis, ghost, edge, result, source);
    }
  }
  result.source = block_.grid().cell(source).index;
  return result;
}

/// At a corner, an inflow goes before an outlet, and that before a wall.
void Boundaries::apply_patch(int axis, const Coordinates& ghost, const Coordinates& edge,
                             GhostRule& rule, Coordinates& source) const {
  const int side = ghost[axis] < 0 ? 0 : 1;
  const Patch& patch = patch_at(block_.problem(), axis, side, block_.in_mesh(edge));
  if (!patch.is_open()) {
    const bool no_slip = patch.type == BoundaryType::kNoSlipWall && !patch.wall.is_modelled;
    rule.reversed ^= no_slip ? 0b111U : 1U << axis;
    if (no_slip && rule.patch < 0) rule.patch = patch_numbers_.at(&patch);
    return;
  }
  source[axis] = edge[axis];
  if (rule.face >= 0) return;
  rule.patch = patch_numbers_.at(&patch);
  rule.second_layer = std::abs(ghost[axis] - edge[axis]) == 2;
  if (patch.type == BoundaryType::kInflow) {
    rule.face = static_cast<std::int32_t>(inflows_.faces().find(axis, side, edge));
  } else if (rule.second_layer) {
    rule.face = static_cast<std::int32_t>(outlets_.faces().find(axis, side, edge));
  }
  Coordinates inner = edge;
  inner[axis] += 1 - 2 * side;
  rule.two_deep = block_.cells().holds(inner) && !block_.is_solid(inner);
}

void Boundaries::fill(Reach reach, const FieldList<double>& fields, const StateArrays& state,
                      const PropertyArrays& properties, HaloExchange& halos) const {
  const FillGhosts kernel{{rules_[reach].data(), static_cast<Index>(rules_[reach].size()), fields},
                          state,
                          properties,
                          patches_.data(),
                          conditions(),
                          block_.grid().strides,
                          block_.dimension(),
                          reach == kConvectionReach};
  fill_and_send(rules_[reach], kernel, reach, fields, halos);
}

void Boundaries::mirror(const FieldList<double>& fields, HaloExchange& halos) const {
  const auto& rules = rules_[kConvectionReach];
  fill_and_send(rules, MirrorGhosts{rules.data(), fields}, kConvectionReach, fields, halos);
}

template <class Flag>
void Boundaries::fill(const FieldList<Flag>& flags, HaloExchange& halos) const {
  fill_and_send(wrapping_,
                CopyGhosts<Flag>{wrapping_.data(), static_cast<Index>(wrapping_.size()), flags},
                kFaceNeighbours, flags, halos);
}

template void Boundaries::fill(const FieldList<std::uint8_t>&, HaloExchange&) const;
template void Boundaries::fill(const FieldList<std::uint16_t>&, HaloExchange&) const;

}  // namespace cryoflame
