// Quadrature weights of the presumed beta distribution of mixture fraction.
#pragma once

#include <vector>

namespace cryoflame {

/// Weights w such that the sum of w[i] f[i] is the exact mean of the piecewise-linear f on `grid`,
/// which runs from 0 to 1. `scaled_variance` is Z''^2/(Z (1 - Z)), from 0 to 1.
std::vector<double> beta_pdf_weights(const std::vector<double>& grid, double mean,
                                     double scaled_variance);

}  // namespace cryoflame
