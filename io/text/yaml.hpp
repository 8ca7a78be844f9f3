// Between YAML text and nodes.
#pragma once

#include "io/text/node.hpp"

namespace cryoflame {

/// `name` is the file, for errors. Refuses a repeated key. Throws InputError.
Node parse_yaml(const std::string& text, const std::string& name);

/// Likewise for the value of a command-line option, whose errors name no line.
Node parse_yaml_option(const std::string& text, const std::string& option);

std::string emit_yaml(const Node& root);

}  // namespace cryoflame
