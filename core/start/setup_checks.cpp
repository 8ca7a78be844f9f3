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
  const Mesh& mesh = block.problem().mesh;
  const auto in_cells = [&](double cells, const Coordinates& first) {
    return formatted("in {:.0f} cell{}, the first at {}", cells, cells == 1.0 ? "" : "s",
                     mesh.describe(mesh.centre(first)));
  };
  for (const Solid& solid : block.problem().solids) {
    if (solid.thickened.empty()) continue;
    warnings.push_back(formatted(
        "{}: a wall is thinner than the mesh can hold {}. Those are made solid, so that it does "
        "not leak; for its true shape, refine the mesh there",
        solid.inside.origin,
        in_cells(static_cast<double>(solid.thickened.size()), solid.thickened.front())));
  }
  if (block.cut_mesh() == nullptr) return warnings;
  double cells = 0.0;
  double first = DBL_MAX;
  for_each_in(block.cells(), [&](const Coordinates& at) {
    if (!block.cut_mesh()->has_thin_gap(block.in_mesh(at))) return;
    ++cells;
    first = std::min(first, static_cast<double>(mesh.cells().position(block.in_mesh(at))));
  });
  cells = ranks.sum(cells);
  if (cells == 0.0) return warnings;
  warnings.push_back(formatted(
      "a gap is thinner than the mesh can hold {}. It has no friction there, or is closed; refine "
      "the mesh there, unless it is only a sharp corner",
      in_cells(cells, mesh.cells().nth(static_cast<Index>(ranks.minimum(first))))));
  return warnings;
}

}  // namespace cryoflame
