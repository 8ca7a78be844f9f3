#include "core/cut/cut_layout.hpp"

#include <map>

#include "core/problem/patches.hpp"
#include "core/problem/ports.hpp"

namespace cryoflame {
namespace {

Vector cross(const Vector& a, const Vector& b) {
  return {{a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]}};
}

class CutLister {
 public:
  explicit CutLister(const Block& block)
      : block_(block),
        mesh_(*block.cut_mesh()),
        ports_(block.problem()),
        in_substeps_(block.problem().may_take_substeps()) {}

  CutLayout layout() && {
    for_each_in(block_.cells(), [&](const Coordinates& at) {
      if (block_.is_cut(at)) stencil(block_.in_mesh(at));
    });
    for_each_in(block_.cells(), [&](const Coordinates& at) {
      if (block_.is_cut(at)) add_cell(at);
      add_mesh_cell(at);
    });
    for (const Coordinates& at : sloped_) add_links(at);
    return std::move(layout_);
  }

 private:
  int number(const Coordinates& at, std::map<Index, int>& numbers, std::vector<Coordinates>& list) {
    const Coordinates own = mesh_.wrapped(at);
    const auto [entry, is_new] =
        numbers.emplace(block_.problem().mesh.cells().position(own), list.size());
    if (is_new) list.push_back(own);
    return entry->second;
  }

  int slot(const Coordinates& at) { return number(at, slots_, layout_.gathered); }
  int stencil(const Coordinates& at) { return number(at, stencils_, sloped_); }

  void add_links(const Coordinates& at) {
    std::vector<Coordinates> neighbours;
    for (const Opening& open : mesh_.control_volume(at).openings) {
      const Coordinates across = neighbour(open.cell, open.axis, open.side);
      if (!mesh_.holds(across)) continue;
      const Coordinates other = mesh_.host(across).value();
      if (!(other == at) && std::count(neighbours.begin(), neighbours.end(), other) == 0)
        neighbours.push_back(other);
    }
    std::vector<Vector> steps;  // in cells, so that a flat cell weighs its axes alike
    for (const Coordinates& other : neighbours) {
      Vector& step = steps.emplace_back(from_to(mesh_.point(at), mesh_.point(other)));
      for (int d = 0; d < 3; ++d) step[d] /= mesh_.width(at, d);
    }
    const auto first = static_cast<int>(layout_.links.size());
    auto other = neighbours.begin();
    for (Vector weight : slope_weights(steps)) {
      for (int d = 0; d < 3; ++d) weight[d] /= mesh_.width(at, d);
      layout_.links.push_back({slot(*other++), weight});
    }
    layout_.stencils.push_back({slot(at), {first, static_cast<int>(layout_.links.size())}});
  }

  void add_cell(const Coordinates& in_block) {
    const Coordinates at = block_.in_mesh(in_block);
    const ControlVolume volume = mesh_.control_volume(at);
    const auto first_face = static_cast<int>(layout_.faces.size());
    const auto first_wall = static_cast<int>(layout_.walls.size());
    for (const Opening& open : volume.openings) add_face(at, open);
    for (int n = 0; n < 2 * block_.dimension(); ++n) {
      if (mesh_.holds(neighbour(at, n / 2, n % 2))) continue;
      layout_.faces.push_back({CutFace::kSide,
                               n / 2,
                               n % 2,
                               block_.side_area(at, n / 2, n % 2),
                               1.0,
                               1.0 / mesh_.width(at, n / 2),
                               {},
                               -1,
                               {},
                               {}});
    }
    int number = 0;
    for (const WallPiece& piece : volume.walls) {
      CutWall& wall = layout_.walls.emplace_back(cut_wall(mesh_, at, piece));
      wall.port = ports_.number(at, number++);
      if (wall.port >= 0)
        layout_.faces.push_back({CutFace::kPort, 0, 0, wall.area, 1.0, 0.0, {}, wall.port, {}, {}});
    }
    layout_.cells.push_back({block_.grid().cell(in_block),
                             volume.volume,
                             {first_face, static_cast<int>(layout_.faces.size())},
                             {first_wall, static_cast<int>(layout_.walls.size())}});
  }

