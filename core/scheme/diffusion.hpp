// Euler's method and the two stages of Heun's for diffusion, with L the diffusive rate of change.
// All advance rho e and leave p stale.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/scheme/balance.hpp"

namespace cryoflame {

/// Per second, into this block.
struct DiffusiveInflux {
  Influx total;
  Later wall_heat;  // the part of that energy which is heat from walls
};

/// result = start + dt L(start).
DiffusiveInflux diffuse_once(const Domain& domain, const StateArrays& start,
                             const PropertyArrays& properties, double dt,
                             const StateArrays& result);

/// half = start + dt/2 L(start) and full = start + dt L(start).
DiffusiveInflux predict_diffusion(const Domain& domain, const StateArrays& start,
                                  const PropertyArrays& properties, double dt,
                                  const StateArrays& half, const StateArrays& full);

/// half += dt/2 L(full).
DiffusiveInflux correct_diffusion(const Domain& domain, const StateArrays& full,
                                  const PropertyArrays& properties, double dt,
                                  const StateArrays& half);

}  // namespace cryoflame
