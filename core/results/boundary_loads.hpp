// The mass, momentum and heat that cross each side, patch and solid.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/problem/run_record.hpp"
#include "core/substeps/face_arrays.hpp"

namespace cryoflame {

/// What the last step left of its convection.
struct LastConvection {
  const std::uint8_t* status;  // of an explicit step
  FaceVelocities faces;        // null unless it took sub-steps
};

/// Every side that is neither periodic nor the axis, then every patch, then every solid. A name
/// that two share becomes `x_min.NAME` or `solids.NAME`.
std::vector<std::string> boundary_names(const Problem& problem);

/// A fluid cell's face on a boundary or a solid.
struct LoadedFace {
  Coordinates at;
  int axis;
  int side;
  int owner;  // among all patches, and then the solids
  double area;
  HeatedFace heated;
  double cell_T_wall;  // as in `HeatedCell`
  bool by_mass_flow;   // and not one that yields to sound
};

class BoundaryLoads {
 public:
  explicit BoundaryLoads(const Block& block);

  /// Fills `record.boundaries` and `record.inflows`, by the scheme's own fluxes at this state.
  /// `status` is that of the last stage, and says which faces were first order. Collective.
  void measure(Domain& domain, const StateArrays& state, const PropertyArrays& properties,
               const LastConvection& last, const Communicator& ranks, StepRecord& record) const;

 private:
  Mirrored<LoadedFace> faces_;
  int owners_ = 0;
};

}  // namespace cryoflame
