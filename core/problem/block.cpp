#include "core/problem/block.hpp"

#include "core/problem/load_balance.hpp"
#include "core/problem/patches.hpp"
#include "physics/constants.hpp"

namespace cryoflame {

int image_coordinate(int i, int cells, bool periodic) {
  if (i >= 0 && i < cells) return i;
  if (periodic) return (i % cells + cells) % cells;
  const int mirrored = i < 0 ? -1 - i : (i < cells ? i : 2 * cells - 1 - i);
  return std::clamp(mirrored, 0, cells - 1);  // the axis may be thinner than its ghost layers
}

Block::Block(const Problem& problem, const RankLayout& layout, int rank)
    : problem_(problem),
      decomposition_(cuts_by_work(problem, layout),
                     {problem.is_periodic(0), problem.is_periodic(1), problem.is_periodic(2)},
                     rank) {
  for (int d = 0; d < 3; ++d) cells_.end[d] = decomposition_.block().size(d);
  if (problem.has_cut_walls) {
    cut_mesh_ = std::make_unique<CutMesh>(cut_mesh_of(problem));
    Box near = decomposition_.block();
    for (int d = 0; d < 3; ++d) {
      near.begin[d] -= kGhostLayers + 1;
      near.end[d] += kGhostLayers + 1;
    }
    cut_mesh_->survey(near);
  }
  lay_out();
  measure();
  measure_radii();
  classify();
}

Box Block::with_ghosts(int layers) const {
  Box box = cells_;
  for (int d = 0; d < dimension(); ++d) {
    box.begin[d] -= layers;
    box.end[d] += layers;
  }
  return box;
}

Box Block::boundary_layer(int axis, int side) const {
  if (axis >= dimension() || problem_.is_periodic(axis) || decomposition_.is_remote(axis, side)) {
    return {};
  }
  return cells_.layer(axis, side);
}

int Block::mesh_coordinate(int axis, int local) const {
  return image_coordinate(decomposition_.block().begin[axis] + local,
                          problem_.mesh.axes[axis].cells(), problem_.is_periodic(axis));
}

Coordinates Block::in_mesh(const Coordinates& at) const {
  return {{mesh_coordinate(0, at[0]), mesh_coordinate(1, at[1]), mesh_coordinate(2, at[2])}};
}

Coordinates Block::in_block(Coordinates at) const {
  for (int d = 0; d < 3; ++d) at[d] -= decomposition_.block().begin[d];
  return at;
}

Coordinates Block::coordinates(Index index) const {
  const Index offset = index - grid_.origin;
  const Index in_plane = offset % grid_.strides[2];
  return {{static_cast<int>(in_plane % grid_.strides[1]),
           static_cast<int>(in_plane / grid_.strides[1]),
           static_cast<int>(offset / grid_.strides[2])}};
}

bool Block::is_solid(const Coordinates& at) const {
  return (kinds_.host(grid_.cell(at).index) & cell_kind::kSolid) != 0;
}

bool Block::is_cut(const Coordinates& at) const {
  return cell_kind::is_cut(kinds_.host(grid_.cell(at).index));
}

double Block::volume(const Coordinates& in_mesh) const {
  if (cut_mesh_ && cut_mesh_->is_cut(in_mesh)) return cut_mesh_->control_volume(in_mesh).volume;
  return problem_.mesh.face_area(in_mesh, 0, 0) * problem_.mesh.axes[0].width(in_mesh[0]);
}

double Block::side_area(const Coordinates& in_mesh, int axis, int side) const {
  return cryoflame::side_area(problem_.mesh, cut_mesh_.get(), in_mesh, axis, side);
}

void Block::lay_out() {
  // Every row starts on a cache line. An odd number of lines to a field spreads the fields over
  // the sets of the cache. The last vector of a row of faces may read a line past its end.
  const Box stored = with_ghosts(kGhostLayers);
  const Index row = Index{stored.size(0) + kVectorLength - 1} / kVectorLength * kVectorLength;
  grid_.strides = {{1, row, row * stored.size(1)}};
  grid_.origin = kVectorLength - stored.begin[1] * row - stored.begin[2] * grid_.strides[2];
  field_size_ = ((grid_.strides[2] * stored.size(2) / kVectorLength + 2) | 1) * kVectorLength;
}

const double* Block::along(int axis, const std::function<double(int)>& value) {
  std::vector<double> values;
  for (int i = -kVectorLength; i < cells_.end[axis] + kVectorLength; ++i)
    values.push_back(value(i));
  spacings_.push_back(to_device("mesh spacing", values));
  return spacings_.back().data() + kVectorLength;
}

void Block::measure() {
  for (int d = 0; d < 3; ++d) {
    const auto width = [&](int i) { return problem_.mesh.axes[d].width(mesh_coordinate(d, i)); };
    const auto distance = [&](int i) { return 0.5 * (width(i - 1) + width(i)); };
    grid_.width[d] = along(d, width);
    grid_.inverse_width[d] = along(d, [&](int i) { return 1.0 / width(i); });
    grid_.inverse_distance[d] = along(d, [&](int i) { return 1.0 / distance(i); });
    grid_.inverse_span[d] = along(d, [&](int i) { return 1.0 / (distance(i) + distance(i + 1)); });
    grid_.filter_share[d] = along(d, [&](int i) { return std::pow(width(i), 2.0 / dimension()); });
  }
  grid_.eddy_size2 = along(0, [&](int i) {
    const Point at{problem_.mesh.axes[0].centre(mesh_coordinate(0, i)), 0.0, 0.0};
    return problem_.subgrid.filter2_of(problem_.mixing_length.at(at));
  });
}

void Block::measure_radii() {
  const MeshAxis& y = problem_.mesh.axes[1];
  const bool round = problem_.mesh.axisymmetric;
  const auto radius = [&](int j) { return y.centre(mesh_coordinate(1, j)); };
  const auto face = [&](int j, int side) { return y.faces[mesh_coordinate(1, j) + side]; };
  const auto past_axis = [&](int j) {
    return y.faces.front() == 0.0 && decomposition_.block().begin[1] + j < 0;
  };
  const auto depth = [&](double at) { return round ? 2.0 * kPi * at : 1.0; };
  const auto inverse = [](double value) { return value == 0.0 ? 0.0 : 1.0 / value; };
  grid_.radial = {
      along(1, [&](int j) { return round ? (past_axis(j) ? -1.0 : 1.0) / radius(j) : 0.0; }),
      along(1, [&](int j) { return depth(radius(j)); }),
      along(1, [&](int j) { return inverse(depth(radius(j))); }),
      along(1, [&](int j) { return depth(face(j, 0)); }),
      along(1, [&](int j) { return inverse(depth(face(j, 0))); }),
      along(1,
            [&](int j) {
              return (round ? face(j, 1) / radius(j) : 1.0) / (face(j, 1) - face(j, 0));
            }),
      along(1, [&](int j) { return round ? face(j, 0) / face(j, 1) : 1.0; })};
}

std::uint8_t Block::own_kind(const Coordinates& at) const {
  const Coordinates own = in_mesh(at);
  const int depth = problem_.sponge_depth(own);
  const std::uint8_t kind =
      depth < 0 ? 0 : cell_kind::kSponge + std::min(depth, 7) * cell_kind::kSpongeDepth;
  if (cut_mesh_ && cells_.holds(at) && cut_mesh_->is_fluid(own)) return kind;  // as surveyed
  const Solid* solid = problem_.solid_at(centre(at));
  if (solid == nullptr) return kind;
  // To the cells beside it, a modelled wall slips.
  const bool sticks = solid->no_slip && !solid->wall.is_modelled;
  return kind | cell_kind::kSolid | (sticks ? cell_kind::kNoSlip : 0);
}

void Block::classify() {
  using namespace cell_kind;
  std::vector<std::uint8_t> own(field_size_);
  for_each_in_parallel(with_ghosts(kGhostLayers),
                       [&](const Coordinates& at) { own[grid_.cell(at).index] = own_kind(at); });
  if (cut_mesh_) {  // which only one thread may ask
    for_each_in(with_ghosts(kGhostLayers), [&](const Coordinates& at) {
      std::uint8_t& kind = own[grid_.cell(at).index];
      if ((kind & kSolid) == 0 && cut_mesh_->is_cut(in_mesh(at))) kind |= kCut;
    });
  }
  std::vector<std::uint8_t> kinds = own;
  for_each_in_parallel(cells_, [&](const Coordinates& at) {
    const Index index = grid_.cell(at).index;
    int in_reach = own[index];  // two steps along an axis, or one along each of two
    for (int d = 0; d < dimension(); ++d) {
      for (const Index neighbour : {index - grid_.strides[d], index + grid_.strides[d]}) {
        in_reach |= own[neighbour];
        for (int e = d; e < dimension(); ++e) {
          in_reach |= own[neighbour - grid_.strides[e]] | own[neighbour + grid_.strides[e]];
        }
      }
    }
    if ((in_reach & kSolid) != 0 || cell_kind::is_cut(own[index])) kinds[index] |= kNearSolid;
  });
  has_solids_ = kinds != own;
  for (int d = 0; d < dimension(); ++d) {
    for (const int side : {0, 1}) {
      for_each_in(boundary_layer(d, side), [&](const Coordinates& at) {
        const Index index = grid_.cell(at).index;
        if ((kinds[index] & kSolid) == 0 && patch_at(problem_, d, side, in_mesh(at)).is_open())
          kinds[index + (2 * side - 1) * grid_.strides[d]] |= kOpen;
      });
    }
  }
  kinds_ = {"cell kinds", kinds};
  grid_.kinds = kinds_.device.data();
}

}  // namespace cryoflame
