// The benchmark's results, as a table or as JSON.
#pragma once

#include <map>
#include <vector>

#include "io/results/summary.hpp"

namespace cryoflame {

struct BenchResult {
  int cells_per_lip = 0;
  bool in_substeps = false;
  std::string tuning;
  double simulated_seconds = 0.0;
  RunSummary run;  // of the timed steps alone
  double bytes_per_cell = 0.0;
  std::map<std::string, double> traffic;           // by kernel, for each cell-step [bytes]
  double bandwidth = 0.0;                          // bytes/s
  std::map<std::string, double> seconds_per_step;  // by kernel, on the root
};

std::string bench_table(const BenchResult& result);
std::string bench_gain(const BenchResult& explicitly, const BenchResult& in_substeps);
std::string bench_json(const std::vector<BenchResult>& results, const std::string& backend,
                       const std::string& gpu);

}  // namespace cryoflame