  void add_face(const Coordinates& at, const Opening& open) {
    const Coordinates across = neighbour(open.cell, open.axis, open.side);
    if (!mesh_.holds(across)) return;
    const Coordinates other = mesh_.host(across).value();
    const CutFace::Kind kind =
        other == at ? CutFace::kInner : (mesh_.is_cut(other) ? CutFace::kShared : CutFace::kWhole);
    if (kind == CutFace::kInner && !in_substeps_) return;
    Array<int, 2> slots{};
    if (in_substeps_) {
      slots[1 - open.side] = slot(open.cell);
      slots[open.side] = slot(across);
    }
    layout_.faces.push_back(
        {kind, open.axis, open.side, open.area, open.share,
         2.0 / (mesh_.width(open.cell, open.axis) + mesh_.width(across, open.axis)), slots,
         kind == CutFace::kShared ? stencil(other) : -1, from_to(mesh_.point(at), open.centre),
         from_to(mesh_.point(other), open.centre)});
  }

  bool is_member(const Coordinates& at) const {
    return mesh_.is_fluid(at) ? mesh_.is_cut(at) : mesh_.host(at).has_value();
  }

  void add_mesh_cell(const Coordinates& in_block) {
    const Cell cell = block_.grid().cell(in_block);
    if ((block_.kinds().host(cell.index) & cell_kind::kNearSolid) == 0 && !is_beside_cut(cell))
      return;
    const Coordinates at = block_.in_mesh(in_block);
    if (!mesh_.host(at)) return;  // most of a solid, whose faces are no member's
    if (is_member(at)) add_member(cell, at);
    for (int d = 0; d < block_.dimension() && in_substeps_; ++d) {
      add_member_face(in_block, at, d);
      if (in_block[d] + 1 == block_.cells().end[d])
        add_member_face(neighbour(in_block, d, 1), neighbour(at, d, 1), d);
    }
  }

  bool is_beside_cut(const Cell& cell) const {
    const std::uint8_t* own = &block_.kinds().host(cell.index);
    bool found = false;
    for (int d = 0; d < block_.dimension(); ++d) {
      const Index step = block_.grid().strides[d];
      found = found || cell_kind::is_cut(own[-step]) || cell_kind::is_cut(own[step]);
    }
    return found;
  }

  void add_member(const Cell& cell, const Coordinates& at) {
    const Coordinates host = mesh_.host(at).value();
    const ControlVolume volume = mesh_.control_volume(host);
    double own = DBL_MIN;
    double all = DBL_MIN;
    for (const Opening& open : volume.openings) {
      const double weight = open.area / mesh_.width(open.cell, open.axis);
      all += weight;
      own += open.cell == at ? weight : 0.0;
    }
    CutMember member{cell,
                     slot(host),
                     host == at ? volume.volume : 0.0,
                     own / all * volume.volume,
                     {},
                     handed_area(at, volume),
                     port_share(at, volume)};
    for (int n = 0; n < 2 * block_.dimension() && host == at; ++n) {
      if (mesh_.holds(neighbour(at, n / 2, n % 2))) continue;
      member.extra_side_area[n] =
          block_.side_area(at, n / 2, n % 2) - block_.problem().mesh.face_area(at, n / 2, n % 2);
    }
    layout_.members.push_back(member);
  }

  double port_share(const Coordinates& at, const ControlVolume& volume) const {
    double own = 0.0;
    double all = DBL_MIN;
    int number = 0;
    for (const WallPiece& piece : volume.walls) {
      if (ports_.number(mesh_.wrapped(volume.members.front()), number++) < 0) continue;
      const double area = cut_wall(mesh_, at, piece).area;
      all += area;
      own += piece.cell == at ? area : 0.0;
    }
    return own / all;
  }

