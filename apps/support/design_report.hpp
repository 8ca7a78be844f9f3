// What a designer checks before a run.
#pragma once

#include "apps/support/figures.hpp"
#include "io/case/case.hpp"

namespace cryoflame {

/// Each inflow's speed and, for a chamber, its ratios, its pressure and its residence time.
void print_design(const Problem& problem, const FluidSpec& fluid, Figures& figures);

}  // namespace cryoflame
