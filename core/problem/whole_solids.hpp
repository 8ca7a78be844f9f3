// Makes solids whole on their mesh: across a periodic seam, and where they are thinner than a cell.
#pragma once

#include "core/problem/problem.hpp"

namespace cryoflame {

/// What a body has past a periodic side comes in at the other.
void wrap_solids(Problem& problem);

/// A cell has one state, so a wall that parts its fluid would leak. Such a cell is made solid.
/// Throws InputError if the walls are stepped and one lies between two cells' centres.
void thicken_solids(Problem& problem);

}  // namespace cryoflame
