// A case's passive tracers.
#pragma once

#include "core/problem/scalars.hpp"
#include "io/text/values.hpp"

namespace cryoflame {

/// From a list of names, or a map of them to their settings.
std::vector<Scalar> read_tracers(const Node& node, Values& values);

}  // namespace cryoflame
