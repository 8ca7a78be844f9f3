// Building nodes from YAML text, in one pass and within limits.
#pragma once

#include <functional>

#include "io/text/node.hpp"

namespace cryoflame {

/// Names a line, counted from 0, and a path such as "time.end", which may be empty.
using OriginNamer = std::function<std::string(int line, const std::string& path)>;

/// Refuses a text that is past the limits in docs/cases.md once its aliases are expanded, or that
/// yaml-cpp would misread or never finish. Throws InputError, or yaml-cpp's errors of syntax.
Node build_yaml_tree(const std::string& text, const OriginNamer& origin);

}  // namespace cryoflame
