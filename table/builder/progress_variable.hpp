// The progress variable, and whether it can order a family of flamelets.
#pragma once

#include <string>

#include "table/flamelet/flamelet.hpp"

namespace cryoflame {

/// A weighted sum of mass fractions, less that of the unburnt mixture. What is taken off is linear
/// in Z, so C obeys the same equation as the sum, and is zero in both streams for any weights.
double progress_of(const std::vector<double>& weights, const double* Y, const double* unburnt);

/// Where C falls from one flamelet to a hotter one, and which weights would do better. None if it
/// nowhere does. The inert line comes first. Throws InputError if C never rises.
std::optional<std::string> monotonicity_note(const Fluid& fluid,
                                             const std::vector<Flamelet>& flamelets,
                                             const std::vector<double>& weights,
                                             const std::vector<double>& Z_axis);

}  // namespace cryoflame
