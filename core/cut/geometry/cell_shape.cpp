// Marching squares, with crossings found by bisection. A square is quartered where its wall is not
// straight, so that corners stay sharp.
#include "core/cut/geometry/cell_shape.hpp"

#include <utility>

namespace cryoflame {
namespace {

Point between(const Point& a, const Point& b, double share) {
  Point point{};
  for (int d = 0; d < 3; ++d) point[d] = a[d] + share * (b[d] - a[d]);
  return point;
}

Point moved(Point point, int axis, double by) {
  point[axis] += by;
  return point;
}

class Moments {
 public:
  void add(double size, const Point& centre) {
    size_ += size;
    for (int d = 0; d < 3; ++d) first_[d] += size * centre[d];
  }

  Portion portion() const {
    if (size_ <= 0.0) return {};
    return {size_, between({}, first_, 1.0 / size_)};
  }

 private:
  double size_ = 0.0;
  Point first_{};
};

class CellSurveyor {
 public:
  CellSurveyor(int dimension, const SolidAt& solid_at)
      : dimension_(dimension), solid_at_(solid_at) {}

  CellShape shape() {
    CellShape shape;
    for (int face = 0; face < 2 * dimension_; ++face) {
      Portion& portion = shape.faces[face] = section(face / 2, face % 2);
      if (portion.share < kLeastShare) portion = {};
      if (portion.share > 1.0 - kLeastShare) portion = CellShape::uniform(true).faces[face];
    }
    shape.fluid = dimension_ == 2 ? square({0.0, 0.0, 0.5}, 0, 1) : volume(shape);
    shape.wall = wall_.portion().centre;
    shape.is_pinched = solid_parts() > 1;
    shape.solid = solid_;
    const auto is_flush = [](const Portion& face) { return std::abs(face.share - 0.5) > 0.49; };
    if (shape.fluid.share < kLeastShare &&
        std::all_of(shape.faces.begin(), shape.faces.end(), is_flush))
      shape.faces = {};
    return shape;
  }

  Portion section(int axis, double position) {
    Point corner{0.0, 0.0, dimension_ == 2 ? 0.5 : 0.0};
    corner[axis] = position;
    return dimension_ == 2 ? line(corner, 1 - axis)
                           : square(corner, (axis + 1) % 3, (axis + 2) % 3);
  }

 private:
  /// Just inside the cell, so that a wall that lies on a face is on its far side.
  bool is_fluid(Point point) {
    constexpr double kInset = 1e-6;
    for (double& position : point) position = clamped(position, kInset, 1.0 - kInset);
    const int solid = solid_at_(point);
    if (solid != kNoSolid) solid_ = solid;
    return solid == kNoSolid;
  }

  /// Two faces ask for that of each edge.
  Point crossing(const Point& fluid, const Point& solid) {
    for (const auto& [from, to, found] : crossings_) {
      if (from == fluid && to == solid) return found;
    }
    return crossings_.emplace_back(std::array{fluid, solid, bisect(fluid, solid)})[2];
  }

  Point bisect(Point fluid, Point solid) {
    constexpr int kHalvings = 24;
    for (int n = 0; n < kHalvings; ++n) {
      const Point middle = between(fluid, solid, 0.5);
      (is_fluid(middle) ? fluid : solid) = middle;
    }
    return between(fluid, solid, 0.5);
  }

  Portion line(Point from, int axis) {
    constexpr int kPieces = 8;
    constexpr double kTrace = 1e-9;  // places a wall that the squares miss
    Moments fluid;
    for (int n = 0; n < kPieces; ++n, from[axis] += 1.0 / kPieces) {
      Point wet = from;
      Point other = moved(from, axis, 1.0 / kPieces);
      if (!is_fluid(wet)) std::swap(wet, other);
      if (!is_fluid(wet)) continue;
      if (!is_fluid(other)) wall_.add(kTrace, other = crossing(wet, other));
      fluid.add(std::abs(other[axis] - wet[axis]), between(wet, other, 0.5));
    }
    return fluid.portion();
  }

  Portion square(const Point& corner, int a, int b) {
    Moments fluid;
    add_square(corner, a, b, 1.0, fluid);
    return fluid.portion();
  }

