// Whether a case is about sound. Sub-steps would damp that, so they are not chosen for it.
#pragma once

#include "core/problem/given_range.hpp"

namespace cryoflame {

struct AcousticInterest {
  double until = 0.0;  // [s]
  std::string reason;
};

/// None unless the choice is the program's. `c` is the slowest speed of sound of its streams.
AcousticInterest acoustic_interest(const Problem& problem, const GivenRange& given, double c);

}  // namespace cryoflame
