// The two stages of Heun's method for diffusion, with L the diffusive rate of change.
// Both advance rho e and leave p stale. Each returns the rate of influx through open boundaries.
#pragma once

#include "core/balance.hpp"
#include "core/domain.hpp"

namespace cryoflame {

/// half = start + dt/2 L(start) and full = start + dt L(start).
Amounts predict_diffusion(Domain& domain, const StateArrays& start,
                          const PropertyArrays& properties, double dt, const StateArrays& half,
                          const StateArrays& full);

/// half += dt/2 L(full).
Amounts correct_diffusion(Domain& domain, const StateArrays& full, const PropertyArrays& properties,
                          double dt, const StateArrays& half);

}  // namespace cryoflame
