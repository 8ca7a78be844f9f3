// Advection by the faces' velocities, in the Runge-Kutta stages of Wicker and Skamarock
// (Mon. Weather Rev. 130, 2002), each of which starts from the same base.
#pragma once

#include "core/scheme/convection.hpp"

namespace cryoflame {

/// It makes base + dt L(input), in arrays of their own.
struct AdvectionStage {
  StateArrays base;
  StateArrays input;
  FaceVelocities velocity;
  double dt;
};

/// In advective form: every variable moves, p too, with no compression and no force. Fills the
/// input's ghost cells.
void predict_advection(const Domain& domain, const AdvectionStage& stage,
                       const PropertyArrays& properties, const StateArrays& result);

/// In conservative form, with the ghost cells as they are. `limiters` is scratch space, by cell.
/// With cut walls, the base must have been gathered.
StageReport correct_advection(const Domain& domain, const AdvectionStage& stage,
                              const ConservedArrays& result, std::uint16_t* limiters);

}  // namespace cryoflame
