#include "core/cut/geometry/cut_mesh.hpp"

#include "physics/constants.hpp"
#include "physics/host_threads.hpp"

namespace cryoflame {
namespace {

constexpr double kMostProbes = 2e7;  // over the whole mesh
constexpr int kMostHops = 3;         // from a fragment to its host
// Two cells whose views of a face differ by more than this have a wall that lies on it.
constexpr double kSameShare = 1e-3;

}  // namespace

CutMesh::CutMesh(const Mesh& mesh, const MeshSides& sides, SolidAt solid_at)
    : mesh_(mesh),
      cells_(mesh.cells()),
      sides_(sides),
      solid_at_(std::move(solid_at)),
      probes_(static_cast<int>(
          std::min(kMostProbes / static_cast<double>(mesh.cell_count()) / mesh.dimension, 16.0))) {}

Coordinates CutMesh::brought_in(Coordinates at) const {
  for (int d = 0; d < mesh_.dimension; ++d) {
    const int cells = mesh_.axes[d].cells();
    if (sides_[d][0] == MeshSide::kPeriodic) at[d] = (at[d] % cells + cells) % cells;
  }
  return at;
}

bool CutMesh::holds(const Coordinates& at) const { return cells_.holds(wrapped(at)); }

double CutMesh::width(const Coordinates& at, int axis) const {
  return mesh_.axes[axis].width(wrapped(at)[axis]);
}

Point CutMesh::point(const Coordinates& at, const Point& within) const {
  const Coordinates own = wrapped(at);
  Point result{};
  for (int d = 0; d < mesh_.dimension; ++d) {
    const MeshAxis& axis = mesh_.axes[d];
    const int periods = (at[d] - own[d]) / axis.cells();
    result[d] =
        axis.centre(own[d]) + (within[d] - 0.5) * axis.width(own[d]) + periods * axis.length();
  }
  return result;
}

void CutMesh::survey(const Box& cells) {
  Box own = intersection(cells_, cells);
  Box corners = own;
  for (int d = 0; d < mesh_.dimension; ++d) ++corners.end[d];
  survey(Fact::kSolidCorner, corners);
  survey(Fact::kSolidCentre, own);
  survey(Fact::kMixed, own);
  std::vector<std::pair<Coordinates, CellShape*>> mixed;
  for_each_in(own, [&](const Coordinates& at) {
    if (is_mixed(at)) mixed.emplace_back(at, &shapes_[cells_.position(at)]);
  });
  in_parallel(mixed.size(), [&](std::size_t n) {
    *mixed[n].second = measure_cell(mesh_.dimension, in_unit_cell(mixed[n].first));
  });
  for (int d = 0; d < mesh_.dimension; ++d) {  // whose neighbours are all known
    ++own.begin[d];
    --own.end[d];
  }
  std::vector<std::uint8_t> is_near(own.count());
  for (const auto& cell : mixed) {
    for_each_in(intersection(own, cells_around(cell.first)),
                [&](const Coordinates& at) { is_near[own.position(at)] = 1; });
  }
  survey(Fact::kCut, own, std::move(is_near));
}

void CutMesh::survey(Fact fact, const Box& within, std::vector<std::uint8_t> values) {
  values.resize(within.count(), 1);
  for_each_in_parallel(within, [&](const Coordinates& at) {
    std::uint8_t& value = values[within.position(at)];
    if (value != 0 && !find(fact, at)) value = 0;
  });
  surveyed_[static_cast<int>(fact)] = within;
  survey_[static_cast<int>(fact)] = std::move(values);
}

bool CutMesh::beyond_survey(Fact fact, const Coordinates& at) const {
  Box corners = cells_;
  for (int d = 0; d < 3; ++d) ++corners.end[d];
  const Index position = corners.position(at);
  std::uint8_t& bits = facts_[position / 64][position % 64];
  const int known = 1 << 2 * static_cast<int>(fact);
  if ((bits & known) == 0) {
    const bool holds = find(fact, at);
    bits |= holds ? 3 * known : known;
  }
  return (bits & 2 * known) != 0;
}

bool CutMesh::find(Fact fact, const Coordinates& at) const {
  if (fact == Fact::kMixed) return find_mixed(at);
  if (fact == Fact::kCut) return find_cut(at);
  if (fact == Fact::kSolidCentre) return solid_at_(mesh_.centre(at)) != kNoSolid;
  Point corner{};
  for (int d = 0; d < mesh_.dimension; ++d) corner[d] = mesh_.axes[d].faces[at[d]];
  return solid_at_(corner) != kNoSolid;
}

bool CutMesh::is_fluid(const Coordinates& at) const {
  return !remembered(Fact::kSolidCentre, wrapped(at));
}

SolidAt CutMesh::in_unit_cell(const Coordinates& at) const {
  const Coordinates own = wrapped(at);
  Point widths{};
  for (int d = 0; d < mesh_.dimension; ++d) widths[d] = width(own, d);
  return [this, centre = point(own), widths](Point within) {
    for (int d = 0; d < 3; ++d) within[d] = centre[d] + (within[d] - 0.5) * widths[d];
    return solid_at_(within);
  };
}

bool CutMesh::find_mixed(const Coordinates& at) const {
  const bool solid = !is_fluid(at);
  bool mixed = false;
  for_each_in({at, {{at[0] + 2, at[1] + 2, at[2] + mesh_.dimension - 1}}},
              [&](const Coordinates& corner) {
                mixed = mixed || solid != remembered(Fact::kSolidCorner, corner);
              });
  for (int n = 0; n < probes_ && !mixed; ++n) {
    const double along = (n + 0.5) / probes_;
    mixed = solid != (solid_at_(point(at, {along, along, along})) != kNoSolid);
  }
  return mixed;
}

const CellShape& CutMesh::shape(const Coordinates& at) const {
  static const std::array uniform = {CellShape::uniform(false), CellShape::uniform(true)};
  const Coordinates own = wrapped(at);
  if (!is_mixed(own)) return uniform[is_fluid(own) ? 1 : 0];
  const Index position = cells_.position(own);
  if (const auto known = shapes_.find(position); known != shapes_.end()) return known->second;
  return shapes_[position] = measure_cell(mesh_.dimension, in_unit_cell(own));
}

double CutMesh::fluid_fraction(const Coordinates& at) const {
  const Portion& fluid = shape(at).fluid;
  const double radii = mesh_.axisymmetric ? point(at, fluid.centre)[1] / point(at)[1] : 1.0;
  return host(at) ? fluid.share * radii : 0.0;
}

Portion CutMesh::shared_face(const Coordinates& at, int axis, int side) const {
  const Portion& own = shape(at).faces[2 * axis + side];
  const Coordinates across = neighbour(at, axis, side);
  if (own.share == 0.0 || !holds(across)) return own;
  const Portion& other = shape(across).faces[2 * axis + 1 - side];
  Portion shared = other.share < own.share ? other : own;
  if (shared.share > 0.0 && std::abs(own.share - other.share) < kSameShare) {
    shared.share = 0.5 * (own.share + other.share);
    for (int d = 0; d < 3; ++d) shared.centre[d] = 0.5 * (own.centre[d] + other.centre[d]);
  }
  shared.centre[axis] = side;
  return shared;
}

// Across its widest opening, or along an inflow or an outlet that it touches.
std::optional<Coordinates> CutMesh::host_within(const Coordinates& at, int hops) const {
  if (is_fluid(at)) return at;
  if (hops == 0 || shape(at).solid == kNoSolid) return std::nullopt;
  if (const std::optional<Coordinates> nearer = host_within(at, hops - 1)) return nearer;
  std::optional<Coordinates> best;
  double best_merit = 0.0;
  for (int face = 0; face < 2 * mesh_.dimension; ++face) {
    const int axis = face / 2;
    const Coordinates across = neighbour(at, axis, face % 2);
    const double share = shared_face(at, axis, face % 2).share;
    if (share == 0.0 || !holds(across)) continue;
    const int behind = 1 - face % 2;
    const bool leaves_side = sides_[axis][behind] == MeshSide::kOpen &&
                             !holds(neighbour(at, axis, behind)) &&
                             shared_face(at, axis, behind).share > 0.0;
    const double merit = share + (leaves_side ? 1.0 : 2.0);
    if (merit < best_merit + kSameShare) continue;  // so that rounding breaks no symmetry
    if (const std::optional<Coordinates> found = host_within(across, hops - 1)) {
      best = found;
      best_merit = merit;
    }
  }
  return best;
}

std::optional<Coordinates> CutMesh::host(const Coordinates& at) const {
  if (is_fluid(at)) return at;
  const Coordinates own = wrapped(at);
  if (!is_mixed(own)) return std::nullopt;
  const auto [entry, is_new] = hosts_.try_emplace(cells_.position(own));
  if (is_new) entry->second = host_within(own, kMostHops);
  std::optional<Coordinates> found = entry->second;
  for (int d = 0; found && d < 3; ++d) (*found)[d] += at[d] - own[d];
  return found;
}

double CutMesh::face_area(const Coordinates& at, int axis, const Portion& portion) const {
  return portion.share * width(at, (axis + 1) % 3) * width(at, (axis + 2) % 3) *
         (mesh_.axisymmetric ? 2.0 * kPi * std::abs(point(at, portion.centre)[1]) : 1.0);
}

Opening CutMesh::opening(const Coordinates& at, int axis, int side) const {
  Portion face = shared_face(at, axis, side);
  const Coordinates across = neighbour(at, axis, side);
  if (face.share > 0.0 && (!host(at) || (holds(across) && !host(across)))) face.share = 0.0;
  return {at, axis, side, face.share, face_area(at, axis, face), point(at, face.centre)};
}

bool CutMesh::is_cut(const Coordinates& at) const {
  const Coordinates own = wrapped(at);
  return remembered(Fact::kCut, own) ||
         (!marked_.empty() && marked_.count(cells_.position(own)) > 0);
}

bool CutMesh::find_cut(const Coordinates& at) const {
  if (!is_fluid(at)) return false;
  const bool is_uniform = !is_mixed(at);
  bool cut = !is_uniform && shape(at).fluid.share < 1.0 - kLeastShare;
  for (int face = 0; face < 2 * mesh_.dimension && !cut; ++face) {
    const Coordinates across = neighbour(at, face / 2, face % 2);
    if (is_uniform && !(holds(across) && is_mixed(wrapped(across)))) continue;
    const double stepped = holds(across) && !is_fluid(across) ? 0.0 : 1.0;
    cut = shape(at).faces[face].share < 1.0 || shared_face(at, face / 2, face % 2).share != stepped;
  }
  return cut;
}

// With the cell's openings, they close its surface exactly.
void CutMesh::add_walls(const Coordinates& at, std::vector<WallPiece>& walls) const {
  const CellShape& own = shape(at);
  const auto solid_in = [&](const Coordinates& cell) {
    return shape(cell).solid != kNoSolid ? shape(cell).solid : solid_at_(point(wrapped(cell)));
  };
  WallPiece crossing{point(at, own.wall), {}, own.solid, at};
  double size = 0.0;
  for (int face = 0; face < 2 * mesh_.dimension; ++face) {
    const int axis = face / 2;
    const int outward = 2 * (face % 2) - 1;
    const Portion& seen = own.faces[face];
    Portion open = shared_face(at, axis, face % 2);
    if (opening(at, axis, face % 2).share == 0.0) open.share = 0.0;
    if (seen.share - open.share >= kSameShare || own.solid == kNoSolid) {
      Portion flush{seen.share - open.share, {}};
      for (int d = 0; d < 3; ++d)
        flush.centre[d] = (seen.share * seen.centre[d] - open.share * open.centre[d]) / flush.share;
      if (flush.share > 0.0) {
        const int solid = std::max(solid_in(neighbour(at, axis, face % 2)), 0);
        WallPiece& piece = walls.emplace_back(WallPiece{point(at, flush.centre), {}, solid, at});
        piece.area[axis] = outward * face_area(at, axis, flush);
      }
      open = seen;
    }
    if (axis == 1) open.centre[1] = own.wall[1];  // a ring's area is that at the wall's radius
    crossing.area[axis] -= outward * face_area(at, axis, open);
    size += face_area(at, axis, open);
  }
  if (std::hypot(crossing.area[0], crossing.area[1], crossing.area[2]) > 1e-12 * size)
    walls.push_back(crossing);
}

ControlVolume CutMesh::control_volume(const Coordinates& at) const {
  constexpr Index kKept = 8191;
  volumes_.resize(kKept);
  ControlVolume& kept = volumes_[cells_.position(wrapped(at)) % kKept];
  if (kept.members.empty() || !(kept.members.front() == at)) kept = measure_volume(at);
  return kept;
}

ControlVolume CutMesh::measure_volume(const Coordinates& at) const {
  // Where a passage narrows to a slit, a volume that the time step could not bear is made larger.
  constexpr double kMostOpenings = 2.5;  // along one axis, for each whole cell of volume
  ControlVolume result{0.0, {at}, {}, {}};
  double cells = 0.0;
  Point openings{};
  for (std::size_t n = 0; n < result.members.size(); ++n) {
    const Coordinates member = result.members[n];
    Portion fluid = shape(member).fluid;
    if (n == 0) fluid.share = std::max(fluid.share, kLeastShare);
    cells += fluid.share;
    result.volume += face_area(member, 0, fluid) * width(member, 0);
    add_walls(member, result.walls);
    for (int face = 0; face < 2 * mesh_.dimension; ++face) {
      const Opening open = opening(member, face / 2, face % 2);
      if (open.share == 0.0) continue;
      const Coordinates across = neighbour(member, face / 2, face % 2);
      if (!holds(across) && member[open.axis] != at[open.axis]) {
        WallPiece& closed =
            result.walls.emplace_back(WallPiece{open.centre, {}, shape(member).solid, member});
        closed.area[open.axis] = (2 * open.side - 1) * open.area;
        if (open.area == 0.0) result.walls.pop_back();  // on the axis
        continue;
      }
      result.openings.push_back(open);
      if (!holds(across) || !(host(across) == at)) {
        openings[open.axis] += open.share;
      } else if (std::count(result.members.begin(), result.members.end(), across) == 0) {
        result.members.push_back(across);
      }
    }
  }
  const double crowding = *std::max_element(openings.begin(), openings.end()) / cells;
  result.volume *= std::max(crowding / kMostOpenings, 1.0);
  return result;
}

double CutMesh::section_area(const Coordinates& at, double x) const {
  return face_area(
      at, 0,
      is_mixed(at) ? measure_section(mesh_.dimension, in_unit_cell(at), x) : shape(at).fluid);
}

bool CutMesh::has_thin_gap(const Coordinates& at) const {
  if (!is_mixed(wrapped(at))) return false;
  const CellShape& own = shape(at);
  return own.is_pinched || (own.fluid.share > kLeastShare && !host(at));
}

}  // namespace cryoflame
