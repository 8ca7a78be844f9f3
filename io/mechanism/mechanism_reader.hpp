// Mechanisms: the built-in ones, and Cantera and CHEMKIN files.
#pragma once

#include "io/cantera/cantera_phase.hpp"
#include "io/text/text_file.hpp"

namespace cryoflame {

bool is_built_in_mechanism(const std::string& name);

/// The file that the key `mechanism` names from `folder`, or a built-in one.
NamedText mechanism_text(const Node& keys, const std::filesystem::path& folder);

/// The tree of a Cantera YAML file. A CHEMKIN file, with the keys `thermo` and `transport`, is
/// recast as one. Throws InputError.
Node parse_mechanism(const NamedText& main, const Node& keys, const std::filesystem::path& folder,
                     Warnings& warnings);

/// Of the phase that the key `phase` names, in the tree of `main`.
Mechanism mechanism_from(const Node& root, const NamedText& main, const Node& keys,
                         Warnings& warnings);

}  // namespace cryoflame
