// The stages that carry the fluid with the faces' velocities: those of Wicker and Skamarock
// (Mon. Weather Rev. 130, 2002), each of which starts from the same base.
#pragma once

#include "core/scheme/convection.hpp"
#include "core/substeps/face_arrays.hpp"

namespace cryoflame {

/// result = base + dt L(input). The result needs arrays of its own.
struct CarriedStage {
  StateArrays base;
  StateArrays input;
  StateArrays result;
  FaceVelocities velocity;
  double dt;
};

/// Moves every variable, p too, with no compression and no force. Fills the input's ghost cells.
void drift(Domain& domain, const CarriedStage& stage, const PropertyArrays& properties);

/// In flux form, with the ghost cells as they are. The result has momentum in place of u, the total
/// energy in place of rho e, and the input's p. `cuts` is working space, a byte per cell.
StageReport carry(Domain& domain, const CarriedStage& stage, std::uint8_t* cuts);

}  // namespace cryoflame
