// What a run prints at its end.
#pragma once

#include "io/results/summary.hpp"

namespace cryoflame {

void print_summary(const RunSummary& summary);

}  // namespace cryoflame
