#include "core/mesh/mesh.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "physics/constants.hpp"
#include "physics/errors.hpp"
#include "table/geometric_series.hpp"

namespace cryoflame {
namespace {

using Widths = std::vector<double>;

/// In proportion only; `build_axis` scales them to the segment.
Widths geometric_widths(std::size_t cells, double ratio) {
  Widths widths(cells, 1.0);
  for (std::size_t i = 1; i < cells; ++i) widths[i] = ratio * widths[i - 1];
  return widths;
}

Widths scaled(Widths widths, const AxisSegment& segment) {
  const double scale =
      (segment.to - segment.from) / std::accumulate(widths.begin(), widths.end(), 0.0);
  for (double& width : widths) width *= scale;
  return widths;
}

/// The fewest cells that fill the segment, starting beside a cell of `neighbour_width`.
Widths widths_growing_from(double neighbour_width, const AxisSegment& segment) {
  constexpr std::size_t kMostCells = 10'000'000;
  if (segment.growth < 1.0) {
    throw InputError(segment.origin, "a segment without `cells` needs a `growth` of at least 1");
  }
  const double length = segment.to - segment.from;
  std::size_t cells = 0;
  for (double filled = 0.0; filled < length * (1.0 - 1e-9); ++cells) {
    filled = segment.growth * (filled + neighbour_width);
    if (cells == kMostCells)
      throw InputError(segment.origin, "it would need over 10,000,000 cells");
  }
  return scaled(geometric_widths(cells, geometric_ratio(neighbour_width, cells, length)), segment);
}

Widths segment_widths(const std::vector<AxisSegment>& segments, std::size_t s) {
  const auto given = [](const AxisSegment& segment) {
    return scaled(geometric_widths(*segment.cells, segment.growth), segment);
  };
  if (segments[s].cells) return given(segments[s]);
  if (s > 0 && segments[s - 1].cells) {
    return widths_growing_from(given(segments[s - 1]).back(), segments[s]);
  }
  if (s + 1 < segments.size() && segments[s + 1].cells) {
    Widths widths = widths_growing_from(given(segments[s + 1]).front(), segments[s]);
    std::reverse(widths.begin(), widths.end());
    return widths;
  }
  throw InputError(segments[s].origin, "it needs `cells`, or a neighbouring segment that has them");
}

}  // namespace

int MeshAxis::cell_at(double position) const {
  const auto above = std::upper_bound(faces.begin() + 1, faces.end() - 1, position);
  return static_cast<int>(above - faces.begin()) - 1;
}

bool MeshAxis::holds(double position) const {
  const double slack = 1e-9 * length();
  return position >= faces.front() - slack && position <= faces.back() + slack;
}

Point Mesh::centre(const Coordinates& at) const {
  return {axes[0].centre(at[0]), axes[1].centre(at[1]), axes[2].centre(at[2])};
}

Coordinates Mesh::cell_at(const Point& point) const {
  return {{axes[0].cell_at(point[0]), axes[1].cell_at(point[1]), axes[2].cell_at(point[2])}};
}

Point Mesh::face_centre(const Coordinates& at, int axis, int side) const {
  Point point = centre(at);
  point[axis] = axes[axis].faces[at[axis] + side];
  return point;
}

double Mesh::face_area(const Coordinates& at, int axis, int side) const {
  double area = axisymmetric ? 2.0 * kPi * face_centre(at, axis, side)[1] : 1.0;
  for (int d = 0; d < 3; ++d) area *= d == axis ? 1.0 : axes[d].width(at[d]);
  return area;
}

std::string Mesh::describe(const Point& point) const {
  std::string text;
  for (int d = 0; d < dimension; ++d) {
    text += fmt::format("{}{} = {:.6g} m", d == 0 ? "" : ", ", kAxisNames[d], point[d]);
  }
  return text;
}

MeshAxis build_axis(const std::vector<AxisSegment>& segments) {
  for (const AxisSegment& segment : segments) {
    if (segment.to > segment.from) continue;
    throw InputError(segment.origin, fmt::format("`to` ({:g} m) must lie beyond `from` ({:g} m)",
                                                 segment.to, segment.from));
  }
  MeshAxis axis{{segments.front().from}};
  for (std::size_t s = 0; s < segments.size(); ++s) {
    // Extended precision keeps the faces of a long uniform segment evenly spaced.
    long double face = segments[s].from;
    for (const double width : segment_widths(segments, s)) {
      face += width;
      if (!(static_cast<double>(face) > axis.faces.back())) {
        throw InputError(segments[s].origin, "its `growth` leaves a cell with no width");
      }
      axis.faces.push_back(static_cast<double>(face));
    }
    axis.faces.back() = segments[s].to;
  }
  return axis;
}

}  // namespace cryoflame
