// Whether a run has stayed within what its models describe.
#pragma once

#include "io/results/summary.hpp"

namespace cryoflame {

/// Follows the rows of the history since this start.
class RangeWatch {
 public:
  void add(const Clock& clock, const StepRecord& record);

  /// Each says what happened, and what to do about it. `reacts` is of the table.
  std::vector<std::string> warnings(const RunSummary& summary, bool reacts) const;

 private:
  void warn_of_inflows(std::vector<std::string>& warnings) const;

  double rows_ = 0.0;
  double time_ = 0.0;
  double renewals_ = 0.0;  // how often the inflows would have replaced the fluid
  double most_two_phase_cells_ = 0.0;
  /// Flows are summed with the row's number as weight, so that the start counts for little.
  std::vector<InflowRecord> inflows_;
};

}  // namespace cryoflame
