// What a YAML text must pass before its values are built.
#pragma once

#include <functional>
#include <string>

namespace cryoflame {

/// Names a line, counted from 0, for an error.
using LineNamer = std::function<std::string(int line)>;

/// Refuses a text that is past the limits in docs/cases.md once its aliases are expanded, or that
/// yaml-cpp would misread or never finish. Throws InputError, or yaml-cpp's errors of syntax.
void check_yaml_limits(const std::string& text, const LineNamer& place);

}  // namespace cryoflame
