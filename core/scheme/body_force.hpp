// Body forces, and the one that holds a mass flux.
#pragma once

#include "core/boundaries/domain.hpp"

namespace cryoflame {

/// Pushes `state` for `dt` at constant internal energy, and `follower`, if there is one, likewise.
/// The mass flux is held in the follower if there is one. Returns the work on this rank's fluid
/// [J]. Collective.
Later apply_body_force(const Domain& domain, const Communicator& ranks, const BodyForce& given,
                       const StateArrays& state, double dt,
                       const std::optional<StateArrays>& follower);

/// With sub-steps, the acoustic equations have given `after` the force's momentum. This gives it
/// the work since `before`, and returns that.
Later add_body_work(const Domain& domain, const BodyForce& given, const StateArrays& before,
                    const StateArrays& after, double dt);

}  // namespace cryoflame
