#include "apps/support/stop_requests.hpp"

#include <array>
#include <csignal>
#include <sstream>

#include "apps/support/setup.hpp"

namespace cryoflame {
namespace {

enum Reason { kNone, kWallLimit, kStopFile, kTerminate, kUser, kInterrupt };
constexpr std::array<const char*, 6> kReasons = {
    "", "the wall-time limit", "the stop file", "SIGTERM", "SIGUSR1", "SIGINT"};
constexpr std::array<int, 3> kSignals = {SIGTERM, SIGUSR1, SIGINT};

volatile std::sig_atomic_t signalled = kNone;

void note_signal(int signal) {
  signalled = signal == SIGTERM ? kTerminate : (signal == SIGUSR1 ? kUser : kInterrupt);
  if (signal == SIGINT) std::signal(SIGINT, SIG_DFL);
}

}  // namespace

double parse_wall_limit(const std::string& text) {
  const Node node = option_node("--wall-limit", text);
  if (text.find(':') == std::string::npos) return Values().positive(node, quantity::kTime);
  double seconds = 0.0;
  int parts = 0;
  std::istringstream stream(text);
  for (std::string part; std::getline(stream, part, ':'); ++parts) {
    if (part.find_first_not_of("0123456789") != std::string::npos) break;
    seconds = 60.0 * seconds + Values().number(option_node(node.origin, part), quantity::kNumber);
  }
  if (parts != 3) node.refuse("expected hours:minutes:seconds, or a time such as 30min");
  return seconds;
}

StopRequests::StopRequests(std::filesystem::path stop_file, std::optional<double> wall_limit,
                           Stopwatch since_start)
    : stop_file_(std::move(stop_file)), wall_limit_(wall_limit), since_start_(since_start) {
  for (const int signal : kSignals) std::signal(signal, note_signal);
}

StopRequests::~StopRequests() {
  for (const int signal : kSignals) std::signal(signal, SIG_DFL);
}

std::optional<std::string> StopRequests::poll(const Communicator& ranks) {
  constexpr double kSecondsBetweenLooks = 0.5;  // a parallel file system is slow to answer
  int reason = signalled;
  const double now = since_start_.seconds();
  if (wall_limit_ && now >= *wall_limit_) reason = kWallLimit;
  if (ranks.is_root() && now - looked_for_file_at_ > kSecondsBetweenLooks) {
    looked_for_file_at_ = now;
    std::error_code ignored;
    if (std::filesystem::exists(stop_file_, ignored)) reason = kStopFile;
  }
  reason = static_cast<int>(ranks.maximum(reason));
  if (reason == kNone) return std::nullopt;
  return kReasons[reason];
}

}  // namespace cryoflame
