// The tabulated variables along each flamelet, before convolution.
#pragma once

#include "table/builder/convolution.hpp"
#include "table/flamelet/flamelet.hpp"

namespace cryoflame {

struct FlameletProfiles {
  /// A row per grid point, holding each flamelet's variables and species in turn.
  /// Density is held as its inverse, since that is what a Favre mean averages.
  Matrix values;
  std::size_t bounded_exponents = 0;  // samples at which a transport exponent met its bound
};

FlameletProfiles sample_profiles(const Fluid& fluid, const std::vector<Flamelet>& flamelets,
                                 const std::vector<double>& progress_weights,
                                 const std::vector<double>& grid);

}  // namespace cryoflame
