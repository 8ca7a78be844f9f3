#include "apps/sweep/study_runner.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <csignal>
#include <cstring>
#include <fstream>
#include <iterator>
#include <set>
#include <sstream>
#include <thread>

#include "apps/support/console.hpp"
#include "io/results/run_folder.hpp"
#include "io/text/file_lock.hpp"
#include "io/text/safe_writing.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

volatile std::sig_atomic_t sweep_is_stopped = 0;

/// Unlike std::signal's, this handler ends a wait. A second signal ends the program.
void stop_at_signals() {
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { sweep_is_stopped = 1; };
  action.sa_flags = SA_RESETHAND;
  for (const int signal : {SIGINT, SIGTERM, SIGUSR1}) sigaction(signal, &action, nullptr);
}

int usable_cores() {
  cpu_set_t cores;
  return sched_getaffinity(0, sizeof cores, &cores) == 0 ? CPU_COUNT(&cores) : 1;
}

std::string cause_of(const Ending& ending, const std::filesystem::path& log) {
  const std::string mark = "error: ";
  std::string cause =
      ending.signal != 0
          ? fmt::format("it was ended by signal {}: {}", ending.signal, strsignal(ending.signal))
          : fmt::format("it ended with status {}; see {}", ending.status, log.string());
  std::ifstream lines(log);
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind(mark, 0) == 0) cause = line.substr(mark.size());
  }
  return cause;
}

/// The run of a sweep that was killed may still be writing its checkpoint.
void wait_until_free(const std::filesystem::path& folder) {
  using namespace std::chrono_literals;
  const auto is_taken = [&] {
    return FileLock(folder / "run.lock", FileLock::Kind::kShared).outcome() ==
           FileLock::Outcome::kHeldByAnother;
  };
  if (is_taken()) print_fact("waiting", "for the run that is writing to " + folder.string());
  while (is_taken() && sweep_is_stopped == 0) std::this_thread::sleep_for(50ms);
}

}  // namespace

StudyRunner::StudyRunner(const Study& study, const SweepOptions& options)
    : study_(study), options_(options), cores_(usable_cores()) {
  if (options.only > static_cast<int>(study.cases.size()))
    throw InputError("--only", fmt::format("the sweep has {} cases", study.cases.size()));
  for (std::size_t n = 0; n < study.cases.size(); ++n) {
    const bool is_chosen = options.only == 0 || options.only == static_cast<int>(n) + 1;
    has_ended_.push_back(outcomes_.emplace_back(read_outcome(study.cases[n])).is_final ||
                         !is_chosen);
    if (!has_ended_[n]) missing_.push_back(n);
  }
}

Command StudyRunner::command_for(const std::vector<std::string>& arguments, int threads) const {
  std::istringstream launcher(options_.slurm ? "" : options_.launcher);
  Command command{{std::istream_iterator<std::string>(launcher), {}}};
  if (command.words.empty() && std::getenv("OMP_NUM_THREADS") == nullptr)
    command.environment["OMP_NUM_THREADS"] = std::to_string(threads);
  // Else every run would bind its threads to the same cores.
  if (jobs_ > 1) command.environment["OMP_PROC_BIND"] = "false";
  command.words.push_back(this_program().string());
  command.words.insert(command.words.end(), arguments.begin(), arguments.end());
  return command;
}

