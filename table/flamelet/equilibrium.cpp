// Newton's method on the element potentials, after Gordon and McBride, NASA RP-1311 (1994).
#include "table/flamelet/equilibrium.hpp"

#include <fmt/format.h>

#include <Eigen/LU>
#include <algorithm>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// A species that can form, with its atoms of each element and then a one.
struct Candidate {
  std::size_t species;
  Eigen::VectorXd atoms;
  double potential;  // g/(R T) when pure
  double log_moles;  // per kg
};

/// [mol/kg]
Formula atoms_in(const std::vector<Species>& species, const Composition& Y) {
  Formula totals;
  for (std::size_t k = 0; k < Y.size(); ++k) {
    for (const auto& [element, atoms] : species[k].formula) {
      if (Y[k] > 0.0 && element != "E") totals[element] += atoms * Y[k] / species[k].molar_mass;
    }
  }
  return totals;
}

std::vector<Candidate> candidates_for(const Formula& totals, const std::vector<Species>& species,
                                      double T, double p) {
  std::vector<Candidate> candidates;
  for (std::size_t k = 0; k < species.size(); ++k) {
    const Formula& formula = species[k].formula;
    if (!std::all_of(formula.begin(), formula.end(),
                     [&](const auto& atoms) { return totals.count(atoms.first) > 0; }))
      continue;
    Eigen::VectorXd atoms = Eigen::VectorXd::Ones(static_cast<Eigen::Index>(totals.size()) + 1);
    Eigen::Index row = 0;
    for (const auto& total : totals) atoms[row++] = species[k].atoms(total.first);
    const NasaFit& fit = species[k].thermo.at(T);
    candidates.push_back(
        {k, atoms,
         fit.h_over_R(T) / T - fit.s_over_R(T) + std::log(p / species[k].thermo.reference_pressure),
         0.0});
  }
  return candidates;
}

}  // namespace

Composition equilibrium_composition(const std::vector<Species>& species, const Composition& Y,
                                    double T, double p) {
  constexpr int kMostIterations = 400;
  constexpr double kLogTrace = -18.0;  // of a mole fraction
  const Formula totals = atoms_in(species, Y);
  std::vector<Candidate> candidates = candidates_for(totals, species, T, p);
  const auto last = static_cast<Eigen::Index>(totals.size());
  double log_total = std::log(100.0);
  for (Candidate& one : candidates) one.log_moles = log_total - std::log(candidates.size());

  for (int iteration = 0; iteration < kMostIterations; ++iteration) {
    const auto potential = [&](const Candidate& one) {
      return one.potential + one.log_moles - log_total;
    };
    Eigen::MatrixXd matrix = Eigen::MatrixXd::Zero(last + 1, last + 1);
    Eigen::VectorXd lacking(last + 1);
    Eigen::Index row = 0;
    for (const auto& total : totals) lacking[row++] = total.second;
    lacking[last] = std::exp(log_total);
    Eigen::VectorXd weighted = Eigen::VectorXd::Zero(last + 1);
    for (const Candidate& one : candidates) {
      const double moles = std::exp(one.log_moles);
      matrix += moles * one.atoms.lazyProduct(one.atoms.transpose());
      lacking -= moles * one.atoms;
      weighted += moles * potential(one) * one.atoms;
    }
    matrix(last, last) -= std::exp(log_total);
    // The element potentials, and then the change in `log_total`. One compound may hold all the
    // atoms, and make this singular.
    const Eigen::VectorXd solution = matrix.fullPivLu().solve(lacking + weighted);

    const auto step = [&](const Candidate& one) {
      return one.atoms.dot(solution) - potential(one);
    };
    double damping = std::min(1.0, 0.4 / std::abs(solution[last]));
    double size = lacking.lpNorm<1>() / std::exp(log_total);
    for (const Candidate& one : candidates) {
      const double log_fraction = one.log_moles - log_total;
      // A trace may grow at once, but only to a fraction of 1e-4.
      const double allowed = log_fraction > kLogTrace ? 2.0 : 0.5 * kLogTrace - log_fraction;
      if (step(one) > 0.0) damping = std::min(damping, allowed / step(one));
      size += std::exp(log_fraction) * std::abs(step(one));
    }
    if (size < 1e-10 && damping == 1.0) {
      Composition result(Y.size());
      for (const Candidate& one : candidates)
        result[one.species] = std::exp(one.log_moles) * species[one.species].molar_mass;
      return result;
    }
    for (Candidate& one : candidates) one.log_moles += damping * step(one);
    log_total += damping * solution[last];
  }
  throw RunError(fmt::format("no chemical equilibrium was found at {:g} K and {:g} Pa", T, p));
}

}  // namespace cryoflame
