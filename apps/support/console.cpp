#include "apps/support/console.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

namespace cryoflame {
namespace {

bool silent = false;
bool facts_to_standard_error = false;
bool bar_on_screen = false;
std::vector<std::string> warnings_so_far;

bool on_terminal() {
  static const bool terminal = isatty(STDERR_FILENO) == 1;
  return terminal;
}

void print_line(std::FILE* stream, const std::string& line) {
  if (bar_on_screen) std::fputs("\r\033[K", stderr);
  bar_on_screen = false;
  std::fputs((line + "\n").c_str(), stream);
  std::fflush(stream);
}

}  // namespace

void silence_console() { silent = true; }

void reserve_standard_output() { facts_to_standard_error = true; }

void print_result(const std::string& text) {
  if (!silent) print_line(stdout, text);
}

void print_fact(const std::string& label, const std::string& text) {
  if (!silent)
    print_line(facts_to_standard_error ? stderr : stdout, fmt::format("{:<11} {}", label, text));
}

void print_warning(const std::string& text) {
  warnings_so_far.push_back(text);
  if (!silent) print_line(stderr, "warning: " + text);
}

const std::vector<std::string>& printed_warnings() { return warnings_so_far; }

void print_warnings(const Warnings& warnings) {
  for (const std::string& line : warnings.lines()) print_warning(line);
}

void print_error(const std::string& text) { print_line(stderr, "error: " + text); }

std::string format_duration(double seconds) {
  const auto whole = static_cast<long>(std::min(seconds, 1e9));
  if (whole >= 3600)
    return fmt::format("{}:{:02}:{:02}", whole / 3600, whole / 60 % 60, whole % 60);
  return fmt::format("{}:{:02}", whole / 60, whole % 60);
}

std::string format_bytes(double bytes) {
  return bytes >= 1e9 ? fmt::format("{:.1f} GB", bytes / 1e9)
                      : fmt::format("{:.1f} MB", bytes / 1e6);
}

bool ProgressBar::is_due(double done) const {
  if (silent) return false;
  const double waited = stopwatch_.seconds() - shown_at_;
  if (on_terminal()) return waited > 0.1;
  return std::floor(10.0 * done) > std::floor(10.0 * shown_done_) ||
         waited > (done > 0.0 ? 60.0 : 10.0);
}

void ProgressBar::show(double done, const std::string& detail) {
  constexpr int kWidth = 20;
  if (!is_due(done)) return;
  shown_done_ = done = std::clamp(done, 0.0, 1.0);
  shown_at_ = stopwatch_.seconds();
  const std::string filled(static_cast<int>(done * kWidth), '#');
  const std::string left = done > 0.0 ? format_duration(shown_at_ * (1.0 - done) / done) : "?";
  const std::string line = fmt::format("{:<11} [{:.<{}}] {:3.0f}%  {} left  {}", label_, filled,
                                       kWidth, std::floor(100.0 * done), left, detail);
  if (!on_terminal()) {
    print_line(stderr, line.substr(0, line.find_last_not_of(' ') + 1));
    return;
  }
  winsize window{};
  const bool sized = ioctl(STDERR_FILENO, TIOCGWINSZ, &window) == 0 && window.ws_col > 0;
  std::fputs(("\r" + line.substr(0, sized ? window.ws_col - 1 : 79) + "\033[K").c_str(), stderr);
  bar_on_screen = true;
}

}  // namespace cryoflame
