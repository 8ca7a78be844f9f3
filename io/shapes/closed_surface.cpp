#include "io/shapes/closed_surface.hpp"

#include <fmt/format.h>

#include <boost/container/small_vector.hpp>
#include <numeric>

#include "io/shapes/vectors.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

struct Piercing {
  Point point;
  bool is_on_rim;  // where surfaces that only touch meet too
};

std::optional<Piercing> piercing(const Point& from, const Point& to, const Triangle& corners,
                                 double tolerance) {
  const Point normal = normal_of(corners[0], corners[1], corners[2]);
  const double area2 = inner(normal, normal);
  const double before = inner(normal, leg(corners[0], from));
  const double after = inner(normal, leg(corners[0], to));
  if (before * after >= 0.0 || std::min(square(before), square(after)) <= square(tolerance) * area2)
    return std::nullopt;
  Piercing found{{}, false};
  for (int d = 0; d < 3; ++d)
    found.point[d] = from[d] + before / (before - after) * (to[d] - from[d]);
  for (int n = 0; n < 3; ++n) {
    const Point side = leg(corners[n], corners[(n + 1) % 3]);
    const double inward = inner(normal, normal_of(corners[n], corners[(n + 1) % 3], found.point));
    if (inward < -1e-12 * area2) return std::nullopt;
    found.is_on_rim |= square(inward) <= square(tolerance) * area2 * inner(side, side);
  }
  return found;
}

/// 1 or -1, by the side from which a ray towards greater x hits it, or 0. Two triangles find the
/// same for the edge that they share, so no ray slips between them or hits both.
int sense_of_hit(const Point& from, const Triangle& corners) {
  std::array<Point, 2> ends{};  // of its section at this z: where its rim falls, and where it rises
  bool is_cut = false;
  for (const auto& [low, high] : {std::pair(0, 1), {1, 2}, {0, 2}}) {
    const Point& start = corners[low];
    const Point& end = corners[high];
    if ((start[2] > from[2]) == (end[2] > from[2])) continue;
    const bool rises = (end[2] > from[2]) == (high == low + 1);
    const double share = (from[2] - start[2]) / (end[2] - start[2]);
    for (int d = 0; d < 2; ++d) ends[rises ? 1 : 0][d] = start[d] + share * (end[d] - start[d]);
    is_cut = true;
  }
  if (!is_cut || (ends[0][1] > from[1]) == (ends[1][1] > from[1])) return 0;
  const double share = (from[1] - ends[0][1]) / (ends[1][1] - ends[0][1]);
  if (ends[0][0] + share * (ends[1][0] - ends[0][0]) <= from[0]) return 0;
  return ends[1][1] > from[1] ? 1 : -1;
}

}  // namespace

ClosedSurface::ClosedSurface(const std::vector<Triangle>& triangles, const std::string& origin)
    : shells_(triangles, origin), tree_(shells_) {
  find_cavities(find_contacts(origin));
}

/// The pairs of shells that touch or cross.
ClosedSurface::Contacts ClosedSurface::find_contacts(const std::string& origin) const {
  Contacts contacts;
  for (const Shells::Edge& edge : shells_.edges) {
    const Point& from = shells_.vertices[edge.ends[0]];
    const Point& to = shells_.vertices[edge.ends[1]];
    tree_.along(from, to, edge.ends, [&](std::size_t n) {
      const Shells::Facet& facet = shells_.facets[n];
      const std::optional<Piercing> found =
          piercing(from, to, shells_.corners_of(facet), shells_.tolerance);
      if (!found) return;
      if (facet.shell != edge.shell) {
        contacts.insert(std::minmax(facet.shell, edge.shell));
      } else if (!found->is_on_rim || !shells_.is_oriented[edge.shell]) {
        throw InputError(origin,
                         fmt::format("the surface crosses itself at {}, in the file's unit. "
                                     "Unite its bodies, or make each a solid of its own",
                                     position_of(found->point)));
      }
    });
  }
  return contacts;
}

/// A shell lies wholly within those that it does not touch, and that hold both sides of each facet.
void ClosedSurface::find_cavities(const Contacts& contacts) {
  const std::size_t count = shells_.is_oriented.size();
  outer_.resize(count);
  std::vector<bool> is_seen(count);
  for (const Shells::Facet& facet : shells_.facets) {
    std::vector<std::size_t>& outer = outer_[facet.shell];
    const auto [a, b, c] = shells_.corners_of(facet);
    const Point normal = normal_of(a, b, c);
    if (inner(normal, normal) == 0.0 || (is_seen[facet.shell] && outer.empty())) continue;
    for (const double side : {-1.0, 1.0}) {
      const double step = side * shells_.tolerance / std::sqrt(inner(normal, normal));
      Point beside{};
      for (int d = 0; d < 3; ++d) beside[d] = (a[d] + b[d] + c[d]) / 3.0 + step * normal[d];
      const std::vector<std::size_t> round = shells_round(beside);
      if (!is_seen[facet.shell]) outer = round;
      is_seen[facet.shell] = true;
      const auto is_not_outer = [&](std::size_t other) {
        return other == facet.shell || contacts.count(std::minmax(other, facet.shell)) > 0 ||
               !std::binary_search(round.begin(), round.end(), other);
      };
      outer.erase(std::remove_if(outer.begin(), outer.end(), is_not_outer), outer.end());
    }
  }
  // From the outermost inwards, each is the opposite of the nearest round it.
  const auto is_shallower = [&](std::size_t one, std::size_t other) {
    return outer_[one].size() < outer_[other].size();
  };
  std::vector<std::size_t> order(count);
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(), is_shallower);
  is_cavity_.resize(count);
  for (const std::size_t shell : order) {
    const std::vector<std::size_t>& outer = outer_[shell];
    if (!outer.empty())
      is_cavity_[shell] = !is_cavity_[*std::max_element(outer.begin(), outer.end(), is_shallower)];
  }
}

std::vector<std::size_t> ClosedSurface::shells_round(const Point& point) const {
  for (int d = 0; d < 3; ++d) {
    if (point[d] < bounds().low[d] || point[d] > bounds().high[d]) return {};
  }
  boost::container::small_vector<std::pair<std::size_t, int>, 8> hits;  // by shell
  tree_.along_x(point, [&](std::size_t n) {
    const Shells::Facet& facet = shells_.facets[n];
    if (const int sense = sense_of_hit(point, shells_.corners_of(facet)))
      hits.emplace_back(facet.shell, sense * facet.weight);
  });
  std::sort(hits.begin(), hits.end());
  std::vector<std::size_t> round;
  for (auto hit = hits.begin(); hit != hits.end();) {
    const std::size_t shell = hit->first;
    int winding = 0;
    for (; hit != hits.end() && hit->first == shell; ++hit) winding += hit->second;
    if ((shells_.is_oriented[shell] ? winding : winding % 2) != 0) round.push_back(shell);
  }
  return round;
}

/// Whether it is in a body, and in none of that body's cavities.
bool ClosedSurface::encloses(const Point& point) const {
  const std::vector<std::size_t> round = shells_round(point);
  return std::any_of(round.begin(), round.end(), [&](std::size_t body) {
    const auto is_within_body = [&](std::size_t shell) {
      return std::binary_search(outer_[shell].begin(), outer_[shell].end(), body);
    };
    return !is_cavity_[body] && std::none_of(round.begin(), round.end(), is_within_body);
  });
}

}  // namespace cryoflame
