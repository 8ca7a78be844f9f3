// The options of the program's commands.
#pragma once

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
  std::string tuning;
  bool overwrite = false;
};

struct CheckOptions {
  CaseOptions input;
  RankOptions ranks;
  std::string picture;
  bool json = false;
  bool without_trial = false;
};

struct SweepOptions {
  CaseOptions input;
  std::vector<std::string> varied;  // each `a.b=1,2,3`
  std::string rows;                 // a CSV file
  std::string out;
  std::string launcher;
  int jobs = 0;  // 0 to fill the cores
  int only = 0;  // a case's number from 1, or 0 for all
  bool cold = false;
  bool slurm = false;
};

struct ReportOptions {
  std::string folder;
  std::string out;
};

struct BenchOptions {
  CaseOptions input;  // only its overrides
  RankOptions ranks;
  std::vector<int> dimensions = {2, 3};
  std::vector<std::string> schemes = {"explicit", "substeps"};
  std::vector<std::string> tunings = {"default"};
  int cells_per_lip = 0;  // 0 for the default of each dimension
  int span_cells = 24;
  int steps = 60;
  int settling_steps = 60;
  double flow_throughs = 1.25;
  bool json = false;
};

struct SelftestOptions {
  std::vector<std::string> overrides;
  std::vector<std::string> only;
  std::string gpu_aware_mpi = "auto";
};

struct TableOptions {
  CaseOptions input;
  std::string out;
};

struct FlameletOptions {
  CaseOptions input;
  std::string chi_st;
  std::string out;
  std::string picture;
};

struct InitOptions {
  std::string name;
  std::string example = "lox_gh2_flame";
};

struct AprioriOptions {
  CaseOptions input;
  std::string chi_st = "10";
  std::string table_p = "60 bar";
  std::string table_T = "300 K";
  std::string out = "results/apriori";
  bool json = false;
};

struct MechanismOptions {
  std::string mechanism = "burke2012";
  std::string thermo;
  std::string transport;
  std::string phase;
};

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

}  // namespace cryoflame
