// Changes to a case from the command line.
#pragma once

#include "io/text/node.hpp"

namespace cryoflame {

/// Applies `a.b=value`. A list's items are numbered from 0, and `null` removes a key.
void apply_override(Node& root, const std::string& assignment);

}  // namespace cryoflame
