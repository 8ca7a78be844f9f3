// Files of the source tree that are compiled into the program, and facts about the build.
#pragma once

#include <map>
#include <string_view>

namespace cryoflame::embedded {

/// The files of io/mechanism/, by name.
const std::map<std::string_view, std::string_view>& mechanisms();

/// The Python package, as a zip archive.
extern const std::string_view kPythonPackage;

/// The files of cases/, by name.
const std::map<std::string_view, std::string_view>& examples();

extern const std::string_view kVersion;

/// Changes whenever the code that computes tables does.
extern const std::string_view kTableCodeDigest;

}  // namespace cryoflame::embedded
