// The REACTIONS section of a CHEMKIN file.
#pragma once

#include "io/chemkin/chemkin_text.hpp"

namespace cryoflame::chemkin {

/// The first line is the keyword's. A reaction with REV becomes two. Throws InputError.
std::vector<Node> read_reactions(const Lines& lines, std::vector<Node>& species);

}  // namespace cryoflame::chemkin
