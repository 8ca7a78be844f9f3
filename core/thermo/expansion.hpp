// With sub-steps, diffusion and reaction act at constant pressure. The volume that they make
// becomes a source in the acoustic equations.
#pragma once

#include "core/thermo/closure.hpp"

namespace cryoflame {

struct ExpansionStep {
  const double* discrepancy;  // by cell, at the start of the step
  double relaxed;             // the share of that which is made up
  double dt;
  const double* turnover;  // by cell, from `find_turnover`
};

/// After diffusion and reaction, finds each cell's rate of `expansion` [1/s]. Renews gamma*.
/// Reports only failure and clipping.
Promised<ThermoReport> find_expansion(const Domain& domain, const StateArrays& state,
                                      const PropertyArrays& properties, Keep keep,
                                      const ExpansionStep& step, double* expansion);

/// For an explicit step, gives each cell the pressure that its expansion over `dt` would relieve.
void pressurise(const Block& block, const StateArrays& state, const PropertyArrays& properties,
                const double* expansion, double dt);

/// The greatest `nonlinearity` on this rank over an explicit step.
double greatest_nonlinearity(const Block& block, const StateArrays& before,
                             const StateArrays& after, const PropertyArrays& properties);

}  // namespace cryoflame
