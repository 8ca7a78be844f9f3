#include "core/problem/load_balance.hpp"

#include "physics/host_threads.hpp"

namespace cryoflame {

RankCuts cuts_by_work(const Problem& problem, const RankLayout& layout) {
  constexpr double kSolidCost = 0.4;  // over a fluid cell's, on a CPU
  const Mesh& mesh = problem.mesh;
  if (problem.solids.empty() || layout == RankLayout{1, 1, 1}) return even_cuts(mesh, layout);

  // Every rank samples the whole mesh, so it takes few points.
  const int most = mesh.dimension == 3 ? 32 : 128;
  Box samples{};
  for (int d = 0; d < 3; ++d) samples.end[d] = std::min(mesh.axes[d].cells(), most);
  std::vector<double> costs(samples.count());
  in_parallel(costs.size(), [&](std::size_t n) {
    Coordinates at = samples.nth(static_cast<Index>(n));
    for (int d = 0; d < 3; ++d)
      at[d] = static_cast<int>((at[d] + 0.5) * mesh.axes[d].cells() / samples.end[d]);
    costs[n] = problem.is_fluid(at) ? 1.0 : kSolidCost;
  });

  std::array<std::vector<double>, 3> work;
  for (int d = 0; d < 3; ++d) {
    std::vector<double> sampled(samples.end[d]);
    for_each_in(samples,
                [&](const Coordinates& at) { sampled[at[d]] += costs[samples.position(at)]; });
    const Index layers = mesh.axes[d].cells();
    for (Index layer = 0; layer < layers; ++layer)
      work[d].push_back(sampled[layer * samples.end[d] / layers]);
  }
  return balanced_cuts(mesh, layout, work);
}

}  // namespace cryoflame
