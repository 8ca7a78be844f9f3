// The commands that the Python package carries out. The program holds a copy of it.
#pragma once

#include <string>
#include <vector>

namespace cryoflame {

/// The descriptor of a nameless file that Python inherits.
std::string descriptor_holding(std::string_view bytes);

/// Replaces this process by `cryoflame.COMMAND.main`. Throws RunError.
[[noreturn]] void become_python(const std::string& command,
                                const std::vector<std::string>& arguments);

/// Has `plot` draw a file. Throws RunError.
void draw(const std::string& file, const std::string& picture);

}  // namespace cryoflame
