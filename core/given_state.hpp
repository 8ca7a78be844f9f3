// The state that a case gives at a point, completed by the equation of state and checked.
#pragma once

#include "core/problem.hpp"
#include "physics/thermo_state.hpp"
#include "table/table_lookup.hpp"

namespace cryoflame {

struct GivenState {
  Array<double, 3> u;
  double Z;
  double C;
  ThermoState thermo;
};

/// Throws InputError, naming the quantity and the point, if no fluid can be in this state.
GivenState given_state(const StateProfiles& profiles, const Mesh& mesh, const Point& point,
                       const TableLookup& host_table);

}  // namespace cryoflame
