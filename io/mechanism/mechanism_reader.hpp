// Mechanisms: the built-in one, and Cantera and CHEMKIN files.
#pragma once

#include <filesystem>

#include "io/text/node.hpp"
#include "physics/chemistry/mechanism.hpp"

namespace cryoflame {

inline constexpr const char* kBuiltInMechanism = "burke2012";

/// From the tree of a Cantera YAML file: the phase that `phase_name` names, or else the first.
/// Throws InputError, also for anything that is not supported.
Mechanism mechanism_from(const Node& root, const Node* phase_name = nullptr);

/// From the keys `mechanism`, `thermo`, `transport` and `phase`. The first is the built-in
/// mechanism, or a path from `folder` to one in Cantera's or CHEMKIN's format.
Mechanism read_mechanism(const Node& keys, const std::filesystem::path& folder);

}  // namespace cryoflame