  void add_square(const Point& corner, int a, int b, double size, Moments& fluid) {
    constexpr double kSmallest = 1.0 / 8.0;
    const std::array<Point, 4> corners = {corner, moved(corner, a, size),
                                          moved(moved(corner, a, size), b, size),
                                          moved(corner, b, size)};
    std::array<bool, 4> wet{};
    for (int n = 0; n < 4; ++n) wet[n] = is_fluid(corners[n]);
    std::vector<Point> outline;
    std::vector<Point> ends;
    for (int n = 0; n < 4; ++n) {
      const int next = (n + 1) % 4;
      if (wet[n]) outline.push_back(corners[n]);
      if (wet[n] == wet[next]) continue;
      ends.push_back(crossing(corners[wet[n] ? n : next], corners[wet[n] ? next : n]));
      outline.push_back(ends.back());
    }
    const bool is_simple = ends.empty() ? is_fluid(between(corner, corners[2], 0.5)) == wet[0]
                                        : ends.size() == 2 && is_straight(ends[0], ends[1], a, b);
    if (!is_simple && size > kSmallest) {
      for (const Point& far : corners)
        add_square(between(corner, far, 0.5), a, b, 0.5 * size, fluid);
      return;
    }
    for (std::size_t n = 2; n < outline.size(); ++n) {
      const auto leg = [&](std::size_t to, int axis) {
        return outline[to][axis] - outline[0][axis];
      };
      fluid.add(0.5 * (leg(n - 1, a) * leg(n, b) - leg(n - 1, b) * leg(n, a)),
                between(outline[0], between(outline[n - 1], outline[n], 0.5), 2.0 / 3.0));
    }
    if (ends.size() == 2) {
      wall_.add(std::hypot(ends[1][a] - ends[0][a], ends[1][b] - ends[0][b]),
                between(ends[0], ends[1], 0.5));
    }
  }

  /// Whether the wall passes close by the middle of this chord.
  bool is_straight(const Point& from, const Point& to, int a, int b) {
    constexpr double kSag = 0.01;
    const double length = std::hypot(to[a] - from[a], to[b] - from[b]);
    if (length < kSag) return true;
    const auto beside = [&](double distance) {
      return is_fluid(moved(moved(between(from, to, 0.5), a, distance * (to[b] - from[b]) / length),
                            b, distance * (from[a] - to[a]) / length));
    };
    return beside(kSag) != beside(-kSag);
  }

  /// By Gauss's rule, along the axis on which the section changes least.
  Portion volume(const CellShape& shape) {
    const auto change = [&](int d) {
      const auto low = shape.faces.begin() + std::ptrdiff_t{2} * d;
      const bool has_fluid = low[0].share + low[1].share > 0.0;
      return std::abs(low[1].share - low[0].share) + (has_fluid ? 0.0 : 2.0);
    };
    const int axis = std::min({0, 1, 2}, [&](int a, int b) { return change(a) < change(b); });
    Moments fluid;
    for (const int point : {-1, 0, 1}) {
      const Portion slice = section(axis, 0.5 + point * std::sqrt(0.15));
      fluid.add((point == 0 ? 8.0 : 5.0) / 18.0 * slice.share, slice.centre);
    }
    return fluid.portion();
  }

  int solid_parts() {
    const int points = dimension_ == 2 ? 9 : 5;
    const Box lattice{{}, {{points, points, dimension_ == 2 ? 1 : points}}};
    std::vector<bool> uncounted;
    for_each_in(lattice, [&](const Coordinates& at) {
      Point point{0.5, 0.5, 0.5};
      for (int d = 0; d < dimension_; ++d) point[d] = at[d] / (points - 1.0);
      uncounted.push_back(!is_fluid(point));
    });
    int parts = 0;
    for_each_in(lattice, [&](const Coordinates& seed) {
      if (!uncounted[lattice.position(seed)]) return;
      ++parts;
      for (std::vector<Coordinates> open{seed}; !open.empty();) {
        const Box around = intersection(lattice, cells_around(open.back()));
        open.pop_back();
        for_each_in(around, [&](const Coordinates& at) {
          if (!uncounted[lattice.position(at)]) return;
          uncounted[lattice.position(at)] = false;
          open.push_back(at);
        });
      }
    });
    return parts;
  }

  int dimension_;
  const SolidAt& solid_at_;
  Moments wall_;
  std::vector<std::array<Point, 3>> crossings_;
  int solid_ = kNoSolid;
};

}  // namespace

CellShape CellShape::uniform(bool is_fluid) {
  CellShape shape;
  shape.fluid.share = is_fluid ? 1.0 : 0.0;
  for (int face = 0; face < 6; ++face) {
    shape.faces[face] = shape.fluid;
    shape.faces[face].centre[face / 2] = face % 2;
  }
  return shape;
}

CellShape measure_cell(int dimension, const SolidAt& solid_at) {
  return CellSurveyor(dimension, solid_at).shape();
}

Portion measure_section(int dimension, const SolidAt& solid_at, double x) {
  return CellSurveyor(dimension, solid_at).section(0, x);
}

}  // namespace cryoflame
