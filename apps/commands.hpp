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
  std::string picture;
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
  std::string picture;
};
void flamelet_command(const FlameletOptions& options);

struct InitOptions {
  std::string name;
  std::string example = "lox_gh2_flame";
};
void init_command(const InitOptions& options);

struct AprioriOptions {
  CaseOptions input;
  std::string chi_st = "10";
  std::string table_p = "60 bar";
  std::string table_T = "300 K";
  std::string out = "results/apriori";
  bool json = false;
};
void apriori_command(const AprioriOptions& options);

struct MechanismOptions {
  std::string mechanism = "burke2012";
  std::string thermo;
  std::string transport;
  std::string phase;
};

/// `mechanism` may also name a table, a FlameMaster file or a database of critical constants.
void info_command(const MechanismOptions& options);

struct PropsOptions {
  MechanismOptions files;
  std::vector<std::string> overrides;
  std::string eos = "peng-robinson";
  std::string T;
  std::string p;
  std::string Y;
  std::string X;
  bool json = false;
};
void props_command(const PropsOptions& options);

/// Becomes the plotting script, which parses its own arguments.
[[noreturn]] void plot_command(const std::vector<std::string>& arguments);

/// Has that script draw a file. Throws RunError.
void draw(const std::string& file, const std::string& picture);

}  // namespace cryoflame
