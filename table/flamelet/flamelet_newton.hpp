// Newton's method for the flamelet equations, chi(Z)/2 Y'' + omega/rho = 0, on a fixed grid.
//
// The unknowns are the mass fractions alone. T follows at each node from the enthalpy, which is
// linear in Z, so the peak of cp never enters the iteration.
#pragma once

#include <optional>

#include "table/flamelet/flamelet.hpp"

namespace cryoflame {

/// The line T_weight T(Z_st) + log_chi_weight ln(chi_st) = value, which picks one solution from
/// the S-curve, even at its turning point.
struct CurveConstraint {
  double T_weight;
  double log_chi_weight;
  double value;
};

inline CurveConstraint fixed_dissipation(double chi_st) { return {0.0, 1.0, std::log(chi_st)}; }

/// chi(Z)/chi(Z_st) of a counterflow (Peters, 1983).
double dissipation_shape(double Z, double Z_st);

/// The steady flamelet near `guess`, whose grid must have a node at Z_st. None if Newton fails.
std::optional<Flamelet> solve_steady(const Fluid& fluid, double Z_st, const Flamelet& guess,
                                     const CurveConstraint& constraint);

/// One implicit Euler step of `dt` [s] of the unsteady equations. None if Newton fails.
std::optional<Flamelet> step_unsteady(const Fluid& fluid, double Z_st, const Flamelet& start,
                                      double dt);

}  // namespace cryoflame
