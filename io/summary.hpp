// A run's summary.json.
#pragma once

#include "core/run_record.hpp"

namespace cryoflame {

struct RunSummary {
  std::string status;  // "finished", "stopped" or "failed"
  std::string reason;
  Clock clock;
  int dimension = 1;
  std::int64_t cells = 0;
  std::int64_t fluid_cells = 0;
  std::int64_t timed_steps = 0;  // since this start
  double stepping_seconds = 0.0;
  int ranks = 1;
  int threads = 1;
  RunStatistics statistics;
  ConservationErrors errors;

  /// Of fluid cells only, with the time spent on output left out.
  double cell_steps_per_second() const;

  /// Means over all stages.
  double share_of_faces_flagged() const;
  double share_of_cells_corrected() const;
};

std::string summary_json(const RunSummary& summary);

}  // namespace cryoflame
