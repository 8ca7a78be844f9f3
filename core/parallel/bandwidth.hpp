// The memory bandwidth that there is, and the traffic that a step needs.
#pragma once

#include "core/parallel/communicator.hpp"

namespace cryoflame {

/// STREAM's triad on all ranks at once, counting 24 bytes an element [bytes/s]. Collective.
double triad_bandwidth(const Communicator& ranks);

/// The bytes per cell that the sweeps of a viscous, reacting, double-flux step read and write,
/// each array counted once per sweep, as STREAM counts them.
double step_traffic(int dimension);

}  // namespace cryoflame
