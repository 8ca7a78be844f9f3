// Observables at fixed points, interpolated from the cells round them on whichever ranks.
#pragma once

#include "core/results/observer.hpp"

namespace cryoflame {

class PointSampler {
 public:
  PointSampler(const Block& block, const std::vector<Point>& points);

  /// A value for each point, on every rank; NaN for one inside a solid. Collective.
  std::vector<double> sample(const Observer& observer, const Observable& observable,
                             const Communicator& ranks) const;

 private:
  struct Term {
    std::size_t point;
    std::size_t cell;  // in `cells_`
    double weight;
  };

  std::vector<double> empty_sums_;
  std::vector<Term> terms_;
  CellChoice cells_;
};

}  // namespace cryoflame
