#include "table/builder/beta_pdf.hpp"

#include <algorithm>
#include <boost/math/special_functions/beta.hpp>

namespace cryoflame {

std::vector<double> beta_pdf_weights(const std::vector<double>& grid, double mean,
                                     double scaled_variance) {
  std::vector<double> weights(grid.size());
  // Shares between its ends the probability that lies in an interval, given its first moment.
  const auto add_interval = [&](std::size_t i, double probability, double moment) {
    const double upper = (moment - grid[i] * probability) / (grid[i + 1] - grid[i]);
    weights[i] += probability - upper;
    weights[i + 1] += upper;
  };

  if (scaled_variance >= 1.0 || mean <= 0.0 || mean >= 1.0) {
    weights.front() = 1.0 - mean;
    weights.back() = mean;
    return weights;
  }
  if (scaled_variance <= 0.0) {
    add_interval(std::upper_bound(grid.begin(), grid.end(), mean) - grid.begin() - 1, 1.0, mean);
    return weights;
  }

  // Differences of incomplete beta functions stay exact at the singular ends.
  namespace policies = boost::math::policies;
  const policies::policy<policies::promote_double<false>> in_double;
  const double a = mean * (1.0 / scaled_variance - 1.0);
  const double b = (1.0 - mean) * (1.0 / scaled_variance - 1.0);
  double probability_below = 0.0;
  double moment_below = 0.0;
  for (std::size_t i = 0; i + 1 < grid.size(); ++i) {
    const double probability = boost::math::ibeta(a, b, grid[i + 1], in_double);
    const double moment = mean * boost::math::ibeta(a + 1.0, b, grid[i + 1], in_double);
    add_interval(i, probability - probability_below, moment - moment_below);
    probability_below = probability;
    moment_below = moment;
  }
  return weights;
}

}  // namespace cryoflame
