#include "core/block.hpp"

namespace cryoflame {

int image_coordinate(int i, int cells, bool periodic) {
  if (periodic) return (i % cells + cells) % cells;
  const int mirrored = i < 0 ? -1 - i : (i < cells ? i : 2 * cells - 1 - i);
  return std::clamp(mirrored, 0, cells - 1);  // the axis may be thinner than its ghost layers
}

Block::Block(const Problem& problem, const RankLayout& layout, int rank)
    : problem_(problem),
      decomposition_(problem.mesh,
                     {problem.is_periodic(0), problem.is_periodic(1), problem.is_periodic(2)},
                     layout, rank) {
  for (int d = 0; d < 3; ++d) cells_.end[d] = decomposition_.block().size(d);
  lay_out();
  measure();
  find_sponges();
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

Box Block::open_side(int axis, int side) const {
  if (!problem_.boundaries[axis][side].is_open() || decomposition_.is_remote(axis, side)) return {};
  Box layer = cells_;
  layer.begin[axis] = side == 0 ? 0 : cells_.end[axis] - 1;
  layer.end[axis] = layer.begin[axis] + 1;
  return layer;
}

int Block::mesh_coordinate(int axis, int local) const {
  return image_coordinate(decomposition_.block().begin[axis] + local,
                          problem_.mesh.axes[axis].cells(), problem_.is_periodic(axis));
}

Point Block::centre(const Coordinates& at) const {
  Point point{};
  for (int d = 0; d < 3; ++d) point[d] = problem_.mesh.axes[d].centre(mesh_coordinate(d, at[d]));
  return point;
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

void Block::lay_out() {
  // Every row starts on a cache line. An odd number of lines to a field spreads the fields over
  // the sets of the cache.
  const Box stored = with_ghosts(kGhostLayers);
  const Index row = Index{stored.size(0) + kVectorLength - 1} / kVectorLength * kVectorLength;
  grid_.strides = {{1, row, row * stored.size(1)}};
  grid_.origin = kVectorLength - stored.begin[1] * row - stored.begin[2] * grid_.strides[2];
  field_size_ = ((grid_.strides[2] * stored.size(2) / kVectorLength + 1) | 1) * kVectorLength;
}

void Block::measure() {
  for (int d = 0; d < 3; ++d) {
    const auto width = [&](int i) { return problem_.mesh.axes[d].width(mesh_coordinate(d, i)); };
    const auto distance = [&](int i) { return 0.5 * (width(i - 1) + width(i)); };
    const auto inverses = [&](const auto& length) {
      std::vector<double> values;
      for (int i = -kVectorLength; i < cells_.end[d] + kVectorLength; ++i) {
        values.push_back(1.0 / length(i));
      }
      spacings_.push_back(to_device("mesh spacing", values));
      return spacings_.back().data() + kVectorLength;
    };
    grid_.inverse_width[d] = inverses(width);
    grid_.inverse_distance[d] = inverses(distance);
    grid_.inverse_span[d] = inverses([&](int i) { return distance(i) + distance(i + 1); });
  }
}

void Block::find_sponges() {
  for (int d = 0; d < 3; ++d) {
    const MeshAxis& axis = problem_.mesh.axes[d];
    const std::array<Boundary, 2>& sides = problem_.boundaries[d];
    int begin = 0;
    int end = axis.cells();
    while (begin < end && axis.centre(begin) < axis.faces.front() + sides[0].sponge) ++begin;
    while (begin < end && axis.centre(end - 1) > axis.faces.back() - sides[1].sponge) --end;
    outside_sponges_.begin[d] = begin - decomposition_.block().begin[d];
    outside_sponges_.end[d] = end - decomposition_.block().begin[d];
  }
}

std::uint8_t Block::own_kind(const Coordinates& at) const {
  std::uint8_t kind = 0;
  for (int d = 0; d < dimension(); ++d) {
    const int image = mesh_coordinate(d, at[d]) - decomposition_.block().begin[d];
    if (image < outside_sponges_.begin[d] || image >= outside_sponges_.end[d]) {
      kind = cell_kind::kSponge;
    }
  }
  for (const Solid& solid : problem_.solids) {
    if (solid.inside.at(centre(at)) == 0.0) continue;
    return kind | cell_kind::kSolid | (solid.no_slip ? cell_kind::kNoSlip : 0);
  }
  return kind;
}

void Block::classify() {
  using namespace cell_kind;
  std::vector<std::uint8_t> kinds(field_size_);
  for_each_in(with_ghosts(kGhostLayers),
              [&](const Coordinates& at) { kinds[grid_.cell(at).index] = own_kind(at); });
  for_each_in(cells_, [&](const Coordinates& at) {
    const Index index = grid_.cell(at).index;
    int beside = kinds[index];
    int in_reach = 0;  // two steps along an axis, or one along each of two
    for (int d = 0; d < dimension(); ++d) {
      for (const Index neighbour : {index - grid_.strides[d], index + grid_.strides[d]}) {
        beside |= kinds[neighbour];
        for (int e = d; e < dimension(); ++e) {
          in_reach |= kinds[neighbour - grid_.strides[e]] | kinds[neighbour + grid_.strides[e]];
        }
      }
    }
    if ((beside & kSponge) != 0 && (kinds[index] & kSponge) == 0) kinds[index] |= kSpongeEdge;
    if (((beside | in_reach) & kSolid) != 0) {
      kinds[index] |= kNearSolid;
      has_solids_ = true;
    }
  });
  kinds_ = {"cell kinds", kinds};
}

}  // namespace cryoflame