  Vector handed_area(const Coordinates& at, const ControlVolume& volume) const {
    const Coordinates& host = volume.members.front();
    Vector area{};
    for (const Opening& open : volume.openings) {
      if (open.cell == host || !(at == host || at == open.cell) ||
          mesh_.holds(neighbour(open.cell, open.axis, open.side)) ||
          !patch_at(block_.problem(), open.axis, open.side, mesh_.wrapped(host)).is_open())
        continue;
      area[open.axis] += (at == host ? -1 : 1) * (2 * open.side - 1) * open.area;
    }
    return area;
  }

  void add_member_face(const Coordinates& in_block, const Coordinates& high, int axis) {
    const std::array cells{neighbour(high, axis, 0), high};
    const auto has_fluid = [&](const Coordinates& at) { return mesh_.holds(at) && mesh_.host(at); };
    if (!has_fluid(cells[0]) || !has_fluid(high) || !(is_member(cells[0]) || is_member(high)))
      return;
    const Opening open = mesh_.opening(high, axis, 0);
    MemberFace face{block_.grid().cell(in_block), axis, open.share, {}, {}, {}};
    for (const int side : {0, 1}) {
      const Coordinates host = mesh_.host(cells[side]).value();
      Point sampled = open.centre;
      sampled[axis] = mesh_.point(cells[side])[axis];
      face.hosts[side] = slot(host);
      face.stencils[side] = mesh_.is_cut(host) ? stencil(host) : -1;
      face.offsets[side] = from_to(mesh_.point(host), sampled);
    }
    layout_.member_faces.push_back(face);
  }

  const Block& block_;
  const CutMesh& mesh_;
  PortFaces ports_;
  bool in_substeps_;
  CutLayout layout_;
  std::vector<Coordinates> sloped_;
  std::map<Index, int> slots_;
  std::map<Index, int> stencils_;
};

}  // namespace

void CutLayout::renumber(const std::function<int(int)>& slot) {
  for (SlopeLink& link : links) link.slot = slot(link.slot);
  for (SlopeStencil& stencil : stencils) stencil.slot = slot(stencil.slot);
  for (CutMember& member : members) member.host = slot(member.host);
  for (const int side : {0, 1}) {
    for (CutFace& face : faces) face.slots[side] = slot(face.slots[side]);
    for (MemberFace& face : member_faces) face.hosts[side] = slot(face.hosts[side]);
  }
}

CutLayout lay_out_cut_cells(const Block& block) { return CutLister(block).layout(); }

CutWall cut_wall(const CutMesh& mesh, const Coordinates& at, const WallPiece& piece) {
  const double area = std::hypot(piece.area[0], piece.area[1], piece.area[2]);
  return {{{piece.area[0] / area, piece.area[1] / area, piece.area[2] / area}},
          area,
          from_to(mesh.point(at), piece.centre)};
}

double sampling_distance(const CutMesh& mesh, const Coordinates& at, const CutWall& wall) {
  double depth2 = 0.0;
  for (int d = 0; d < 3; ++d) depth2 += square(wall.normal[d] * mesh.width(at, d));
  return std::max(dot(wall.from_own, wall.normal), 0.5 * std::sqrt(depth2));
}

Vector from_to(const Point& from, const Point& to) {
  return {{to[0] - from[0], to[1] - from[1], to[2] - from[2]}};
}

std::vector<Vector> slope_weights(std::vector<Vector> steps) {
  constexpr double kRidge = 1e-8;
  std::array<Vector, 3> moments{};
  for (int a = 0; a < 3; ++a) {
    moments[a][a] = kRidge;
    for (const Vector& step : steps) {
      for (int b = 0; b < 3; ++b) moments[a][b] += step[a] * step[b] / dot(step, step);
    }
  }
  const double determinant = dot(moments[0], cross(moments[1], moments[2]));
  for (Vector& step : steps) {
    const Vector own = step;
    for (int a = 0; a < 3; ++a) {
      step[a] = dot(cross(moments[(a + 1) % 3], moments[(a + 2) % 3]), own) /
                (determinant * dot(own, own));
    }
  }
  return steps;
}

}  // namespace cryoflame
