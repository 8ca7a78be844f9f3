// Where a sonic flow needs explicit steps.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/loops/later.hpp"

namespace cryoflame {

/// Counts the block's cells that choke at an open side, and its sonic ones that flow into a shock
/// or have two phases. `state` has the ghost cells that convection left.
Later count_sonic_obstacles(const Domain& domain, const StateArrays& state,
                            const PropertyArrays& properties, bool in_substeps);

}  // namespace cryoflame
