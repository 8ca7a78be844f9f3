// The beta-PDF convolution of many profiles at once, as one matrix product on the device.
#pragma once

#include <cstddef>
#include <vector>

namespace cryoflame {

/// A dense matrix on the host, stored row by row.
struct Matrix {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::vector<double> values;

  Matrix(std::size_t row_count, std::size_t column_count)
      : rows(row_count), columns(column_count), values(row_count * column_count) {}

  double* row(std::size_t index) { return &values[index * columns]; }
  const double* row(std::size_t index) const { return &values[index * columns]; }
};

/// `profiles` has a row per point of `grid`. The result has a row per entry of `means`.
Matrix convolve(const Matrix& profiles, const std::vector<double>& grid,
                const std::vector<double>& means, double scaled_variance);

}  // namespace cryoflame
