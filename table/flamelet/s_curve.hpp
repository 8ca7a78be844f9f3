// The family of steady flamelets: the burning branch, extinction, and the unstable branch.
#pragma once

#include <functional>
#include <vector>

#include "table/flamelet/flamelet.hpp"

namespace cryoflame {

/// Told the share of a long task that is done, from 0 to 1.
using ProgressCallback = std::function<void(double)>;

/// Flamelets from the hottest, at `chi_st_min` [1/s], through extinction and down the unstable
/// branch until chi_st is that low again or the flame has all but gone. Throws RunError.
std::vector<Flamelet> s_curve(const Fluid& fluid, double chi_st_min,
                              const ProgressCallback& progress);

/// The flamelet of the burning branch at `chi_st`. Throws InputError if that is past extinction.
Flamelet burning_flamelet(
    const Fluid& fluid, double chi_st, const ProgressCallback& progress = [](double) {});

}  // namespace cryoflame
