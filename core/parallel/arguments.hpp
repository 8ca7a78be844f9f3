// Words as a C program's argv.
#pragma once

#include <string>
#include <vector>

namespace cryoflame {

/// Points into `words`, and ends in a null.
inline std::vector<char*> as_arguments(std::vector<std::string>& words) {
  std::vector<char*> arguments;
  for (std::string& word : words) arguments.push_back(word.data());
  arguments.push_back(nullptr);
  return arguments;
}

}  // namespace cryoflame
