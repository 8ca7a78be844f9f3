// The adaptive mixture-fraction grid of a flamelet.
#pragma once

#include "table/flamelet/flamelet.hpp"

namespace cryoflame {

/// `flamelet` on a new grid, which has a node at Z_st and resolves T, the species, and the
/// jump in density and peak of cp at pseudo-boiling.
Flamelet regridded(const Fluid& fluid, const Flamelet& flamelet, double Z_st);

}  // namespace cryoflame
