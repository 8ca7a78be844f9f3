// Richardson's extrapolation and Roache's grid convergence index, with the observed order for
// unequal ratios of Celik and others (J. Fluids Eng. 130, 2008).
#pragma once

#include <cmath>
#include <string>
#include <vector>

namespace cryoflame {

struct OnMesh {
  double spacing;
  double value;
};

struct GridConvergence {
  std::string kind;  // monotonic, oscillating, diverging, unchanged or two meshes
  double order = NAN;
  double extrapolated = NAN;
  double index = NAN;  // the finest value's uncertainty, as a share of it
};

/// From the first two or three, which run from fine to coarse.
GridConvergence grid_convergence(const std::vector<OnMesh>& meshes);

}  // namespace cryoflame
