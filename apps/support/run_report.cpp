#include "apps/support/run_report.hpp"

#include <fmt/format.h>

#include "apps/support/console.hpp"

namespace cryoflame {

void print_summary(const RunSummary& summary) {
  const RunStatistics& statistics = summary.statistics;
  print_fact(summary.status,
             fmt::format("step {}, t = {:g} s{}", summary.clock.step, summary.clock.time,
                         summary.status == "stopped" ? ", on " + summary.reason : ""));
  print_fact("speed",
             fmt::format("{:.3g} million cell-steps/s", 1e-6 * summary.cell_steps_per_second()));
  print_fact("range of T",
             fmt::format("{:.1f} to {:.1f} K, over all steps", statistics.T_min, statistics.T_max));
  print_fact("range of p", fmt::format("{:.4g} to {:.4g} Pa", statistics.p_min, statistics.p_max));
  print_fact("off table", fmt::format("by up to {:.0f} K in T and {:.2g}% in p", statistics.T_stray,
                                      100.0 * summary.p_stray()));
  print_fact("errors", fmt::format("{:.2g} in mass, {:.2g} in energy", summary.errors.mass,
                                   summary.errors.energy));
  print_fact("scheme", fmt::format("{:.2g}% of faces flagged, {:.2g}% of cells corrected",
                                   100.0 * summary.share_of_faces_flagged(),
                                   100.0 * summary.share_of_cells_corrected()));
  if (statistics.substeps > 0.0) {
    print_fact(
        "sub-steps",
        fmt::format("{:.0f} in {:.0f} of the steps; {:.0f} steps were taken again, shorter",
                    statistics.substeps, statistics.steps_in_substeps, statistics.steps_repeated));
    print_fact("volume lag",
               fmt::format("{:.2g}% on average, and at most {:.2g}%",
                           100.0 * summary.mean_volume_lag(), 100.0 * statistics.largest_lag));
  }
  if (statistics.cells_outside_table > 0.0) {
    print_fact("lookups",
               fmt::format("{:.0f} cell-steps had Z or C outside the table, and used its edge",
                           statistics.cells_outside_table));
  }
  if (statistics.variances_clipped > 0.0) {
    print_fact("variance", fmt::format("put back within its bounds {:.0f} times",
                                       statistics.variances_clipped));
  }
  for (const std::string& warning : summary.warnings) print_warning(warning);
}

}  // namespace cryoflame
