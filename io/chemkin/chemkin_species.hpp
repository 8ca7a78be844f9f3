// CHEMKIN's thermodynamic and transport data.
#pragma once

#include "io/chemkin/chemkin_text.hpp"
#include "io/text/warnings.hpp"

namespace cryoflame::chemkin {

/// Each adds its data to those entries of `species` that have none yet, so the first given is used.
/// The lines are a section or a file, with or without its keyword. Throws InputError.
void add_thermo(const Lines& lines, std::vector<Node>& species, Warnings& warnings);
void add_transport(const Lines& lines, std::vector<Node>& species);

/// The entry with this name, or else the only one that differs in letter case alone. May be null.
Node* find_entry(std::vector<Node>& species, const std::string& name);

}  // namespace cryoflame::chemkin
