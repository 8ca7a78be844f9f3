#include "core/problem/whole_solids.hpp"

#include <fmt/format.h>

#include <memory>
#include <random>
#include <unordered_set>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// Whether the solid meets this plane, within the mesh's section.
bool meets_plane(const Solid& solid, const Mesh& mesh, int axis, double position) {
  Box section = mesh.cells();
  section.end[axis] = 1;
  bool found = false;
  for_each_in(section, [&](const Coordinates& at) {
    Point point = mesh.centre(at);
    point[axis] = position;
    found = found || solid.inside.at(point) != 0.0;
  });
  return found;
}

/// Finds the cells of a lattice whose corners a wall parts. The lattice's points are the mesh's
/// corners, or with stepped walls its centres. Every rank finds the same, at a cost that does not
/// grow with the mesh: it looks for a wall at scattered points, and then follows it.
class WallFinder {
 public:
  explicit WallFinder(const Problem& problem) : problem_(problem), cells_(problem.mesh.cells()) {
    for (int d = 0; d < problem.mesh.dimension; ++d) {
      const MeshAxis& axis = problem.mesh.axes[d];
      // Just inside the mesh, beyond which a solid need not be defined.
      planes_[d] = axis.faces;
      planes_[d].front() += 1e-6 * axis.width(0);
      planes_[d].back() -= 1e-6 * axis.width(axis.cells() - 1);
      if (problem.has_cut_walls) continue;
      for (int i = 0; i < axis.cells(); ++i) planes_[d][i] = axis.centre(i);
      planes_[d].pop_back();
      if (axis.cells() == 1) planes_[d].push_back(planes_[d].back());
      cells_.end[d] = static_cast<int>(planes_[d].size()) - 1;
    }
  }

  /// With the solid that parts each.
  std::vector<std::pair<Coordinates, const Solid*>> walled_cells() && {
    constexpr Index kMostSamples = 500'000;
    std::mt19937_64 random;  // whose numbers are the same on every machine
    std::unordered_set<Index> tried;
    for (Index n = 0; n < std::min(256 * cells_.count(), kMostSamples); ++n) {
      Coordinates at{};
      Point point{};
      for (int d = 0; d < dimension(); ++d) {
        const double position = 0x1p-32 * static_cast<double>(random() >> 32) * cells_.end[d];
        at[d] = static_cast<int>(position);
        point[d] =
            planes_[d][at[d]] + (position - at[d]) * (planes_[d][at[d] + 1] - planes_[d][at[d]]);
      }
      if (problem_.solid_at(point) == nullptr || !tried.insert(cells_.position(at)).second)
        continue;
      // What holds none of its corners may be very thin.
      const int probes = count_solid(corners_of(only(at))) == 0 ? kMostProbes : 32;
      // A needle or a sharp edge also parts a cell's corners, but the fluid joins them close by.
      if (solid_on_a_face(at) != nullptr ||
          (parting_solid(at, only(at), probes) != nullptr &&
           parting_solid(at, intersection(cells_, cells_around(at)), probes) != nullptr))
        follow(at);
    }
    return std::move(found_);
  }

 private:
  static constexpr int kMostProbes = 1024;  // along a way between two corners

  int dimension() const { return problem_.mesh.dimension; }

  static Box only(const Coordinates& at) { return {at, {{at[0] + 1, at[1] + 1, at[2] + 1}}}; }

  Box corners_of(Box cells) const {
    for (int d = 0; d < dimension(); ++d) ++cells.end[d];
    return cells;
  }

  Point point(const Coordinates& corner) const {
    Point result{};
    for (int d = 0; d < dimension(); ++d) result[d] = planes_[d][corner[d]];
    return result;
  }

  const Solid* solid_between(const Point& from, const Point& to, int probes) const {
    for (int n = 0; n < probes; ++n) {
      Point between{};
      for (int d = 0; d < 3; ++d) between[d] = from[d] + (n + 0.5) / probes * (to[d] - from[d]);
      if (const Solid* solid = problem_.solid_at(between)) return solid;
    }
    return nullptr;
  }

  Index count_solid(const Box& corners) const {
    Index count = 0;
    for_each_in(corners, [&](const Coordinates& corner) {
      count += problem_.solid_at(point(corner)) != nullptr ? 1 : 0;
    });
    return count;
  }

  /// One that covers a high face, but neither of its cells' centres. A stencil would reach through
  /// it.
  const Solid* solid_on_a_face(const Coordinates& at) const {
    for (int d = 0; d < dimension() && problem_.has_cut_walls; ++d) {
      Box face = corners_of(only(at));
      ++face.begin[d];
      const Coordinates across = neighbour(at, d, 1);
      if (cells_.holds(across) && count_solid(face) == face.count() && problem_.is_fluid(at) &&
          problem_.is_fluid(across))
        return problem_.solid_at(problem_.mesh.face_centre(at, d, 1));
    }
    return nullptr;
  }

