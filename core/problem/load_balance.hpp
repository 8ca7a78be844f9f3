// Where a mesh is cut, so that each rank has a like share of the work.
#pragma once

#include "core/mesh/decomposition.hpp"
#include "core/problem/problem.hpp"

namespace cryoflame {

/// By the fluid in each layer of cells. Every rank finds the same.
RankCuts cuts_by_work(const Problem& problem, const RankLayout& layout);

}  // namespace cryoflame
