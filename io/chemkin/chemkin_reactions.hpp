// The REACTIONS section of a CHEMKIN file.
#pragma once

#include "io/chemkin/chemkin_text.hpp"
#include "io/text/warnings.hpp"

namespace cryoflame::chemkin {

/// The first line is the keyword's. A reaction with REV becomes two. Throws InputError.
std::vector<Node> read_reactions(const Lines& lines, std::vector<Node>& species,
                                 Warnings& warnings);

/// Whether the word, in capitals, is one of the units that may follow the keyword.
bool is_rate_unit(const std::string& word);

}  // namespace cryoflame::chemkin
