// Chemical equilibrium of an ideal gas.
#pragma once

#include "physics/chemistry/mechanism.hpp"

namespace cryoflame {

/// The mixture of least Gibbs energy that has the atoms of `Y`. Ions are left out. Throws RunError.
Composition equilibrium_composition(const std::vector<Species>& species, const Composition& Y,
                                    double T, double p);

}  // namespace cryoflame
