// What `cryoflame plot` needs to draw a case's mesh, solids, sponges and patches.
#pragma once

#include "core/problem/problem.hpp"

namespace cryoflame {

/// As JSON. In three dimensions, of the middle plane of z.
std::string mesh_drawing(const Problem& problem);

}  // namespace cryoflame
