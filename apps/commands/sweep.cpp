// cryoflame sweep
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>

#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/sweep/study_runner.hpp"
#include "apps/sweep/study_tables.hpp"
#include "io/text/file_lock.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

std::string shell_word(const std::string& text) {
  return "'" + boost::replace_all_copy(text, "'", "'\\''") + "'";
}

/// A bundle's program needs the script that starts it.
std::filesystem::path program_for_users() {
  const std::filesystem::path program = this_program();
  const std::filesystem::path folder = program.parent_path();
  return folder.filename() == "libexec" ? folder.parent_path() / "bin/cryoflame" : program;
}

std::string job_array(const Study& study, const SweepOptions& options,
                      const std::vector<std::size_t>& missing) {
  std::vector<std::string> ranges;
  for (auto first = missing.begin(); first != missing.end();) {
    const auto gap = std::adjacent_find(first, missing.end(),
                                        [](std::size_t a, std::size_t b) { return b != a + 1; });
    const auto last = gap == missing.end() ? gap - 1 : gap;
    ranges.push_back(first == last ? fmt::to_string(*first + 1)
                                   : fmt::format("{}-{}", *first + 1, *last + 1));
    first = last + 1;
  }
  std::string words;
  const auto add = [&](const char* option, const std::string& value) {
    if (!value.empty()) words += fmt::format("  {}={} \\\n", option, shell_word(value));
  };
  for (const std::string& assignment : options.input.overrides) add("--set", assignment);
  for (const std::string& varied : options.varied) add("--vary", varied);
  add("--rows", options.rows);
  add("--launcher", options.launcher);
  add("--out", study.folder.string());
  return fmt::format(
      "#!/bin/sh\n#SBATCH --job-name=cryoflame\n#SBATCH --array={}{}\n#SBATCH --signal=B:USR1@120\n"
      "cd {} || exit\nexec {} sweep \\\n{}  --only \"$SLURM_ARRAY_TASK_ID\" -- {}",
      fmt::join(ranges, ","), options.jobs > 0 ? fmt::format("%{}", options.jobs) : "",
      shell_word(std::filesystem::current_path().string()),
      shell_word(program_for_users().string()), words, shell_word(study.case_file));
}

void make_sweep_folder(const std::filesystem::path& folder) {
  std::error_code error;
  if (std::filesystem::exists(folder / "sweep.csv", error) &&
      !std::filesystem::exists(folder / "sweep.json", error))
    throw InputError(
        "", folder.string() + " holds a sweep.csv that no sweep wrote; choose another --out");
  if (std::filesystem::exists(folder / "summary.json", error))
    throw InputError("", folder.string() + " holds a single run; choose another --out");
  std::filesystem::create_directories(folder, error);
  if (error)
    throw InputError(
        "", fmt::format("cannot make the folder {}: {}", folder.string(), error.message()));
}

}  // namespace

void sweep_command(const SweepOptions& options) {
  if (options.slurm) reserve_standard_output();
  const Study study(options);
  make_sweep_folder(study.folder);
  // The tasks of a job array share the folder, and each run has its own lock.
  std::optional<FileLock> lock;
  if (options.only == 0 &&
      lock.emplace(study.folder / "sweep.lock", FileLock::Kind::kExclusive).outcome() ==
          FileLock::Outcome::kHeldByAnother)
    throw InputError("",
                     study.folder.string() + " is locked by another sweep, which is still running");

  StudyRunner runner(study, options);
  runner.check();
  if (options.slurm) {
    if (runner.missing().empty()) throw InputError("--slurm", "every case has been run");
    return print_result(job_array(study, options, runner.missing()));
  }
  std::vector<Outcome> outcomes;
  const bool is_whole = runner.run([&] {
    outcomes = runner.outcomes();
    for (std::size_t n = 0; n < outcomes.size() && options.only > 0; ++n)
      outcomes[n] = read_outcome(study.cases[n]);
    write_sweep_table(study, outcomes);
  });
  write_convergence(study, outcomes);
  print_fact("wrote", (study.folder / "sweep.csv").string());
  if (!is_whole) return print_fact("stopped", "the same command goes on from here");
  if (options.only > 0) outcomes = {outcomes[options.only - 1]};
  const auto failed = std::count_if(outcomes.begin(), outcomes.end(),
                                    [](const Outcome& one) { return one.status == "failed"; });
  if (failed > 0)
    throw RunError(
        fmt::format("{} of {} cases failed; sweep.csv has the causes", failed, outcomes.size()));
}

}  // namespace cryoflame
