// The list of boundary conditions. Each is one file of this folder, with these methods:
//
//   fill(ghost)                       changes a ghost cell that is a copy of one inside
//   force(side, face)                 if open: sets the face's impedance, and returns its forcing
//   end_substeps(face, velocity, dt)  if open: moves on what it remembers
//
// A slip wall and a periodic side need none.
#pragma once

#include "core/boundaries/conditions/inflow_condition.hpp"
#include "core/boundaries/conditions/no_slip_condition.hpp"
#include "core/boundaries/conditions/outlet_condition.hpp"

namespace cryoflame {

struct Conditions {
  const InflowState* inflows;
  BeyondOutlet* outlets;
  StreamEnthalpies streams;
  EnthalpyBounds allowed;

  /// Calls `visit(condition)`. `face` is as in `GhostRule`.
  template <class Visit>
  KOKKOS_INLINE_FUNCTION void if_open(const PatchRule& patch, Index face,
                                      const Visit& visit) const {
    if (patch.type == BoundaryType::kInflow) visit(InflowCondition{patch, inflows[face]});
    if (patch.type == BoundaryType::kOutlet)
      visit(OutletCondition{patch, face >= 0 ? outlets + face : nullptr, streams, allowed});
  }

  template <class Visit>
  KOKKOS_INLINE_FUNCTION void any(const PatchRule& patch, Index face, const Visit& visit) const {
    if_open(patch, face, visit);
    if (patch.type == BoundaryType::kNoSlipWall) visit(NoSlipCondition{patch});
  }
};

}  // namespace cryoflame
