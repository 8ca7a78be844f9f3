// The `mesh` and `solids` sections of a case.
#pragma once

#include "io/values.hpp"

namespace cryoflame {

Mesh read_mesh(const Node& node, Values& values);

/// The `box` or the `where` of `node`, as a profile that is not zero inside.
Profile read_region(const Node& node, int dimension, Values& values);

std::vector<Solid> read_solids(const Node& node, int dimension, Values& values);

/// Refuses a key, such as `z` or `w`, that belongs to an axis which the mesh lacks.
[[noreturn]] void refuse_missing_axis(const Node& node, int axis);

}  // namespace cryoflame
