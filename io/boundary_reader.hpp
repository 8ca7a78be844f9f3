// The `boundaries` section of a case.
#pragma once

#include "io/values.hpp"

namespace cryoflame {

/// Fills `problem.boundaries`, for its mesh and viscosity. `pressure` is the fluid's.
void read_boundaries(const Node& node, double pressure, Values& values, Problem& problem);

}  // namespace cryoflame
