// cryoflame plot
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cstdlib>

#include "apps/commands.hpp"
#include "core/arguments.hpp"
#include "io/embedded.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// `python -c` would import modules from the working folder, so each command drops that first.
std::vector<std::string> python_command(const std::string& python, std::string_view code) {
  return {python, "-c", "import sys\nsys.path = [p for p in sys.path if p]\nexec(sys.argv.pop(1))",
          std::string(code)};
}

bool can_plot(const std::string& python) {
  std::vector<std::string> words =
      python_command(python,
                     "from importlib.util import find_spec\nsys.exit(not (find_spec('h5py') and "
                     "find_spec('matplotlib')))");
  pid_t child = 0;
  int status = 0;
  return posix_spawnp(&child, python.c_str(), nullptr, nullptr, as_arguments(words).data(),
                      environ) == 0 &&
         waitpid(child, &status, 0) == child && status == 0;
}

}  // namespace

void plot_command(const std::vector<std::string>& arguments) {
  // The python3 on PATH may be a virtual environment's, which lacks the system's packages.
  const char* chosen = std::getenv("CRYOFLAME_PYTHON");
  const std::vector<std::string> candidates =
      chosen != nullptr ? std::vector<std::string>{chosen}
                        : std::vector<std::string>{"python3", "/usr/bin/python3"};
  for (const std::string& python : candidates) {
    if (!can_plot(python)) continue;
    std::vector<std::string> words = python_command(python, embedded::kPlotScript);
    words.insert(words.end(), arguments.begin(), arguments.end());
    execvp(python.c_str(), as_arguments(words).data());
  }
  throw RunError(
      "plotting needs Python 3 with h5py and matplotlib; install them, or name such a Python in "
      "CRYOFLAME_PYTHON");
}

}  // namespace cryoflame
