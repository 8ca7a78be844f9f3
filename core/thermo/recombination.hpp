// With heat loss, the shift of each cell's composition towards equilibrium. It is found once or
// twice in a step, and every other kernel takes it as frozen.
#pragma once

#include "core/thermo/closure.hpp"

namespace cryoflame {

/// From the density and the energy or, if `keep` is `kPressure`, the pressure.
/// Does nothing without heat loss.
void shift_composition(const Domain& domain, const StateArrays& state, Keep keep);

/// Where each cell lies among the equilibria, as two fields.
void save_shifts(const Domain& domain, FieldStream& fields);

/// Returns whether `fields` had what `save_shifts` wrote, and the table has heat loss.
bool restore_shifts(const Domain& domain, const FieldStream& fields, const StateArrays& state);

}  // namespace cryoflame
