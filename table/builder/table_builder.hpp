// From streams to a table: flamelets, their convolution, and their ordering by progress variable.
#pragma once

#include "table/flamelet/s_curve.hpp"
#include "table/table_data.hpp"

namespace cryoflame {

/// A flamelet from another program.
struct ImportedFlamelet {
  double chi_st;
  std::vector<double> Z;
  std::vector<double> T;
  std::vector<Composition> Y;
  std::vector<std::vector<double>> rates;  // dY/dt, by species and then point; empty if not given
};

struct TableSpec {
  /// Of `progress_of`. Empty for a fluid that does not react.
  std::vector<double> progress_weights;
  std::size_t Z_points = 100;
  std::size_t variance_points = 10;
  std::size_t C_points = 100;
  double chi_st_min = 1.0;                   // 1/s; the flamelet that stands for equilibrium
  bool clustered = true;                     // see `clustered_axis`
  std::vector<ImportedFlamelet> imported{};  // in place of the S-curve

  /// Whether those give the rate of every species in C.
  bool imports_sources() const;
};

/// A fluid that does not react gets the inert mixing line alone, and so one point in C.
TableData build_table(const Fluid& fluid, const TableSpec& spec, const ProgressCallback& progress);

}  // namespace cryoflame