void StudyRunner::check_cases(const std::vector<std::size_t>& which, int jobs,
                              std::vector<std::pair<std::string, std::string>>& faults) const {
  std::map<pid_t, const StudyCase*> checking;
  for (auto next = which.begin(); next != which.end() || !checking.empty();) {
    if (next != which.end() && static_cast<int>(checking.size()) < jobs) {
      const StudyCase& one = study_.cases[*next++];
      std::vector<std::string> arguments{"check", "--json", "--no-trial"};
      for (const std::string& assignment : one.overrides)
        arguments.insert(arguments.end(), {"--set", assignment});
      arguments.insert(arguments.end(), {"--", study_.case_file});
      Command command = command_for(arguments, std::max(cores_ / jobs, 1));
      std::filesystem::create_directories(one.folder);
      command.output = one.folder / "check.json";
      command.errors = one.folder / "check.log";
      checking[start(command)] = &one;
      continue;
    }
    const Ending ending = wait_for();
    const auto ended = checking.extract(ending.child);
    // Any other failure will be the run's too, and so a row.
    if (ended && ending.status == 2)
      faults.emplace_back(ended.mapped()->label,
                          cause_of(ending, ended.mapped()->folder / "check.log"));
  }
}

void StudyRunner::check() {
  if (missing_.empty()) return;
  // The first to need a table builds it, on all the cores.
  std::vector<std::size_t> builders;
  std::vector<std::size_t> rest;
  std::set<std::string> tables;
  for (const std::size_t n : missing_)
    (tables.insert(study_.cases[n].table).second ? builders : rest).push_back(n);
  print_fact("checking",
             fmt::format("{} of {} cases, with {} table{}", missing_.size(), study_.cases.size(),
                         tables.size(), tables.size() == 1 ? "" : "s"));
  std::vector<std::pair<std::string, std::string>> faults;
  check_cases(builders, 1, faults);
  share_out_cores(nlohmann::json::parse(
      std::ifstream(study_.cases[builders[0]].folder / "check.json"), nullptr, false));
  check_cases(rest, jobs_, faults);
  refuse_cases(faults);
}

/// By all the cases and not the missing ones, so that a sweep that goes on gives the same results.
void StudyRunner::share_out_cores(const nlohmann::json& machine) {
  constexpr double kMargin = 1.5;     // for output
  constexpr double kForAnyRun = 2e8;  // bytes
  const std::size_t count = study_.cases.size();
  jobs_ = options_.jobs;
  if (jobs_ == 0) {
    const char* threads = std::getenv("OMP_NUM_THREADS");
    jobs_ = cores_ / std::max(threads == nullptr ? 1 : std::atoi(threads), 1);
    if (!options_.launcher.empty() || (machine.is_object() && !machine.value("device", "").empty()))
      jobs_ = 1;
    const double available =
        machine.is_object() ? machine.value("memory_available", HUGE_VAL) : HUGE_VAL;
    for (const StudyCase& one : study_.cases)
      jobs_ =
          static_cast<int>(std::min<double>(jobs_, available / (kMargin * one.bytes + kForAnyRun)));
  }
  jobs_ = std::clamp(jobs_, 1, options_.only > 0 ? 1 : static_cast<int>(count));
  // Each job has a stretch of the list, in which one case is usually the next one's neighbour.
  const std::size_t stretches = options_.only > 0 ? count : jobs_;
  for (std::size_t job = 0; job < stretches; ++job) {
    const std::size_t length = count / stretches + (job < count % stretches ? 1 : 0);
    for (std::size_t turn = 0; turn < length; ++turn) turns_.push_back(turn);
  }
}

// It is the nearest of those with an earlier turn, and so does not depend on which ends first.
std::optional<std::string> StudyRunner::source_of(std::size_t n) const {
  const std::string& geometry = study_.cases[n].geometry;
  if (geometry.empty()) return "";
  const std::vector<double> distances = study_.distances_from(n);
  std::optional<std::size_t> nearest;
  for (std::size_t other = 0; other < distances.size(); ++other) {
    if (turns_[other] >= turns_[n] || study_.cases[other].geometry != geometry ||
        (has_ended_[other] && !outcomes_[other].is_sound()))
      continue;
    if (!nearest || distances[other] < distances[*nearest]) nearest = other;
  }
  if (!nearest) return "";
  if (!has_ended_[*nearest]) return std::nullopt;
  return study_.cases[*nearest].folder.filename().string();
}

