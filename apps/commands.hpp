// The program's commands and their options. Each reports failure by throwing.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace cryoflame {

struct CaseOptions {
  std::string file;
  std::vector<std::string> overrides;
};

struct RankOptions {
  std::string layout;  // such as "1x4x2"; empty to have it chosen
  std::string gpu_aware_mpi = "auto";
};

struct RunOptions {
  CaseOptions input;
  RankOptions ranks;
  std::string out;
  std::string restart;
  std::string wall_limit;
  bool overwrite = false;
};
void run_command(const RunOptions& options);

struct CheckOptions {
  CaseOptions input;
  RankOptions ranks;
};
void check_command(const CheckOptions& options);

struct BenchOptions {
  CaseOptions input;  // only its overrides
  RankOptions ranks;
  std::vector<int> dimensions = {2, 3};
  int cells_per_lip = 0;  // 0 for the default of each dimension
  int span_cells = 24;
  int steps = 60;
  int settling_steps = 60;
  double flow_throughs = 1.25;
  bool json = false;
};
void bench_command(const BenchOptions& options);

struct TableOptions {
  CaseOptions input;
  std::string out;
};
void table_command(const TableOptions& options);

struct FlameletOptions {
  CaseOptions input;
  std::string chi_st;
  std::string out;
};
void flamelet_command(const FlameletOptions& options);

struct PropsOptions {
  std::string mechanism = "burke2012";
  std::string eos = "peng-robinson";
  std::string T;
  std::string p;
  std::string Y;
  bool json = false;
};
void props_command(const PropsOptions& options);

/// Becomes the plotting script, which parses its own arguments.
[[noreturn]] void plot_command(const std::vector<std::string>& arguments);

}  // namespace cryoflame
