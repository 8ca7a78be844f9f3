#include "core/mesh/interpolation.hpp"

namespace cryoflame {
namespace {

template <class MakeStencil>
std::optional<double> sampled(const SampledFields& source, const HostField& field,
                              const Point& point, const MakeStencil& make_stencil) {
  const Box& block = source.fields.block;
  const HostField& solid = source.fields["solid"];
  const Stencil stencil = make_stencil(source.mesh, point, [&](const Coordinates& at) {
    return block.holds(at) && solid[block.position(at)] == 0.0;
  });
  if (stencil.empty()) return std::nullopt;
  // As a change from the first, so that a uniform field stays uniform to the last bit.
  const double first = field[block.position(stencil.front().at)];
  double change = 0.0;
  for (const auto& [at, weight] : stencil) change += weight * (field[block.position(at)] - first);
  return first + change;
}

}  // namespace

Stencil nearest_stencil(const Mesh& mesh, const Point& point, const CellTest& is_fluid) {
  const Coordinates own = mesh.cell_at(point);
  Box near{};
  for (int d = 0; d < 3; ++d) {
    near.begin[d] = own[d] - kInterpolationReach;
    near.end[d] = own[d] + kInterpolationReach + 1;
  }
  if (is_fluid(own)) return {{own, 1.0}};
  Stencil nearest;
  double least = HUGE_VAL;
  for_each_in(intersection(mesh.cells(), near), [&](const Coordinates& at) {
    const Point centre = mesh.centre(at);
    double distance2 = 0.0;
    for (int d = 0; d < mesh.dimension; ++d) distance2 += square(centre[d] - point[d]);
    if (distance2 >= least || !is_fluid(at)) return;
    least = distance2;
    nearest = {{at, 1.0}};
  });
  return nearest;
}

Stencil linear_stencil(const Mesh& mesh, const Point& point, const CellTest& is_fluid) {
  Box around{};
  Point upper_weight{};
  for (int d = 0; d < 3; ++d) {
    const MeshAxis& axis = mesh.axes[d];
    const int cell = axis.cell_at(point[d]);
    const int below = std::max(point[d] < axis.centre(cell) ? cell - 1 : cell, 0);
    const bool between = below + 1 < axis.cells() && point[d] > axis.centre(below);
    around.begin[d] = below;
    around.end[d] = below + (between ? 2 : 1);
    if (between)
      upper_weight[d] =
          (point[d] - axis.centre(below)) / (axis.centre(below + 1) - axis.centre(below));
  }
  Stencil stencil;
  double total = 0.0;
  for_each_in(around, [&](const Coordinates& at) {
    if (!is_fluid(at)) return;
    double weight = 1.0;
    for (int d = 0; d < 3; ++d)
      weight *= at[d] == around.begin[d] ? 1.0 - upper_weight[d] : upper_weight[d];
    stencil.push_back({at, weight});
    total += weight;
  });
  if (total == 0.0) return nearest_stencil(mesh, point, is_fluid);
  for (CellWeight& cell : stencil) cell.weight /= total;
  return stencil;
}

std::optional<double> SampledFields::nearest(const HostField& field, const Point& point) const {
  return sampled(*this, field, point, nearest_stencil);
}

std::optional<double> SampledFields::linear(const HostField& field, const Point& point) const {
  return sampled(*this, field, point, linear_stencil);
}

}  // namespace cryoflame
