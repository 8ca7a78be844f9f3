// How the ranks share a problem.
#pragma once

#include "core/mesh/decomposition.hpp"

namespace cryoflame {

struct ParallelOptions {
  std::optional<RankLayout> layout;  // chosen if not given
  bool halos_through_host = true;
};

}  // namespace cryoflame
