// Checks and runs a sweep's cases, each as a process of its own, so that one's failure ends no
// other.
#pragma once

#include <functional>

#include "apps/support/child_process.hpp"
#include "apps/sweep/study.hpp"

namespace cryoflame {

class StudyRunner {
 public:
  StudyRunner(const Study& study, const SweepOptions& options);

  /// Sets up each case that is yet to run, which also caches its table. Throws InputError.
  void check();

  /// Calls `tabulate` as each ends. Returns false if a signal stopped it.
  bool run(const std::function<void()>& tabulate);

  const std::vector<Outcome>& outcomes() const { return outcomes_; }
  const std::vector<std::size_t>& missing() const { return missing_; }

 private:
  Command command_for(const std::vector<std::string>& arguments, int threads) const;
  void check_cases(const std::vector<std::size_t>& which, int jobs,
                   std::vector<std::pair<std::string, std::string>>& faults) const;
  void share_out_cores(const nlohmann::json& machine);

  /// The folder's name of the case to start from; empty for none. Nothing if that is not yet known.
  std::optional<std::string> source_of(std::size_t n) const;
  void start_case(std::size_t n, const std::string& source);
  void conclude(std::size_t n, const Ending& ending);

  const Study& study_;
  const SweepOptions& options_;
  int cores_;
  int jobs_ = 1;
  std::vector<Outcome> outcomes_;
  std::vector<std::size_t> missing_;  // when it began
  std::vector<bool> has_ended_;
  std::vector<std::size_t> turns_;  // of each case, in its share of the list
  std::map<pid_t, std::size_t> running_;
};

}  // namespace cryoflame
