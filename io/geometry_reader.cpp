#include "io/geometry_reader.hpp"

#include <fmt/core.h>

namespace cryoflame {
namespace {

constexpr std::int64_t kMostCellsPerSegment = 10'000'000;

MeshAxis read_axis(const Node& node, Values& values) {
  std::vector<AxisSegment> segments;
  for (const Node& item : node.is_list() ? node.children : std::vector<Node>{node}) {
    item.allow_only({"from", "to", "cells", "growth"});
    AxisSegment segment;
    segment.origin = item.origin;
    if (segments.empty()) {
      segment.from = values.number(item["from"], quantity::kLength);
    } else if (const Node* from = item.find("from")) {
      from->refuse("only the first segment has `from`; the others start where the last one ends");
    } else {
      segment.from = segments.back().to;
    }
    segment.to = values.number(item["to"], quantity::kLength);
    if (const Node* growth = item.find("growth"))
      segment.growth = values.positive(*growth, quantity::kNumber);
    if (item.find("cells") != nullptr || item.find("growth") == nullptr) {
      segment.cells = static_cast<int>(values.whole(item["cells"], 1, kMostCellsPerSegment));
    }
    segments.push_back(segment);
  }
  if (segments.empty()) node.refuse("it has no segment");
  return build_axis(segments);
}

Profile read_box(const Node& node, int dimension, Values& values) {
  node.allow_only({"x", "y", "z"});
  Point low{-HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
  Point high{HUGE_VAL, HUGE_VAL, HUGE_VAL};
  for (int d = 0; d < 3; ++d) {
    const Node* range = node.find(kAxisNames[d]);
    if (range == nullptr) continue;
    if (d >= dimension) refuse_missing_axis(*range, d);
    if (range->items().size() != 2) range->refuse("expected [from, to]");
    low[d] = values.number(range->children[0], quantity::kLength);
    high[d] = values.number(range->children[1], quantity::kLength);
  }
  const auto inside = [low, high](const Point& point) {
    for (int d = 0; d < 3; ++d) {
      if (point[d] < low[d] || point[d] > high[d]) return 0.0;
    }
    return 1.0;
  };
  return {inside, node.origin};
}

}  // namespace

void refuse_missing_axis(const Node& node, int axis) {
  node.refuse(fmt::format("the mesh has no {} axis", kAxisNames[axis]));
}

Mesh read_mesh(const Node& node, Values& values) {
  node.allow_only({"x", "y", "z"});
  Mesh mesh;
  mesh.dimension = node.find("z") != nullptr ? 3 : (node.find("y") != nullptr ? 2 : 1);
  double cells = 1.0;
  for (int d = 0; d < mesh.dimension; ++d) {
    mesh.axes[d] = read_axis(node[kAxisNames[d]], values);
    cells *= mesh.axes[d].cells();
  }
  if (cells > 1e15) node.refuse(fmt::format("no machine holds {:g} cells", cells));
  return mesh;
}

Profile read_region(const Node& node, int dimension, Values& values) {
  const Node* box = node.find("box");
  const Node* where = node.find("where");
  if ((box == nullptr) == (where == nullptr)) node.refuse("give either `box` or `where`");
  return box != nullptr ? read_box(*box, dimension, values)
                        : values.profile(*where, quantity::kNumber, dimension);
}

std::vector<Solid> read_solids(const Node& node, int dimension, Values& values) {
  std::vector<Solid> solids;
  for (const Node& entry : node.entries()) {
    entry.allow_only({"box", "where", "type"});
    const Node* type = entry.find("type");
    solids.push_back({read_region(entry, dimension, values),
                      type == nullptr || type->one_of({"no_slip_wall", "slip_wall"}) == 0});
  }
  return solids;
}

}  // namespace cryoflame
