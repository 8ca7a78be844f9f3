#include "io/shapes/facet_tree.hpp"

#include <numeric>
#include "io/shapes/vectors.hpp"

namespace cryoflame {
namespace {

Point unit_or(const Point& vector, const Point& otherwise) {
  const double length = std::sqrt(inner(vector, vector));
  if (!(length > 1e-150 && length < 1e150)) return otherwise;
  return {vector[0] / length, vector[1] / length, vector[2] / length};
}

/// Along a triangle's longest side, across it, and along its normal.
std::array<Point, 3> axes_of(const Triangle& corners) {
  Point longest{};
  for (int n = 0; n < 3; ++n) {
    const Point side = leg(corners[n], corners[(n + 1) % 3]);
    if (inner(side, side) > inner(longest, longest)) longest = side;
  }
  const Point along = unit_or(longest, {1.0, 0.0, 0.0});
  const Point across =
      unit_or(cross(normal_of(corners[0], corners[1], corners[2]), along), {0.0, 1.0, 0.0});
  return {along, across, cross(along, across)};
}

Point in_axes(const std::array<Point, 3>& axes, const Point& point) {
  return {inner(axes[0], point), inner(axes[1], point), inner(axes[2], point)};
}

}  // namespace

FacetTree::FacetTree(const Shells& shells) : order_(shells.facets.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  add_node(shells, 0, order_.size());
}

void FacetTree::add_node(const Shells& shells, std::size_t first, std::size_t end) {
  constexpr std::size_t kMostInLeaf = 4;
  const auto begin = order_.begin() + static_cast<std::ptrdiff_t>(first);
  const auto count = static_cast<std::ptrdiff_t>(end - first);
  const auto corners = [&](std::size_t n) { return shells.corners_of(shells.facets[n]); };

  // The facets are parted at their median, along the axis on which their centres spread most.
  std::vector<std::pair<Point, std::size_t>> centres;
  centres.reserve(count);
  Bounds spread;
  for (auto n = begin; n != begin + count; ++n) {
    const auto [a, b, c] = corners(*n);
    centres.push_back({{a[0] + b[0] + c[0], a[1] + b[1] + c[1], a[2] + b[2] + c[2]}, *n});
    spread.add(centres.back().first);
  }
  const Point sizes = leg(spread.low, spread.high);
  const auto axis = std::max_element(sizes.begin(), sizes.end()) - sizes.begin();
  std::nth_element(centres.begin(), centres.begin() + count / 2, centres.end(),
                   [axis](const auto& a, const auto& b) { return a.first[axis] < b.first[axis]; });
  std::transform(centres.begin(), centres.end(), begin, [](const auto& one) { return one.second; });

  Node node{axes_of(corners(begin[count / 2])), {}, first, end, 0, kNoVertex};
  const Point seen = unit_or({0.0, node.axes[0][1], node.axes[0][2]}, {0.0, 1.0, 0.0});
  Shadow shadow{seen[1], seen[2], {}, 0};
  for (auto n = begin; n != begin + count; ++n) {
    for (const Point& corner : corners(*n)) {
      node.bounds.add(in_axes(node.axes, corner));
      shadow.bounds.add(shadow.turned(corner));
    }
  }
  for (Bounds* bounds : {&node.bounds, &shadow.bounds}) {
    for (int d = 0; d < 3; ++d) {
      bounds->low[d] -= 1e-3 * shells.tolerance;  // far more than rounding
      bounds->high[d] += 1e-3 * shells.tolerance;
    }
  }
  for (const std::size_t vertex : shells.facets[*begin].corners) {
    const auto has_it = [&](std::size_t n) {
      const Shells::Corners& own = shells.facets[n].corners;
      return std::find(own.begin(), own.end(), vertex) != own.end();
    };
    if (std::all_of(begin, begin + count, has_it)) node.hub = vertex;
  }
  const std::size_t own = nodes_.size();
  nodes_.push_back(node);
  shadows_.push_back(shadow);
  if (end - first > kMostInLeaf) {
    add_node(shells, first, first + count / 2);
    add_node(shells, first + count / 2, end);
  }
  nodes_[own].after = shadows_[own].after = nodes_.size();
}

bool FacetTree::Node::meets(const Point& from, const Point& to) const {
  double enters = 0.0;
  double leaves = 1.0;
  for (int d = 2; d >= 0; --d) {
    const double start = inner(axes[d], from);
    const double stop = inner(axes[d], to);
    if (std::max(start, stop) < bounds.low[d] || std::min(start, stop) > bounds.high[d])
      return false;
    if (start == stop) continue;
    const double inverse = 1.0 / (stop - start);
    const double low = (bounds.low[d] - start) * inverse;
    const double high = (bounds.high[d] - start) * inverse;
    enters = std::max(enters, std::min(low, high));
    leaves = std::min(leaves, std::max(low, high));
  }
  return enters <= leaves;
}

}  // namespace cryoflame
