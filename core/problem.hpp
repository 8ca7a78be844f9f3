// Everything that defines a flow problem, as plain data.
#pragma once

#include <functional>

#include "core/mesh.hpp"
#include "physics/reconstruction.hpp"

namespace cryoflame {

/// A quantity as a function of position.
struct Profile {
  std::function<double(const Point&)> at = [](const Point&) { return 0.0; };
  std::string origin;  // where it was given, for errors
};

/// The state of the fluid, given by two of p, T and rho.
struct StateProfiles {
  std::optional<Profile> p;
  std::optional<Profile> T;
  std::optional<Profile> rho;
  std::array<Profile, 3> velocity;
  Profile Z;
  Profile C;
  std::string origin;
};

/// Walls are adiabatic.
enum class BoundaryType { kPeriodic, kSlipWall, kNoSlipWall, kInflow, kOutlet };

struct Boundary {
  BoundaryType type = BoundaryType::kSlipWall;
  StateProfiles inflow;   // its pressure only serves to check it: the flow sets that
  double pressure = 0.0;  // of an outlet [Pa]
  double sponge = 0.0;    // the depth of the first-order layer beside it [m]

  bool is_open() const { return type == BoundaryType::kInflow || type == BoundaryType::kOutlet; }
};

/// The cells at whose centres `inside` is not zero.
struct Solid {
  Profile inside;
  bool no_slip = true;
};

/// At `time`, the fluid at whose cell centres `where` is not zero burns completely.
struct Ignition {
  double time = 0.0;
  Profile where;
};

enum class FluxForm { kDouble, kConservative };

struct Problem {
  Mesh mesh;
  std::array<std::array<Boundary, 2>, 3> boundaries;  // by axis, then low and high side
  std::vector<Solid> solids;
  StateProfiles initial;
  std::optional<Ignition> ignition;
  bool viscous = true;
  FluxForm flux = FluxForm::kDouble;
  bool conserve_in_flame = true;  // see `Keep::kEnergyInFlame`
  Sensor sensor;
  double cfl = 0.8;

  bool is_periodic(int axis) const { return boundaries[axis][0].type == BoundaryType::kPeriodic; }
};

}  // namespace cryoflame
