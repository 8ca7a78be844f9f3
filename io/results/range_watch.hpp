// Whether a run has stayed within what its models describe.
#pragma once

#include "io/results/run_log.hpp"
#include "io/results/summary.hpp"

namespace cryoflame {

/// What the table's composition follows.
enum class Chemistry { kInert, kAdiabatic, kHeatLoss };

/// Of walls that pass heat through a layer which the mesh does not resolve, and has no model for.
std::vector<std::string> wall_warnings(const std::vector<WallProfile>& walls);

/// Of a chamber whose figures are not those of a steady, choked flow through a smooth nozzle.
std::vector<std::string> chamber_warnings(const Performance& chamber, bool has_cut_walls);

/// What a run's results are made of, besides its last state.
struct ResultScope {
  double means_from = HUGE_VAL;  // the start of its earliest average [s]
  std::optional<double> steady_from{};
  std::optional<double> ignition_time{};
};

/// Judges the results by their own span of time, and by the fluid that was there in it. What had
/// been flushed out before, or had given way to steady figures, is no part of them.
class RangeWatch {
 public:
  void add(const Clock& clock, const StepRecord& record);

  // These need a record.

  /// Negative if the start counts too.
  double judged_from(const ResultScope& scope) const;

  /// As `RunSummary::flame`.
  std::string flame(Chemistry chemistry) const;

  /// Each says what happened, and what to do about it.
  std::vector<std::string> warnings(const RunSummary& whole_run, Chemistry chemistry,
                                    const ResultScope& scope = {}) const;

  void save(SavedSeries& series) const { log_.save(series); }
  void restore(const SavedSeries& series) { log_.restore(series); }

 private:
  RunSummary over(const Stretch& stretch, RunSummary summary) const;
  void warn_of_temperature(const RunSummary& summary, Chemistry chemistry,
                           std::vector<std::string>& warnings) const;
  void warn_of_composition(const RunSummary& summary, Chemistry chemistry,
                           std::vector<std::string>& warnings) const;
  void warn_of_flame(Chemistry chemistry, const ResultScope& scope,
                     std::vector<std::string>& warnings) const;
  void warn_of_inflows(const ResultScope& scope, std::vector<std::string>& warnings) const;

  RunLog log_;
  double time_ = 0.0;  // these two are of the last record
  StepRecord last_;
};

}  // namespace cryoflame
