// A no-slip side of the mesh. Its ghost cells are mirror images, and `Walls` sees to its heat.
#pragma once

#include "core/boundaries/conditions/boundary_face.hpp"

namespace cryoflame {

struct NoSlipCondition {
  const PatchRule& patch;

  KOKKOS_INLINE_FUNCTION void fill(const GhostCell& ghost) const {
    const Index c = ghost.rule.ghost;
    for (int d = 0; d < ghost.dimension; ++d) {
      const bool will_be_reversed = (ghost.rule.reversed >> d & 1) != 0;
      ghost.state.u(d, c) += (will_be_reversed ? -2.0 : 2.0) * patch.wall_velocity[d];
    }
    if (ghost.state.scalars > scalar::kFewest) ghost.properties.mu_t(c) = 0.0;
  }
};

}  // namespace cryoflame
