#include "apps/support/bench_report.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "io/text/embedded.hpp"

namespace cryoflame {
namespace {

double share_of_bandwidth(const BenchResult& result) {
  return result.traffic_per_cell_step * result.run.cell_steps_per_second() / result.bandwidth;
}

}  // namespace

std::string bench_table(const BenchResult& result) {
  const RunSummary& run = result.run;
  std::string text = fmt::format(
      "\n{}D flame, {} cells per lip, {} fluid cells, {} steps\n"
      "  rate       {:.3f} million cell-steps/s\n"
      "  memory     {:.0f} bytes per cell\n"
      "  bandwidth  {:.0f}% of the triad's {:.1f} GB/s, at {:.0f} bytes per cell-step\n"
      "  scheme     {:.2g}% of faces flagged, {:.2g}% of cells corrected\n"
      "  {:<36} {:>16} {:>6}\n",
      run.dimension, result.cells_per_lip, run.fluid_cells, run.timed_steps,
      1e-6 * run.cell_steps_per_second(), result.bytes_per_cell, 100.0 * share_of_bandwidth(result),
      1e-9 * result.bandwidth, result.traffic_per_cell_step, 100.0 * run.share_of_faces_flagged(),
      100.0 * run.share_of_cells_corrected(), "kernel", "ns per cell-step", "share");
  std::multimap<double, std::string, std::greater<>> by_cost;
  double total = 0.0;
  for (const auto& [name, seconds] : result.seconds_per_step) {
    by_cost.emplace(seconds, name);
    total += seconds;
  }
  for (const auto& [seconds, name] : by_cost) {
    text +=
        fmt::format("  {:<36} {:>16.1f} {:>5.1f}%\n", name,
                    1e9 * seconds / static_cast<double>(run.fluid_cells), 100.0 * seconds / total);
  }
  return text;
}

std::string bench_json(const std::vector<BenchResult>& results, const std::string& backend) {
  nlohmann::ordered_json runs = nlohmann::ordered_json::array();
  for (const BenchResult& result : results) {
    const RunSummary& run = result.run;
    runs.push_back({{"dimension", run.dimension},
                    {"cells_per_lip", result.cells_per_lip},
                    {"cells", run.cells},
                    {"fluid_cells", run.fluid_cells},
                    {"steps", run.timed_steps},
                    {"ranks", run.ranks},
                    {"threads", run.threads},
                    {"cell_steps_per_second", run.cell_steps_per_second()},
                    {"bytes_per_cell", result.bytes_per_cell},
                    {"traffic_per_cell_step", result.traffic_per_cell_step},
                    {"triad_bytes_per_second", result.bandwidth},
                    {"share_of_bandwidth", share_of_bandwidth(result)},
                    {"share_of_faces_flagged", run.share_of_faces_flagged()},
                    {"share_of_cells_corrected", run.share_of_cells_corrected()},
                    {"kernel_seconds_per_step", result.seconds_per_step}});
  }
  return nlohmann::ordered_json{
      {"version", embedded::kVersion}, {"backend", backend}, {"runs", runs}}
      .dump(2);
}

}  // namespace cryoflame
