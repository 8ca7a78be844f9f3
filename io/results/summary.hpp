// A run's summary.json.
#pragma once

#include "io/results/performance.hpp"

namespace cryoflame {

inline double pressure_stray(double p_min, double p_max, double table_pressure) {
  return std::max(p_max - table_pressure, table_pressure - p_min) / table_pressure;
}

inline double per_cell_and_stage(double count, std::int64_t cells, std::int64_t steps) {
  const double chances = kStagesPerStep * static_cast<double>(steps) * static_cast<double>(cells);
  return chances > 0.0 ? count / chances : 0.0;
}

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
  double table_pressure = 0.0;
  std::vector<BoundaryLoad> boundaries{};  // at the end
  std::vector<std::string> warnings{};
  std::optional<Performance> chamber{};
  GivenLimits given{};
  bool is_viscous = true;
  double warnings_from = 0.0;  // the time since which they judge the run
  std::string flame{};         // "burning", "went out" or "never lit"; empty if it does not react
  double peak_wall_heat_flux = 0.0;                       // into a wall, and of either sign [W/m^2]
  std::optional<double> residual{};                       // of a steady run's last iteration
  std::vector<std::pair<std::string, double>> spreads{};  // as `SteadyWatch` has them

  /// The furthest that p has been from the table's, over that.
  double p_stray() const {
    return pressure_stray(statistics.p_min, statistics.p_max, table_pressure);
  }

  /// Of fluid cells only, with the time spent on output left out.
  double cell_steps_per_second() const;

  /// Means over all stages.
  double share_of_faces_flagged() const;
  double share_of_cells_corrected() const;

  /// Over all cells and steps.
  double mean_volume_discrepancy() const;
};

std::string summary_json(const RunSummary& summary);

}  // namespace cryoflame
