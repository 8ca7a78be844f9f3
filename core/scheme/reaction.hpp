// The chemical source, applied to every cell of a block.
#pragma once

#include "core/boundaries/domain.hpp"

namespace cryoflame {

/// Advances C in `state` by `dt` at constant density and energy, which leaves p stale.
/// `follower`, if there is one, gets the same change in rho C.
void react(const Domain& domain, const StateArrays& state, double dt,
           const std::optional<StateArrays>& follower);

/// Those that the list of scalars gives, over `dt`.
void add_scalar_sources(const Block& block, const StateArrays& state, double dt);

}  // namespace cryoflame
