// The a priori studies as CSV. A column named QUANTITY:SOURCE is one curve of that quantity's
// panel.
#pragma once

#include "physics/properties/mixture.hpp"
#include "table/builder/apriori.hpp"

namespace cryoflame {

/// Against Z: the main species, density, cp and sound speed, and the errors of the first two.
std::string probe_csv(const std::vector<ProbedPoint>& points, const std::vector<Species>& species);

/// Against T: each model of a and of its slope, anchored at T0.
std::string attraction_csv(const Attraction& exact, double T0);

}  // namespace cryoflame
