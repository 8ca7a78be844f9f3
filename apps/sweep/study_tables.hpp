// The files in which a sweep gathers its runs. They hold nothing that depends on the clock.
#pragma once

#include "apps/sweep/study.hpp"

namespace cryoflame {

/// `sweep.csv`, and `sweep.json`, which has the inputs as they were given.
void write_sweep_table(const Study& study, const std::vector<Outcome>& outcomes);

/// `convergence.csv`, if a key refines the mesh. Prints the main figures' rows.
void write_convergence(const Study& study, const std::vector<Outcome>& outcomes);

}  // namespace cryoflame
