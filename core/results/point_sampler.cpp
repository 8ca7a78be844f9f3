#include "core/results/point_sampler.hpp"

#include "core/mesh/interpolation.hpp"

namespace cryoflame {

PointSampler::PointSampler(const Block& block, const std::vector<Point>& points)
    : empty_sums_(points.size(), NAN) {
  const Problem& problem = block.problem();
  const Box& own = block.decomposition().block();
  const CellTest is_fluid = [&](const Coordinates& at) { return problem.is_fluid(at); };
  std::map<Index, std::size_t> numbers;  // each cell is listed once, so the list fits a field
  std::vector<Coordinates> cells;
  for (std::size_t n = 0; n < points.size(); ++n) {
    if (!problem.is_fluid(problem.mesh.cell_at(points[n]))) continue;
    empty_sums_[n] = 0.0;
    for (const auto& [at, weight] : linear_stencil(problem.mesh, points[n], is_fluid)) {
      if (!own.holds(at)) continue;
      const auto [entry, is_new] = numbers.emplace(own.position(at), cells.size());
      if (is_new) cells.push_back(block.in_block(at));
      terms_.push_back({n, entry->second, weight});
    }
  }
  cells_.list = to_device("sampled cells", cells);
}

std::vector<double> PointSampler::sample(const Observer& observer, const Observable& observable,
                                         const Communicator& ranks) const {
  const HostField values = observer.on_host(observable, cells_);
  std::vector<double> sums = empty_sums_;
  for (const Term& term : terms_) sums[term.point] += term.weight * values[term.cell];
  ranks.sum(sums.data(), static_cast<int>(sums.size()));
  return sums;
}

}  // namespace cryoflame
