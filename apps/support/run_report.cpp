#include "apps/support/run_report.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "apps/support/console.hpp"

namespace cryoflame {
namespace {

void print_performance(const Performance& chamber, bool is_steady) {
  const ChamberSample& mean = chamber.mean;
  const bool is_mixture = mean.fuel_flow > 0.0 && mean.fuel_flow < mean.mass_flow;
  print_fact("chamber",
             fmt::format(
                 "{:.4g} bar, {:.4g} kg/s{}{}", 1e-5 * mean.pressure, mean.mass_flow,
                 is_mixture ? fmt::format(" at O/F = {:.4g}", chamber.mixture_ratio()) : "",
                 is_steady ? "" : fmt::format("; means from t = {:.4g} s", chamber.averaged_from)));
  print_fact("c*", fmt::format("{:.4g} m/s, which is {:.1f}% of equilibrium's", chamber.c_star(),
                               100.0 * chamber.c_star() / chamber.ideal_c_star));
  if (chamber.has_exit())
    print_fact("thrust",
               fmt::format("{:.4g} N, and Isp = {:.4g} s; in vacuum, {:.4g} N and {:.4g} s",
                           chamber.thrust(), chamber.impulse_of(chamber.thrust()),
                           mean.vacuum_thrust, chamber.impulse_of(mean.vacuum_thrust)));
  print_fact("balance",
             fmt::format("off by {:.2g}% in mass and {:.2g}% in heat, with {:.4g} W into the walls",
                         100.0 * chamber.mass_imbalance(), 100.0 * chamber.heat_imbalance(),
                         mean.wall_heat));
}

void print_steps(const RunSummary& summary) {
  const RunStatistics& statistics = summary.statistics;
  print_fact(
      summary.status,
      fmt::format(
          "step {}, t = {:g} s{}", summary.clock.step, summary.clock.time,
          summary.status == "failed" || summary.reason.empty() ? "" : ", on " + summary.reason));
  print_fact("speed",
             fmt::format("{:.3g} million cell-steps/s", 1e-6 * summary.cell_steps_per_second()));
  print_fact("range of T",
             fmt::format("{:.1f} to {:.1f} K, over all steps", statistics.T_min, statistics.T_max));
  print_fact("range of p", fmt::format("{:.4g} to {:.4g} Pa", statistics.p_min, statistics.p_max));
  print_fact("off table", fmt::format("by up to {:.0f} K in T and {:.2g}% in p", statistics.T_stray,
                                      100.0 * summary.p_stray()));
  print_fact("errors", fmt::format("{:.2g} in mass, {:.2g} in energy, over all steps",
                                   summary.errors.mass, summary.errors.energy));
  print_fact("scheme", fmt::format("{:.2g}% of faces flagged, {:.2g}% of cells corrected",
                                   100.0 * summary.share_of_faces_flagged(),
                                   100.0 * summary.share_of_cells_corrected()));
  if (statistics.substeps > 0.0) {
    print_fact("sub-steps", fmt::format("{:.0f} in {:.0f} of the steps", statistics.substeps,
                                        statistics.steps_in_substeps));
  }
  if (statistics.steps_repeated > 0.0)
    print_fact("repeats",
               fmt::format("{:.0f} steps were taken again, shorter", statistics.steps_repeated));
  if (statistics.largest_discrepancy > 0.0) {
    print_fact("volume", fmt::format("a discrepancy of {:.2g}% on average, and at most {:.2g}%",
                                     100.0 * summary.mean_volume_discrepancy(),
                                     100.0 * statistics.largest_discrepancy));
  }
}

void print_iterations(const RunSummary& summary, double residual) {
  const RunStatistics& last = summary.statistics;
  print_fact(
      summary.status,
      fmt::format(
          "{} iterations{}, with a residual of {:.1e}", summary.clock.step,
          summary.status == "failed" || summary.reason.empty() ? "" : ", on " + summary.reason,
          residual));
  print_fact("range", fmt::format("{:.1f} to {:.1f} K, and {:.4g} to {:.4g} Pa", last.T_min,
                                  last.T_max, last.p_min, last.p_max));
  if (!summary.chamber)
    print_fact("balance", fmt::format("off by {:.2g} in mass and {:.2g} in energy",
                                      summary.errors.mass, summary.errors.energy));
}

}  // namespace

void print_summary(const RunSummary& summary) {
  const RunStatistics& statistics = summary.statistics;
  summary.residual ? print_iterations(summary, *summary.residual) : print_steps(summary);
  std::vector<std::string> spreads;
  for (const auto& [name, spread] : summary.spreads)
    spreads.push_back(fmt::format("{} to {:.2g}%", name, 100.0 * spread));
  if (!spreads.empty()) print_fact("settled", fmt::format("{}", fmt::join(spreads, ", ")));
  if (statistics.cells_outside_table > 0.0) {
    print_fact("lookups",
               fmt::format("{:.0f} cell-steps had Z or C outside the table, and used its edge",
                           statistics.cells_outside_table));
  }
  if (statistics.scalars_clipped > 0.0) {
    print_fact("variance",
               fmt::format("put back within its bounds {:.0f} times", statistics.scalars_clipped));
  }
  if (summary.chamber) print_performance(*summary.chamber, summary.residual.has_value());
  if (summary.peak_wall_heat_flux != 0.0)
    print_fact("heat flux",
               fmt::format("{:.4g} W/m^2 into a wall, at its peak", summary.peak_wall_heat_flux));
  for (const std::string& warning : summary.warnings) print_warning(warning);
}

}  // namespace cryoflame
