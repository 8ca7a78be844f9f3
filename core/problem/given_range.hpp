// The span of the states that a case gives. It depends on the case alone, so every rank and every
// restart finds the same.
#pragma once

#include "core/problem/given_state.hpp"
#include "core/problem/run_record.hpp"
#include "physics/fluxes/enthalpy_bounds.hpp"

namespace cryoflame {

/// Calls `visit(point)` on the fluid's points of a lattice over the mesh: the cells' centres and
/// corners, or fewer on a large mesh.
void for_each_sample(const Problem& problem, const std::function<void(const Point&)>& visit);

/// Over the initial state, the inflows at the start, and the walls' temperatures.
struct GivenRange {
  EnthalpyBounds enthalpy;
  GivenLimits limits;  // with what mixing and the fastest's kinetic energy add
  Interval u;          // along x

  /// Of the initial state alone.
  Interval initial_p;
  double initial_speed2;  // the square of the velocity's range
  double initial_rho;     // the greatest
};

GivenRange given_range(const Problem& problem, const TableLookup& host_table,
                       const StreamEnthalpies& streams);

}  // namespace cryoflame
