// The linear system of a flamelet's Newton step.
#pragma once

#include <Eigen/LU>
#include <vector>

namespace cryoflame {

/// below x[i-1] + diagonal x[i] + above x[i+1] = right_side.
/// Diffusion is the same for every species, so the outer blocks are multiples of the identity.
struct BlockRow {
  double below = 0.0;
  double above = 0.0;
  Eigen::MatrixXd diagonal;
  Eigen::MatrixXd right_side;  // one column per system
};

/// Block elimination with pivoting inside the blocks. Each right side becomes its row's solution.
inline void solve_block_tridiagonal(std::vector<BlockRow>& rows) {
  for (std::size_t i = 0; i < rows.size(); ++i) {
    BlockRow& row = rows[i];
    if (i > 0) {
      row.diagonal -= row.below * rows[i - 1].diagonal;
      row.right_side -= row.below * rows[i - 1].right_side;
    }
    const Eigen::MatrixXd inverse = row.diagonal.partialPivLu().inverse();
    row.right_side = inverse.lazyProduct(row.right_side).eval();
    row.diagonal = row.above * inverse;
  }
  for (std::size_t i = rows.size() - 1; i-- > 0;) {
    rows[i].right_side -= rows[i].diagonal.lazyProduct(rows[i + 1].right_side);
  }
}

}  // namespace cryoflame
