// Between YAML text and nodes.
#pragma once

#include "io/node.hpp"

namespace cryoflame {

/// `name` is the file, for errors. Refuses a repeated key. Throws InputError.
Node parse_yaml(const std::string& text, const std::string& name);

/// Applies `a.b=value`. A list's items are numbered from 0, and `null` removes a key.
void apply_override(Node& root, const std::string& assignment);

std::string emit_yaml(const Node& root);

}  // namespace cryoflame
