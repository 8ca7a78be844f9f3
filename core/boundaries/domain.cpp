#include "core/boundaries/domain.hpp"

namespace cryoflame {
namespace {

/// The cells whose stencils reach no other rank's.
Box interior(const Block& block) {
  Box box = block.cells();
  for (int d = 0; d < block.dimension(); ++d) {
    const int depth = d == 0 ? kVectorLength : kGhostLayers;  // rim rows stay a vector long
    if (block.decomposition().is_remote(d, 0)) box.begin[d] += depth;
    if (block.decomposition().is_remote(d, 1)) box.end[d] -= depth;
  }
  return intersection(block.cells(), box);
}

}  // namespace

Domain::Domain(const Problem& problem, const FittedTable& table, const Communicator& ranks,
               const ParallelOptions& options)
    : table_(table),
      stream_enthalpies_{table.stream(0.0).h(), table.stream(1.0).h()},
      block_(problem, options.layout ? *options.layout : choose_layout(problem.mesh, ranks.size()),
             ranks.rank()),
      boundaries_(block_, table),
      isothermal_walls_(block_, table),
      halos_(block_, ranks, options.halos_through_host),
      interior_(interior(block_)),
      rim_(difference(block_.cells(), interior_)) {}

}  // namespace cryoflame
