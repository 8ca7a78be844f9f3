// The memory bandwidth that there is, and the traffic that a step needs.
#pragma once

#include <map>

#include "core/parallel/communicator.hpp"

namespace cryoflame {

/// STREAM's triad on all ranks at once, counting 24 bytes an element [bytes/s]. Collective.
double triad_bandwidth(const Communicator& ranks);

/// By kernel, the bytes for each cell that a step of a viscous, reacting flow must read and write.
/// Each array counts once for each sweep, as STREAM counts them. Kernels of boundaries are left
/// out. `substeps` is zero for an explicit step.
std::map<std::string, double> step_traffic(int dimension, int scalars, double substeps,
                                           bool by_heun);

}  // namespace cryoflame
