// The ways in which a run can be asked to stop early.
#pragma once

#include <filesystem>
#include <optional>

#include "apps/support/console.hpp"
#include "core/parallel/communicator.hpp"

namespace cryoflame {

/// Seconds, from "600", "30min" or a scheduler's "11:30:00". Throws InputError.
double parse_wall_limit(const std::string& text);

/// Catches SIGTERM, SIGUSR1 and SIGINT while it lives. A second SIGINT ends the program at once.
class StopRequests {
 public:
  /// The limit [s] counts from `since_start`'s zero.
  StopRequests(std::filesystem::path stop_file, std::optional<double> wall_limit,
               Stopwatch since_start);
  ~StopRequests();
  StopRequests(const StopRequests&) = delete;
  StopRequests& operator=(const StopRequests&) = delete;

  /// Why to stop, if any rank has a reason. Collective.
  std::optional<std::string> poll(const Communicator& ranks);

 private:
  std::filesystem::path stop_file_;
  std::optional<double> wall_limit_;
  Stopwatch since_start_;
  double looked_for_file_at_ = 0.0;
};

}  // namespace cryoflame
