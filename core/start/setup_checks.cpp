#include "core/start/setup_checks.hpp"

#include "core/problem/block.hpp"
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

}  // namespace cryoflame