void StudyRunner::start_case(std::size_t n, const std::string& source) {
  const StudyCase& one = study_.cases[n];
  const std::filesystem::path folder = std::filesystem::absolute(one.folder);
  wait_until_free(folder);
  outcomes_[n] = {"stopped", "", source};
  std::filesystem::remove(folder / "summary.json");
  write_outcome(one, outcomes_[n]);
  write_text(folder / "case.yaml", one.resolved);
  std::vector<std::string> arguments{"run", (folder / "case.yaml").string()};
  // A steady run would go on by other iterates. Only a job array's time limit is worth that.
  if ((!one.is_steady || options_.only > 0) && has_checkpoint(folder)) {
    arguments.insert(arguments.end(), {"--restart", folder.string()});
  } else {
    arguments.insert(arguments.end(), {"--overwrite", "--out", folder.string()});
  }
  if (!source.empty())
    arguments.insert(
        arguments.end(),
        {"--set", "initial=" + as_text({{"from", (folder.parent_path() / source).string()}})});
  Command command = command_for(arguments, std::max(cores_ / jobs_, 1));
  command.output = command.errors = folder / "run.log";
  running_[start(command)] = n;
}

void StudyRunner::conclude(std::size_t n, const Ending& ending) {
  const StudyCase& one = study_.cases[n];
  Outcome& outcome = outcomes_[n];
  outcome.summary = summary_in(one.folder);
  const bool has_summary = !outcome.summary.empty();
  outcome.status = outcome.summary.value("status", sweep_is_stopped != 0 ? "stopped" : "failed");
  outcome.is_final = has_summary && outcome.status != "stopped";
  if (outcome.status != "finished")
    outcome.cause = outcome.summary.value("reason", cause_of(ending, one.folder / "run.log"));
  if (!outcome.started_from.empty() && outcome.status != "stopped" && !outcome.is_sound()) {
    if (sweep_is_stopped == 0) return start_case(n, "");  // the neighbour may be to blame
    outcome.is_final = false;
  }
  write_outcome(one, outcome);
  has_ended_[n] = true;
  const auto ended = std::count_if(missing_.begin(), missing_.end(),
                                   [&](std::size_t other) { return has_ended_[other]; });
  const std::size_t warnings =
      outcome.summary.value("warnings", nlohmann::ordered_json::array()).size();
  print_fact(outcome.status, fmt::format("{} of {}: {}{}{}", ended, missing_.size(), one.label,
                                         outcome.cause.empty() ? "" : ": " + outcome.cause,
                                         warnings == 0 ? ""
                                                       : fmt::format("; {} warning{}", warnings,
                                                                     warnings == 1 ? "" : "s")));
}

bool StudyRunner::run(const std::function<void()>& tabulate) {
  stop_at_signals();
  std::vector<std::size_t> waiting = missing_;
  std::stable_sort(waiting.begin(), waiting.end(),
                   [&](std::size_t a, std::size_t b) { return turns_[a] < turns_[b]; });
  if (!waiting.empty())
    print_fact("running",
               fmt::format("{} at a time, in {}", jobs_, (study_.folder / "runs").string()));
  bool has_told_runs = false;
  while (true) {
    for (auto next = waiting.begin(); next != waiting.end() &&
                                      static_cast<int>(running_.size()) < jobs_ &&
                                      sweep_is_stopped == 0;) {
      const std::optional<std::string> source = source_of(*next);
      if (source) start_case(*next, *source);
      next = source ? waiting.erase(next) : next + 1;
    }
    tabulate();
    if (running_.empty()) return sweep_is_stopped == 0;
    if (sweep_is_stopped != 0 && !std::exchange(has_told_runs, true)) {
      for (const auto& run : running_) kill(run.first, SIGUSR1);  // which launchers pass on
    }
    const Ending ending = wait_for();
    if (const auto ended = running_.extract(ending.child)) conclude(ended.mapped(), ending);
  }
}

}  // namespace cryoflame
