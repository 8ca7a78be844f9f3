// Corrections to a species' data for cold states. Their numbers are fits to CoolProp.
#pragma once

#include "physics/chemistry/species.hpp"
#include "physics/cubic_eos.hpp"

namespace cryoflame {

/// Below the range of its NASA fits, gives H2, O2, N2 and CH4 their true ideal-gas heat capacities
/// down to 50 K. Below that, and for any other species, cp stays as it is at the limit.
void use_cold_heat_capacity(Species& species);

/// Ends the extrapolation of its fits where cp stops being that of a molecule; for a fit with
/// inverse powers of T, at once. From there cp is constant, or the true one of the four above.
void end_unsound_extrapolation(Species& species);

bool has_cold_heat_capacity(const Formula& formula);

/// What to add to this equation of state's volume [m^3/mol]. Zero but for O2, CH4, N2 and H2.
double fitted_volume_shift(const Formula& formula, EosKind eos);

}  // namespace cryoflame
