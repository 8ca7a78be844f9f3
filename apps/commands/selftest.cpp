// cryoflame selftest
#include "apps/commands/commands.hpp"
#include "apps/selftest/checks.hpp"
#include "apps/selftest/machine_report.hpp"
#include "apps/support/console.hpp"
#include "apps/support/runtime.hpp"
#include "apps/support/setup.hpp"
#include "core/text/formatted.hpp"

namespace cryoflame {
namespace {

using Check = std::function<Findings(Trials&, const std::string&)>;

/// Prints each finding, and returns whether all hold on every rank.
bool passes(const std::string& name, const std::function<Findings()>& check,
            const Communicator& ranks) {
  Findings findings;
  std::string failure;
  try {
    findings = check();
  } catch (const RunError& error) {
    failure = error.what();
  }
  if (const std::optional<int> rank = ranks.first_rank_where(!failure.empty())) {
    ranks.broadcast(failure, *rank);
    print_fact("FAILED", formatted("{}: on rank {}, {}", name, *rank, failure));
    return false;
  }
  bool sound = true;
  for (const Finding& finding : findings) {
    const std::optional<int> rank = ranks.first_rank_where(!(finding.error <= finding.limit));
    print_fact(rank ? "FAILED" : "ok",
               formatted("{:<21} {:<44} {:.1e}, at most {:g}{}", name, finding.what,
                         ranks.maximum(worse(finding.error, 0.0)), finding.limit,
                         rank ? formatted(", on rank {}", *rank) : ""));
    sound = sound && !rank;
  }
  return sound;
}

}  // namespace

void selftest_command(const SelftestOptions& options) {
  const Communicator ranks = start_ranks_and_kernels();
  report_machine(ranks);
  const bool direct = sends_directly(options.gpu_aware_mpi, ranks);
  if (ranks.size() == 1) print_fact("skipped", "halos, which need several ranks");
  if (ranks.size() > 1 && !direct)
    print_fact("skipped", "direct halos; runs will stage them through the host");

  const auto is_chosen = [&](const std::string& name) {
    return options.only.empty() || std::count(options.only.begin(), options.only.end(), name) > 0;
  };
  const std::vector<std::pair<std::string, Check>> checks = {
      {"contact", check_contact},
      {"shock", check_shock},
      {"vortices", check_vortices},
      {"walls", check_round_walls},
      {"vessel", check_vessel},
      {"properties", check_properties},
      {"chamber", [&](Trials& trials, const std::string& sound) {
         return check_chamber(trials, sound, ranks, direct);
       }}};
  const std::array<std::string, 2> schemes = {"explicit", "substeps"};
  Trials trials(ranks, options.overrides);
  std::string failed;
  for (const auto& check : checks) {
    for (const std::string& sound : schemes) {
      const std::string name = check.first + ", " + sound;
      if (is_chosen(check.first) && !passes(
                                        name, [&] { return check.second(trials, sound); }, ranks))
        failed += (failed.empty() ? "" : "; ") + name;
    }
  }
  if (!failed.empty()) throw RunError("this build is not sound here. It failed: " + failed);
  for (const std::string& sound : schemes) {
    if (is_chosen("speed")) print_fact(sound, time_flame(trials, sound, ranks, direct));
  }
  print_result("All checks passed.");
}

}  // namespace cryoflame
