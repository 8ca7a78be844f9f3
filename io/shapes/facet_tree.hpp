// Finds the triangles that a segment may meet. Its boxes turn with their contents, so long, thin
// triangles, as in the fan that a CAD program makes of a disc, cost no more than others.
#pragma once

#include "io/shapes/shells.hpp"

namespace cryoflame {

class FacetTree {
 public:
  static constexpr std::size_t kNoVertex = SIZE_MAX;

  explicit FacetTree(const Shells& shells);

  /// Calls `visit` with the number of each facet that the segment meets, and of some near it. Those
  /// with a corner among the vertices `spared` may be left out.
  template <class Visit>
  void along(const Point& from, const Point& to, const std::array<std::size_t, 2>& spared,
             const Visit& visit) const {
    for (std::size_t n = 0; n < nodes_.size();) {
      const Node& node = nodes_[n];
      const bool is_spared =
          node.hub != kNoVertex && (node.hub == spared[0] || node.hub == spared[1]);
      if (is_spared || !node.meets(from, to)) {
        n = node.after;
      } else if (node.after == ++n) {
        for (std::size_t k = node.first; k < node.end; ++k) visit(order_[k]);
      }
    }
  }

  /// The same for a ray towards greater x, and faster.
  template <class Visit>
  void along_x(const Point& from, const Visit& visit) const {
    for (std::size_t n = 0; n < shadows_.size();) {
      const Shadow& shadow = shadows_[n];
      if (!shadow.meets(from)) {
        n = shadow.after;
      } else if (shadow.after == ++n) {
        for (std::size_t k = nodes_[n - 1].first; k < nodes_[n - 1].end; ++k) visit(order_[k]);
      }
    }
  }

 private:
  /// A node's facets as seen along x, in a rectangle that turns with them.
  struct Shadow {
    double cosine;
    double sine;
    Bounds bounds;  // of the turned points
    std::size_t after;

    Point turned(const Point& point) const {
      return {point[0], cosine * point[1] + sine * point[2], cosine * point[2] - sine * point[1]};
    }

    bool meets(const Point& from) const {
      const Point at = turned(from);
      return at[2] >= bounds.low[2] && at[2] <= bounds.high[2] && at[1] >= bounds.low[1] &&
             at[1] <= bounds.high[1] && at[0] <= bounds.high[0];
    }
  };

  struct Node {
    std::array<Point, 3> axes;
    Bounds bounds;      // along those
    std::size_t first;  // in `order_`
    std::size_t end;
    std::size_t after;  // the first node that is not this or within it
    std::size_t hub;    // a corner of all its facets

    bool meets(const Point& from, const Point& to) const;
  };

  void add_node(const Shells& shells, std::size_t first, std::size_t end);

  std::vector<Node> nodes_;      // depth first
  std::vector<Shadow> shadows_;  // of each of those
  std::vector<std::size_t> order_;
};

}  // namespace cryoflame