  /// Null if straight ways through the fluid, within these cells, join the cell's fluid corners.
  const Solid* parting_solid(const Coordinates& at, const Box& within, int probes) const {
    const Box own = corners_of(only(at));
    const Box corners = corners_of(within);
    std::vector<bool> is_open(corners.count());  // fluid, and not yet reached
    std::vector<Coordinates> reached;
    Index wanted = 0;
    for_each_in(corners, [&](const Coordinates& corner) {
      if (problem_.solid_at(point(corner)) != nullptr) return;
      if (own.holds(corner) && wanted++ == 0) return reached.push_back(corner);
      is_open[corners.position(corner)] = true;
    });
    const Solid* parting = nullptr;
    for (std::size_t n = 0; n < reached.size() && wanted > 1; ++n) {
      const Coordinates from = reached[n];
      for_each_in(intersection(corners, cells_around(from)), [&](const Coordinates& to) {
        if (!is_open[corners.position(to)]) return;
        if (const Solid* solid = solid_between(point(from), point(to), probes)) {
          parting = solid;
          return;
        }
        is_open[corners.position(to)] = false;
        reached.push_back(to);
        wanted -= own.holds(to) ? 1 : 0;
      });
    }
    return wanted > 1 ? parting : nullptr;
  }

  void follow(const Coordinates& first) {
    for (std::vector<Coordinates> open{first}; !open.empty();) {
      const Coordinates at = open.back();
      open.pop_back();
      if (!followed_.insert(cells_.position(at)).second) continue;
      const Solid* solid = solid_on_a_face(at);
      if (solid == nullptr) solid = parting_solid(at, only(at), kMostProbes);
      if (solid == nullptr) continue;
      found_.emplace_back(at, solid);
      for_each_in(intersection(cells_, cells_around(at)),
                  [&](const Coordinates& next) { open.push_back(next); });
    }
  }

  const Problem& problem_;
  Box cells_;
  std::array<std::vector<double>, 3> planes_;
  std::unordered_set<Index> followed_;
  std::vector<std::pair<Coordinates, const Solid*>> found_;
};

}  // namespace

void wrap_solids(Problem& problem) {
  for (Solid& solid : problem.solids) {
    for (int d = 0; d < problem.mesh.dimension; ++d) {
      if (!problem.is_periodic(d)) continue;
      const MeshAxis& axis = problem.mesh.axes[d];
      const double period = axis.length();
      std::vector<double> shifts;
      for (const int way : {-1, 1}) {
        const double seam = way < 0 ? axis.faces.front() : axis.faces.back();
        if (meets_plane(solid, problem.mesh, d, seam + way * 1e-6 * period))
          shifts.push_back(way * period);
      }
      // What goes on without end, as a wall or a half space does, is no body.
      const auto goes_on = [&](double shift) {
        return meets_plane(solid, problem.mesh, d,
                           shift + (shift < 0.0 ? axis.faces.front() : axis.faces.back()));
      };
      if (shifts.empty() || std::any_of(shifts.begin(), shifts.end(), goes_on)) continue;
      solid.inside.function = [own = solid.inside.function, shifts, d](const Point& point,
                                                                       double time) {
        bool inside = own(point, time) != 0.0;
        for (const double shift : shifts) {
          Point image = point;
          image[d] += shift;
          inside = inside || own(image, time) != 0.0;
        }
        return inside ? 1.0 : 0.0;
      };
    }
  }
}

void thicken_solids(Problem& problem) {
  if (problem.solids.empty()) return;
  const auto walled = WallFinder(problem).walled_cells();
  for (Solid& solid : problem.solids) {
    const auto filled = std::make_shared<std::unordered_set<Index>>();
    for (const auto& [at, parting] : walled) {
      if (parting != &solid) continue;
      if (!problem.has_cut_walls) {
        throw InputError(
            solid.inside.origin,
            fmt::format(
                "near {} it holds no cell's centre, so it would leak; refine the mesh there{}",
                problem.mesh.describe(problem.mesh.centre(at)),
                problem.mesh.dimension > 1 ? ", or have `mesh.walls: cut`" : ""));
      }
      filled->insert(problem.mesh.cells().position(at));
      solid.thickened.push_back(at);
    }
    if (filled->empty()) continue;
    solid.inside.function = [own = solid.inside.function, mesh = problem.mesh, filled](
                                const Point& point, double time) {
      return filled->count(mesh.cells().position(mesh.cell_at(point))) > 0 ? 1.0 : own(point, time);
    };
  }
}

}  // namespace cryoflame
