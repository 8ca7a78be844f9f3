// cryoflame plot
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>

#include "apps/commands/commands.hpp"
#include "core/parallel/arguments.hpp"
#include "io/text/embedded.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// `python -c` would import modules from the working folder, so each command drops that first.
std::vector<std::string> python_command(const std::string& python, std::string_view code) {
  return {python, "-c", "import sys\nsys.path = [p for p in sys.path if p]\nexec(sys.argv.pop(1))",
          std::string(code)};
}

/// No shell is involved, so every word reaches the program as it is.
bool succeeds(std::vector<std::string> words) {
  pid_t child = 0;
  int status = 0;
  return posix_spawnp(&child, words[0].c_str(), nullptr, nullptr, as_arguments(words).data(),
                      environ) == 0 &&
         waitpid(child, &status, 0) == child && status == 0;
}

std::vector<std::string> plotting_command(const std::vector<std::string>& arguments) {
  // The python3 on PATH may be a virtual environment's, which lacks the system's packages.
  const char* chosen = std::getenv("CRYOFLAME_PYTHON");
  const std::vector<std::string> candidates =
      chosen != nullptr ? std::vector<std::string>{chosen}
                        : std::vector<std::string>{"python3", "/usr/bin/python3"};
  for (const std::string& python : candidates) {
    if (!succeeds(python_command(python,
                                 "from importlib.util import find_spec\nsys.exit(not "
                                 "(find_spec('h5py') and find_spec('matplotlib')))")))
      continue;
    std::vector<std::string> words = python_command(python, embedded::kPlotScript);
    words.insert(words.end(), arguments.begin(), arguments.end());
    return words;
  }
  throw RunError(
      "plotting needs Python 3 with h5py and matplotlib; install them, or name such a Python in "
      "CRYOFLAME_PYTHON");
}

}  // namespace

void plot_command(const std::vector<std::string>& arguments) {
  std::vector<std::string> words = plotting_command(arguments);
  execvp(words[0].c_str(), as_arguments(words).data());
  throw RunError("cannot start " + words[0]);
}

void draw(const std::string& file, const std::string& picture) {
  if (!succeeds(plotting_command({"--out=" + picture, "--dpi=100", "--", file})))
    throw RunError("cannot draw " + picture);
}

}  // namespace cryoflame
