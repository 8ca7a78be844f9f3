// The sections of a CHEMKIN file, apart from the title and notes around them.
#pragma once

#include <array>
#include <optional>

#include "io/chemkin/chemkin_text.hpp"
#include "io/text/warnings.hpp"

namespace cryoflame::chemkin {

enum Section { kElements, kSpecies, kThermo, kTransport, kReactions, kSections };

/// The position of the line that starts the first section. None if this is no CHEMKIN file.
std::optional<std::size_t> first_section(const Lines& lines);

/// Each with its keyword's line, and without an END on a line of its own, which a file may leave
/// out. Warns of text outside them. Throws InputError.
std::array<std::vector<Lines>, kSections> split_sections(const Lines& lines, Warnings& warnings);

}  // namespace cryoflame::chemkin
