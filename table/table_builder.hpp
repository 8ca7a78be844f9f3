// From streams to a table: flamelets, their convolution, and their ordering by progress variable.
#pragma once

#include "table/s_curve.hpp"
#include "table/table_data.hpp"

namespace cryoflame {

struct TableSpec {
  /// C is the sum of these weights times the mass fractions. Empty for a fluid that does not react.
  std::vector<double> progress_weights;
  std::size_t Z_points = 100;
  std::size_t variance_points = 10;
  std::size_t C_points = 100;
  double chi_st_min = 1.0;  // 1/s; the flamelet that stands for equilibrium
};

/// The paper's grid: a third of the points uniform up to Z_st, then geometric. Uniform without one.
std::vector<double> mixture_fraction_axis(std::size_t points, std::optional<double> Z_st);

/// A fluid that does not react gets the inert mixing line alone, and so one point in C.
TableData build_table(const Fluid& fluid, const TableSpec& spec, const ProgressCallback& progress);

}  // namespace cryoflame
