#include "table/builder/progress_variable.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr double kGridNoise = 1e-3;  // of C; flamelets have different grids

using Family = std::vector<std::vector<Composition>>;  // by Z, then by flamelet

/// How badly some weights fail to rise.
struct Falls {
  std::vector<std::size_t> where;  // along Z
  double worst = 0.0;              // over the largest C at that Z
  double mean = 0.0;
  double largest_C = 0.0;
};

Falls find_falls(const Family& family, const std::vector<double>& weights) {
  Falls falls;
  for (std::size_t z = 0; z < family.size(); ++z) {
    double highest = 0.0;
    double fall = 0.0;
    for (const Composition& Y : family[z]) {
      const double C = progress_of(weights, Y.data(), family[z].front().data());
      fall = std::max(fall, highest - C);
      highest = std::max(highest, C);
    }
    falls.largest_C = std::max(falls.largest_C, highest);
    if (fall <= kGridNoise * highest + 1e-12) continue;
    falls.where.push_back(z);
    const double share = fall / std::max(highest, fall);
    falls.worst = std::max(falls.worst, share);
    falls.mean += share / static_cast<double>(family.size());
  }
  return falls;
}

/// The best of the usual sums: main products and hydrogen, each with a weight of 0 or 1 or, for
/// hydrogen, by moles.
std::vector<double> best_weights(const std::vector<Species>& species, const Family& family) {
  const std::vector<std::pair<Formula, std::vector<double>>> choices = {
      {{{"H", 2}, {"O", 1}}, {1.0}},
      {{{"C", 1}, {"O", 2}}, {1.0}},
      {{{"C", 1}, {"O", 1}}, {1.0}},
      {Formula{{"H", 2}}, {1.0, 9.0}},
      {Formula{{"O", 2}}, {-1.0}}};
  std::vector<std::vector<double>> candidates = {std::vector<double>(species.size())};
  for (const auto& choice : choices) {
    const auto found = std::find_if(species.begin(), species.end(), [&](const Species& one) {
      return one.formula == choice.first;
    });
    const std::size_t count = found == species.end() ? 0 : candidates.size();
    for (std::size_t n = 0; n < count; ++n) {
      for (const double weight : choice.second) {
        candidates.push_back(candidates[n]);
        candidates.back()[found - species.begin()] = weight;
      }
    }
  }
  std::vector<double> best = candidates.front();
  double least = HUGE_VAL;
  for (const std::vector<double>& weights : candidates) {
    const Falls falls = find_falls(family, weights);
    if (falls.largest_C <= kGridNoise || falls.mean >= least) continue;
    least = falls.mean;
    best = weights;
  }
  return best;
}

std::string describe_weights(const std::vector<Species>& species,
                             const std::vector<double>& weights) {
  std::vector<std::string> terms;
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (weights[k] != 0.0) terms.push_back(fmt::format("{}: {:g}", species[k].name, weights[k]));
  }
  return fmt::format("`progress_variable: {{{}}}`", fmt::join(terms, ", "));
}

}  // namespace

double progress_of(const std::vector<double>& weights, const double* Y, const double* unburnt) {
  double C = 0.0;
  for (std::size_t k = 0; k < weights.size(); ++k) C += weights[k] * (Y[k] - unburnt[k]);
  return C;
}

std::optional<std::string> monotonicity_note(const Fluid& fluid,
                                             const std::vector<Flamelet>& flamelets,
                                             const std::vector<double>& weights,
                                             const std::vector<double>& Z_axis) {
  Family family;
  for (const double Z : Z_axis) {
    std::vector<Composition>& column = family.emplace_back();
    for (const Flamelet& flamelet : flamelets) column.push_back(flamelet.composition(Z));
  }
  const Falls own = find_falls(family, weights);
  if (own.where.empty() && own.largest_C > 0.0) return std::nullopt;

  const std::vector<Species>& species = fluid.mixture().species();
  const std::vector<double> better = best_weights(species, family);
  const Falls other = find_falls(family, better);
  if (own.largest_C <= 1e-12 || own.mean > 0.9) {
    throw InputError("table.progress_variable", "it does not rise as the mixture burns; try " +
                                                    describe_weights(species, better));
  }
  std::string advice = "none of the usual sums of products does much better";
  if (other.mean < 0.5 * own.mean) {
    advice = describe_weights(species, better) +
             (other.where.empty() ? " rises everywhere"
                                  : fmt::format(" falls at {} points, by up to {:.2g}%",
                                                other.where.size(), 100.0 * other.worst));
  }
  return fmt::format(
      "the progress variable does not rise from flamelet to flamelet at {} points from Z = {:.3g} "
      "to {:.3g}: it falls by up to {:.2g}% of its largest value, and there the table leaves those "
      "flamelets out; {}",
      own.where.size(), Z_axis[own.where.front()], Z_axis[own.where.back()], 100.0 * own.worst,
      advice);
}

}  // namespace cryoflame
