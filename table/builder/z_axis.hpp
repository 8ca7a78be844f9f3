// The grids of mixture fraction: a table's axis, and the finer one on which flamelets are averaged.
#pragma once

#include "table/flamelet/flamelet.hpp"

namespace cryoflame {

/// The paper's grid: a third of the points uniform up to Z_st, then geometric. Uniform without one.
std::vector<double> mixture_fraction_axis(std::size_t points, std::optional<double> Z_st);

/// As many points, with three in ten moved to where `flamelet`'s density changes: pseudo-boiling.
std::vector<double> clustered_axis(const std::vector<double>& axis, const Fluid& fluid,
                                   const Flamelet& flamelet);

/// The axis subdivided, and much more so towards Z = 0, where pseudo-boiling lies.
std::vector<double> integration_grid(const std::vector<double>& axis);

}  // namespace cryoflame
