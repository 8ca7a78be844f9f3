#include "apps/sweep/grid_convergence.hpp"

#include <boost/math/tools/roots.hpp>

namespace cryoflame {

GridConvergence grid_convergence(const std::vector<OnMesh>& meshes) {
  constexpr double kSafety = 1.25;
  constexpr double kSafetyWithNoOrder = 3.0;
  constexpr double kRounding = 1e-10;
  constexpr double kLeastOrder = 1e-3;
  constexpr double kMostOrder = 50.0;
  const double fine = meshes[0].value;
  const double ratio = meshes[1].spacing / meshes[0].spacing;
  const double change = meshes[1].value - fine;
  const double share = std::abs(change / fine);
  if (std::abs(change) <= kRounding * std::abs(fine)) return {"unchanged", NAN, fine, 0.0};
  // First order is the least that the schemes have.
  if (meshes.size() == 2)
    return {"two meshes", NAN, NAN, kSafetyWithNoOrder * share / (ratio - 1.0)};

  const double coarse_ratio = meshes[2].spacing / meshes[1].spacing;
  const double coarse_change = meshes[2].value - meshes[1].value;
  if (change * coarse_change < 0.0) {
    const double swing = std::max(std::abs(change), std::abs(coarse_change));
    return {"oscillating", NAN, NAN, kSafetyWithNoOrder * swing / std::abs(fine)};
  }
  // Errors of C h^p give the two changes this ratio, which rises with p.
  const auto excess = [&](double p) {
    return (std::pow(coarse_ratio, p) - 1.0) / (1.0 - std::pow(ratio, -p)) - coarse_change / change;
  };
  if (excess(kLeastOrder) >= 0.0) return {"diverging"};
  const double order =
      excess(kMostOrder) <= 0.0
          ? kMostOrder
          : boost::math::tools::bisect(excess, kLeastOrder, kMostOrder,
                                       boost::math::tools::eps_tolerance<double>(45))
                .first;
  const double gain = std::pow(ratio, order) - 1.0;
  return {"monotonic", order, fine - change / gain, kSafety * share / gain};
}

}  // namespace cryoflame
