// The `mesh` and `solids` sections of a case.
#pragma once

#include "io/text/values.hpp"

namespace cryoflame {

Mesh read_mesh(const Node& node, Values& values);

/// `box`, `cylinder`, `annulus` and `where`.
std::vector<std::string_view> region_keys();

/// The one of those that `node` has, as a profile that is not zero inside.
Profile read_region(const Node& node, const Mesh& mesh, Values& values);

/// The `T` of a wall or a solid, if it has one.
std::optional<Profile> read_wall_temperature(const Node& node, const Problem& problem,
                                             Values& values);

std::vector<Solid> read_solids(const Node& node, const Problem& problem, Values& values);

/// Refuses a key, such as `z` or `w`, that belongs to an axis which the mesh lacks.
[[noreturn]] void refuse_missing_axis(const Node& node, int axis);

}  // namespace cryoflame
