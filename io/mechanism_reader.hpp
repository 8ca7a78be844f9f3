// Mechanisms: the built-in one, and Cantera YAML files.
#pragma once

#include <filesystem>

#include "physics/mechanism.hpp"

namespace cryoflame {

inline constexpr const char* kBuiltInMechanism = "burke2012";

/// The species and reactions of the text's first phase. `name` is the file, for errors.
/// Throws InputError, also for anything that is not supported.
Mechanism parse_mechanism(const std::string& text, const std::string& name);

/// `name` is the built-in mechanism or a path from `folder`. `origin` says who named it.
Mechanism read_mechanism(const std::string& name, const std::filesystem::path& folder,
                         const std::string& origin);

}  // namespace cryoflame
