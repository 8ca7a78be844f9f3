// A CHEMKIN mechanism, recast in Cantera's format so that one reader checks both.
#pragma once

#include <optional>

#include "io/text/node.hpp"
#include "io/text/text_file.hpp"
#include "io/text/warnings.hpp"

namespace cryoflame {

/// Whether it starts with one of CHEMKIN's sections, or with a title and then its elements.
bool is_chemkin(const std::string& text);

/// Data in the mechanism itself go before those of the other two. Throws InputError.
Node parse_chemkin(const NamedText& mechanism, const std::optional<NamedText>& thermo,
                   const std::optional<NamedText>& transport, Warnings& warnings);

}  // namespace cryoflame
