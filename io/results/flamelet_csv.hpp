// A flamelet as CSV.
#pragma once

#include "table/flamelet/flamelet.hpp"

namespace cryoflame {

/// The columns are Z, T, rho, cp and a Y_ for each species, in SI.
std::string flamelet_csv(const Flamelet& flamelet, const std::vector<Species>& species);

}  // namespace cryoflame
