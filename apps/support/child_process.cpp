#include "apps/support/child_process.hpp"

#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <cerrno>
#include <csignal>
#include <cstdio>
#include <cstring>

#include "core/parallel/arguments.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

bool redirects(const Command& command) {
  if (!command.output.empty() && std::freopen(command.output.c_str(), "w", stdout) == nullptr)
    return false;
  if (command.errors.empty()) return true;
  return command.errors == command.output
             ? dup2(STDOUT_FILENO, STDERR_FILENO) >= 0
             : std::freopen(command.errors.c_str(), "w", stderr) != nullptr;
}

}  // namespace

pid_t start(Command command) {
  const pid_t parent = getpid();
  const pid_t child = fork();
  if (child < 0) throw RunError("cannot start " + command.words[0] + ": " + std::strerror(errno));
  if (child > 0) return child;
  prctl(PR_SET_PDEATHSIG, SIGTERM);
  for (const auto& [name, value] : command.environment) setenv(name.c_str(), value.c_str(), 1);
  if (getppid() == parent && redirects(command))
    execvp(command.words[0].c_str(), as_arguments(command.words).data());
  if (!command.errors.empty())
    dprintf(STDERR_FILENO, "error: cannot start %s: %s\n", command.words[0].c_str(),
            std::strerror(errno));
  _exit(127);
}

Ending wait_for(pid_t child) {
  int status = 0;
  Ending ending{waitpid(child, &status, 0)};
  if (ending.child > 0 && WIFEXITED(status)) ending.status = WEXITSTATUS(status);
  if (ending.child > 0 && WIFSIGNALED(status)) ending.signal = WTERMSIG(status);
  return ending;
}

std::filesystem::path this_program() { return std::filesystem::read_symlink("/proc/self/exe"); }

}  // namespace cryoflame
