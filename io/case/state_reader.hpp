// The profiles of a state, as `initial` and an inflow give them.
#pragma once

#include "io/text/values.hpp"

namespace cryoflame {

/// The caller checks which keys may be there. A profile that is not given has no origin.
StateProfiles read_state(const Node& node, const Variables& variables, Values& values);

/// Whether it has a variance that is not plainly zero.
bool gives_variance(const StateProfiles& state);

}  // namespace cryoflame
