#include "core/start/setup_checks.hpp"

#include "core/problem/block.hpp"
#include "core/text/formatted.hpp"
#include "physics/errors.hpp"

namespace cryoflame {

std::int64_t check_regions(const Block& block, const Communicator& ranks) {
  const auto count = [&](const auto& holds) {
    double cells = 0.0;
    for_each_in(block.cells(), [&](const Coordinates& at) { cells += holds(at) ? 1.0 : 0.0; });
    return static_cast<std::int64_t>(ranks.sum(cells));
  };
  const Problem& problem = block.problem();
  for (const Solid& solid : problem.solids) {
    const auto inside = [&](const Coordinates& at) {
      return solid.inside.at(block.centre(at)) != 0;
    };
    if (count(inside) == 0) throw InputError(solid.inside.origin, "it holds no cell's centre");
  }
  const std::int64_t fluid_cells =
      count([&](const Coordinates& at) { return !block.is_solid(at); });
  if (fluid_cells == 0) {
    throw InputError(problem.solids.back().inside.origin, "the solids leave no fluid cell");
  }
  if (const auto& ignition = problem.ignition) {
    const auto lit = [&](const Coordinates& at) {
      return !block.is_solid(at) && ignition->where.at(block.centre(at)) != 0.0;
    };
    if (count(lit) == 0)
      throw InputError(ignition->where.origin, "it holds no fluid cell's centre");
  }
  return fluid_cells;
}

std::vector<std::string> solid_warnings(const Block& block, const Communicator& ranks) {
  std::vector<std::string> warnings;
  const Array<double, 3>& gravity = block.problem().body_force.gravity;
  double fall = 0.0;  // the most across a cell beside a solid [m^2/s^2]
  for_each_in(dot(gravity, gravity) > 0.0 ? block.cells() : Box{}, [&](const Coordinates& at) {
    for (int face = 0; face < 2 * block.dimension() && !block.is_solid(at); ++face) {
      const int d = face / 2;
      const double width = block.problem().mesh.axes[d].width(block.in_mesh(at)[d]);
      if (block.is_solid(neighbour(at, d, face % 2)))
        fall = std::max(fall, std::abs(gravity[d]) * width);
    }
  });
  fall = ranks.maximum(fall);
  if (fall > 0.0) {
    warnings.push_back(formatted(
        "beside solids, pressure does not balance gravity exactly, which stirs the fluid at up to "
        "about {:.2g} m/s; if the flow there is no faster than that, refine the mesh",
        std::sqrt(fall)));
  }
  if (block.cut_mesh() == nullptr) return warnings;
  const Mesh& mesh = block.problem().mesh;
  for (const Thin kind : {Thin::kWall, Thin::kGap}) {
    double cells = 0.0;
    double first = DBL_MAX;
    for_each_in(block.cells(), [&](const Coordinates& at) {
      if (block.cut_mesh()->thin_part(block.in_mesh(at)) != kind) return;
      ++cells;
      first = std::min(first, static_cast<double>(mesh.cells().position(block.in_mesh(at))));
    });
    cells = ranks.sum(cells);
    if (cells == 0.0) continue;
    const Point where = mesh.centre(mesh.cells().nth(static_cast<Index>(ranks.minimum(first))));
    warnings.push_back(formatted(
        "a {} is thinner than the mesh can hold in {:.0f} cell{}, the first at {}. {}; refine the "
        "mesh there, unless it is only a sharp {}",
        kind == Thin::kWall ? "wall" : "gap", cells, cells == 1.0 ? "" : "s", mesh.describe(where),
        kind == Thin::kWall ? "Fluid and heat leak through it"
                            : "It has no friction there, or is closed",
        kind == Thin::kWall ? "edge" : "corner"));
  }
  return warnings;
}

}  // namespace cryoflame
