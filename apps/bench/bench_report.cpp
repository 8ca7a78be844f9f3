#include "apps/bench/bench_report.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "io/text/embedded.hpp"

namespace cryoflame {
namespace {

double traffic_of(const BenchResult& result) {
  double bytes = 0.0;
  for (const auto& kernel : result.traffic) bytes += kernel.second;
  return bytes;
}

double share_of_bandwidth(const BenchResult& result) {
  return traffic_of(result) * result.run.cell_steps_per_second() / result.bandwidth;
}

/// Of those kernels that ran, and whose traffic is known.
std::map<std::string, double> kernel_shares(const BenchResult& result) {
  std::map<std::string, double> shares;
  for (const auto& [name, seconds] : result.seconds_per_step) {
    if (result.traffic.count(name) == 0) continue;
    shares[name] = result.traffic.at(name) * static_cast<double>(result.run.fluid_cells) /
                   (seconds * result.bandwidth);
  }
  return shares;
}

double pace_of(const BenchResult& result) {
  return result.simulated_seconds / result.run.stepping_seconds;
}

double substeps_per_step(const BenchResult& result) {
  return result.run.statistics.substeps / static_cast<double>(result.run.timed_steps);
}

}  // namespace

std::string bench_table(const BenchResult& result) {
  const RunSummary& run = result.run;
  std::string text = fmt::format(
      "\n{}D flame, {} cells per lip, {} fluid cells, {} {}\n"
      "  pace       {:.4g} simulated microseconds per second\n"
      "  rate       {:.3f} million cell-steps/s\n"
      "  memory     {:.0f} bytes per cell\n",
      run.dimension, result.cells_per_lip, run.fluid_cells, run.timed_steps,
      result.in_substeps ? fmt::format("steps of {:.1f} sub-steps", substeps_per_step(result))
                         : "explicit steps",
      1e6 * pace_of(result), 1e-6 * run.cell_steps_per_second(), result.bytes_per_cell);
  if (result.tuning != "default") text += fmt::format("  tuning     {}\n", result.tuning);
  text += fmt::format(
      "  bandwidth  {:.0f}% of the triad's {:.1f} GB/s, at {:.0f} bytes per cell-step\n"
      "  scheme     {:.2g}% of faces flagged, {:.2g}% of cells corrected\n"
      "  {:<36} {:>16} {:>6} {:>10}\n",
      100.0 * share_of_bandwidth(result), 1e-9 * result.bandwidth, traffic_of(result),
      100.0 * run.share_of_faces_flagged(), 100.0 * run.share_of_cells_corrected(), "kernel",
      "ns per cell-step", "share", "bandwidth");
  std::multimap<double, std::string, std::greater<>> by_cost;
  double total = 0.0;
  for (const auto& [name, seconds] : result.seconds_per_step) {
    by_cost.emplace(seconds, name);
    total += seconds;
  }
  const std::map<std::string, double> shares = kernel_shares(result);
  const int digits = run.cell_steps_per_second() > 5e7 ? 3 : 1;
  for (const auto& [seconds, name] : by_cost) {
    text += fmt::format("  {:<36} {:>16.{}f} {:>5.1f}%", name,
                        1e9 * seconds / static_cast<double>(run.fluid_cells), digits,
                        100.0 * seconds / total);
    text += shares.count(name) > 0 ? fmt::format(" {:>9.0f}%\n", 100.0 * shares.at(name)) : "\n";
  }
  return text;
}

std::string bench_gain(const BenchResult& explicitly, const BenchResult& in_substeps) {
  return fmt::format("In {}D, sub-steps reach an answer {:.1f} times sooner.\n",
                     explicitly.run.dimension, pace_of(in_substeps) / pace_of(explicitly));
}

std::string bench_json(const std::vector<BenchResult>& results, const std::string& backend,
                       const std::string& gpu) {
  nlohmann::ordered_json runs = nlohmann::ordered_json::array();
  nlohmann::ordered_json substep_runs = runs;
  for (const BenchResult& result : results) {
    const RunSummary& run = result.run;
    nlohmann::ordered_json entry = {{"dimension", run.dimension},
                                    {"cells_per_lip", result.cells_per_lip},
                                    {"tuning", result.tuning},
                                    {"cells", run.cells},
                                    {"fluid_cells", run.fluid_cells},
                                    {"steps", run.timed_steps},
                                    {"ranks", run.ranks},
                                    {"threads", run.threads},
                                    {"simulated_seconds_per_second", pace_of(result)},
                                    {"cell_steps_per_second", run.cell_steps_per_second()},
                                    {"bytes_per_cell", result.bytes_per_cell},
                                    {"share_of_faces_flagged", run.share_of_faces_flagged()},
                                    {"share_of_cells_corrected", run.share_of_cells_corrected()},
                                    {"kernel_seconds_per_step", result.seconds_per_step},
                                    {"kernel_share_of_bandwidth", kernel_shares(result)},
                                    {"traffic_per_cell_step", traffic_of(result)},
                                    {"triad_bytes_per_second", result.bandwidth},
                                    {"share_of_bandwidth", share_of_bandwidth(result)}};
    if (result.in_substeps) entry["substeps_per_step"] = substeps_per_step(result);
    (result.in_substeps ? substep_runs : runs).push_back(entry);
  }
  return nlohmann::ordered_json{{"version", embedded::kVersion},
                                {"backend", backend},
                                {"device", gpu},
                                {"runs", runs},
                                {"substep_runs", substep_runs}}
      .dump(2);
}

}  // namespace cryoflame
