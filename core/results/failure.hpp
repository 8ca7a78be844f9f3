// What to tell the user of a cell that has become unphysical.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/problem/run_record.hpp"

namespace cryoflame {

/// Where and when, its states, and the likely cause.
std::string describe_failure(const Domain& domain, const Clock& clock, Index cell,
                             const State& before, const State& after, const Properties& properties);

}  // namespace cryoflame
