// The state that a case gives at a point, completed by the equation of state and checked.
#pragma once

#include "core/problem/problem.hpp"
#include "physics/eos/thermo_state.hpp"
#include "table/fitted_mixture.hpp"

namespace cryoflame {

struct GivenState {
  Array<double, 3> u;
  Scalars phi;
  ThermoState thermo;
  bool clipped;  // an interpolated scalar had to be brought within its bounds
};

/// Throws InputError, naming the quantity and the point, if no fluid can be in this state.
GivenState given_state(const StateProfiles& profiles, const Problem& problem, const Point& point,
                       const TableLookup& host_table, double time = 0.0);

/// These throw InputError likewise.
double given_value(const Profile& profile, const Mesh& mesh, const Point& point);
double given_temperature(const Profile& profile, const Mesh& mesh, const Point& point);
double given_intensity(const Profile& profile, const Mesh& mesh, const Point& point);
double given_mass_flow(const Profile& profile, double time);

}  // namespace cryoflame
