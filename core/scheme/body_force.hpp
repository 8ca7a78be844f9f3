// Body forces, and the one that holds a mass flux.
#pragma once

#include "core/boundaries/domain.hpp"

namespace cryoflame {

/// Pushes `state` for `dt` at constant internal energy, and `follower`, if there is one, likewise.
/// The mass flux is held in the follower if there is one. Returns the work on this rank's fluid
/// [J]. Collective.
Later apply_body_force(const Domain& domain, const Communicator& ranks, const StateArrays& state,
                       double dt, const std::optional<StateArrays>& follower);

}  // namespace cryoflame
