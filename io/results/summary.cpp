#include "io/results/summary.hpp"

#include <nlohmann/json.hpp>

#include "io/text/embedded.hpp"

namespace cryoflame {

double RunSummary::cell_steps_per_second() const {
  if (timed_steps == 0) return 0.0;
  return static_cast<double>(fluid_cells) * static_cast<double>(timed_steps) / stepping_seconds;
}

double RunSummary::share_of_faces_flagged() const {
  return per_cell_and_stage(statistics.flagged_faces, fluid_cells, clock.step) / dimension;
}

double RunSummary::share_of_cells_corrected() const {
  return per_cell_and_stage(statistics.corrected_cells, fluid_cells, clock.step);
}

double RunSummary::mean_volume_discrepancy() const {
  return kStagesPerStep * per_cell_and_stage(statistics.discrepancy_sum, fluid_cells, clock.step);
}

std::string summary_json(const RunSummary& summary) {
  const RunStatistics& statistics = summary.statistics;
  nlohmann::ordered_json boundaries = nlohmann::ordered_json::object();
  for (const BoundaryLoad& load : summary.boundaries)
    boundaries[load.name] = {
        {"mass_flow", load.mass_flow}, {"force", load.force}, {"heat", load.heat}};
  nlohmann::ordered_json json = {
      {"version", embedded::kVersion},
      {"status", summary.status},
      {"reason", summary.reason},
      {"steps", summary.clock.step},
      {"time", summary.clock.time},
      {"cells", summary.cells},
      {"fluid_cells", summary.fluid_cells},
      {"ranks", summary.ranks},
      {"threads", summary.threads},
      {"stepping_seconds", summary.stepping_seconds},
      {"cell_steps_per_second", summary.cell_steps_per_second()},
      {"mass_error", summary.errors.mass},
      {"energy_error", summary.errors.energy},
      {"energy_added", summary.errors.energy_added},
      {"T_min", statistics.T_min},
      {"T_max", statistics.T_max},
      {"p_min", statistics.p_min},
      {"p_max", statistics.p_max},
      {"T_stray", statistics.T_stray},
      {"p_stray", summary.p_stray()},
      {"share_of_faces_flagged", summary.share_of_faces_flagged()},
      {"share_of_cells_corrected", summary.share_of_cells_corrected()},
      {"cell_steps_outside_table", static_cast<std::int64_t>(statistics.cells_outside_table)},
      {"cell_steps_inside_spinodal", static_cast<std::int64_t>(statistics.cells_inside_spinodal)},
      {"variances_clipped", static_cast<std::int64_t>(statistics.scalars_clipped)},
      {"steps_in_substeps", static_cast<std::int64_t>(statistics.steps_in_substeps)},
      {"substeps", static_cast<std::int64_t>(statistics.substeps)},
      {"steps_repeated", static_cast<std::int64_t>(statistics.steps_repeated)},
      {"mean_volume_lag", summary.mean_volume_discrepancy()},
      {"largest_volume_lag", statistics.largest_discrepancy},
      {"boundaries", boundaries},
      {"warnings", summary.warnings},
      {"warnings_from", summary.warnings_from}};
  if (summary.peak_wall_heat_flux != 0.0) json["peak_wall_heat_flux"] = summary.peak_wall_heat_flux;
  if (summary.residual) json["residual"] = *summary.residual;
  for (const auto& [name, spread] : summary.spreads) json["settled_to"][name] = spread;
  if (!summary.flame.empty()) json["flame"] = summary.flame;
  if (const std::optional<Performance>& chamber = summary.chamber) {
    const ChamberSample& mean = chamber->mean;
    json["chamber"] = {{"pressure", mean.pressure},
                       {"total_pressure", mean.total_pressure},
                       {"injector_pressure", mean.injector_pressure},
                       {"mass_flow", mean.mass_flow},
                       {"mixture_ratio", chamber->mixture_ratio()},
                       {"throat_area", mean.throat_area},
                       {"exit_area", mean.exit_area},
                       {"c_star", chamber->c_star()},
                       {"ideal_c_star", chamber->ideal_c_star},
                       {"c_star_efficiency", chamber->c_star() / chamber->ideal_c_star},
                       {"thrust", chamber->thrust()},
                       {"vacuum_thrust", mean.vacuum_thrust},
                       {"specific_impulse", chamber->impulse_of(chamber->thrust())},
                       {"vacuum_specific_impulse", chamber->impulse_of(mean.vacuum_thrust)},
                       {"wall_heat", mean.wall_heat},
                       {"mass_imbalance", chamber->mass_imbalance()},
                       {"heat_imbalance", chamber->heat_imbalance()},
                       {"averaged_from", chamber->averaged_from}};
    for (const char* key :
         {"exit_area", "thrust", "vacuum_thrust", "specific_impulse", "vacuum_specific_impulse"}) {
      if (!chamber->has_exit()) json["chamber"].erase(key);
    }
  }
  return json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

}  // namespace cryoflame
