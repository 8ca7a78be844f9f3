// Diffusion, reaction and body forces over one span of time. The sources are integrated exactly,
// after diffusion's first stage. Both functions take a flow's `state` to its `next`.
#pragma once

#include <functional>

#include "core/stepping/flow.hpp"
#include "core/stepping/step_control.hpp"

namespace cryoflame {

struct Exchange {
  Influx entered;
  Later wall_heat;  // into the walls [W]
  Later clipped;    // cells
};

/// Is told of a state that the equation of state was applied to, and of its unphysical cell if any.
using NoteFailure = std::function<void(const Later& cell, const State& state)>;

/// With the pressure that results. Leaves `properties` those that convection needs.
Exchange diffuse_at_density(const Flow& flow, const PropertyArrays& properties, double span,
                            DiffusionMethod method, const NoteFailure& note);

/// With p and the properties as they are.
Exchange diffuse_at_pressure(const Flow& flow, const BodyForce& force, double span,
                             DiffusionMethod method);

/// Whether there is any such term.
bool has_split_terms(const Flow& flow);

}  // namespace cryoflame
