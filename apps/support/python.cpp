#include "apps/support/python.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "apps/support/child_process.hpp"
#include "apps/support/console.hpp"
#include "core/parallel/arguments.hpp"
#include "io/text/embedded.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// `python -c` would import modules from the working folder, so each command drops that first.
std::vector<std::string> python_running(const std::string& python, const std::string& code) {
  return {python, "-c", "import sys\nsys.path = [p for p in sys.path if p]\n" + code};
}

bool succeeds(const Command& command) { return wait_for(start(command)).status == 0; }

std::vector<std::string> python_command(const std::string& command,
                                        const std::vector<std::string>& arguments) {
  // The python3 on PATH may be a virtual environment's, which lacks the system's packages.
  const char* chosen = std::getenv("CRYOFLAME_PYTHON");
  const std::vector<std::string> candidates =
      chosen != nullptr ? std::vector<std::string>{chosen}
                        : std::vector<std::string>{"python3", "/usr/bin/python3"};
  for (const std::string& python : candidates) {
    if (!succeeds({python_running(python,
                                  "from importlib.util import find_spec\nsys.exit(not "
                                  "(find_spec('h5py') and find_spec('matplotlib')))")}))
      continue;
    std::vector<std::string> words = python_running(
        python, "sys.path.insert(0, '/dev/fd/" + descriptor_holding(embedded::kPythonPackage) +
                    "')\nfrom cryoflame." + command + ".main import main\nsys.exit(main())");
    words.insert(words.end(), arguments.begin(), arguments.end());
    return words;
  }
  throw RunError(
      "plotting needs Python 3 with h5py and matplotlib; install them, or name such a Python in "
      "CRYOFLAME_PYTHON");
}

}  // namespace

std::string descriptor_holding(std::string_view bytes) {
  std::FILE* file = std::tmpfile();
  if (file == nullptr || std::fwrite(bytes.data(), 1, bytes.size(), file) != bytes.size() ||
      std::fflush(file) != 0 || std::fseek(file, 0, SEEK_SET) != 0 ||
      fcntl(fileno(file), F_SETFD, 0) != 0) {
    throw RunError(std::string("cannot write a temporary file: ") + std::strerror(errno));
  }
  return std::to_string(fileno(file));
}

void become_python(const std::string& command, const std::vector<std::string>& arguments) {
  std::vector<std::string> words = python_command(command, arguments);
  execvp(words[0].c_str(), as_arguments(words).data());
  throw RunError("cannot start " + words[0]);
}

void draw(const std::string& file, const std::string& picture) {
  if (!succeeds(
          {python_command("plot", {"--out=" + picture, "--dpi=100", "--", file}), "/dev/null"}))
    throw RunError("cannot draw " + picture);
  print_fact("wrote", picture);
}

}  // namespace cryoflame
