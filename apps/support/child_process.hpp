// Other programs, started with no shell, so that every word reaches them as it is.
#pragma once

#include <sys/types.h>

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace cryoflame {

struct Command {
  std::vector<std::string> words;
  std::filesystem::path output{};                    // if empty, it shares this process's
  std::filesystem::path errors{};                    // likewise; it may be the same file
  std::map<std::string, std::string> environment{};  // beside this process's
};

/// It gets SIGTERM if this process dies first. Throws RunError.
pid_t start(Command command);

struct Ending {
  pid_t child = -1;  // none if a signal came first
  int status = -1;   // of its exit, if it had one
  int signal = 0;
};

/// For that child, or for any.
Ending wait_for(pid_t child = -1);

std::filesystem::path this_program();

}  // namespace cryoflame
