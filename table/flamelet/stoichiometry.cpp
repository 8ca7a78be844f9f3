#include "table/flamelet/stoichiometry.hpp"

#include <algorithm>
#include <numeric>

#include "table/flamelet/equilibrium.hpp"

namespace cryoflame {
namespace {

/// The oxygen atoms that one atom of each element needs to burn. Negative if it stands in for some.
class OxygenDemand {
 public:
  explicit OxygenDemand(const Mechanism& mechanism) : species_(mechanism.species) {
    const Formula oxidants = {{"O", -1.0}, {"F", -0.5}, {"Cl", -0.5}, {"Br", -0.5}, {"I", -0.5}};
    for (const Species& species : species_) {
      std::vector<std::string> others;
      double held = 0.0;
      for (const auto& [element, atoms] : species.formula) {
        if (oxidants.count(element) == 0)
          others.push_back(element);
        else
          held -= atoms * oxidants.at(element);
      }
      if (others.size() != 1 || others[0] == "E") continue;
      double& demand = by_element_[others[0]];
      demand = std::max(demand, held / species.atoms(others[0]));
    }
    for (const auto& [element, demand] : oxidants) by_element_[element] = demand;
    // Their radicals, such as HO2 and NO2, are no end products.
    by_element_["C"] = 2.0;
    by_element_["H"] = by_element_["D"] = 0.5;
    by_element_["N"] = 0.0;
  }

  double of(const Species& species) const {
    double demand = 0.0;
    for (const auto& [element, atoms] : species.formula) {
      if (by_element_.count(element) > 0) demand += atoms * by_element_.at(element);
    }
    return demand;
  }

  /// [mol/kg]
  double of(const Composition& Y) const {
    double demand = 0.0;
    for (std::size_t k = 0; k < Y.size(); ++k)
      demand += Y[k] / species_[k].molar_mass * of(species_[k]);
    return demand;
  }

 private:
  const std::vector<Species>& species_;
  Formula by_element_;
};

}  // namespace

std::optional<double> stoichiometric_mixture_fraction(const FluidSpec& spec) {
  const OxygenDemand oxygen(spec.mechanism);
  const double surplus = -oxygen.of(spec.oxidizer.Y);
  const double demand = oxygen.of(spec.fuel.Y);
  if (surplus <= 0.0 || demand <= 0.0) return std::nullopt;
  return surplus / (surplus + demand);
}

std::string why_nothing_burns(const FluidSpec& spec) {
  const OxygenDemand oxygen(spec.mechanism);
  const double of_fuel = oxygen.of(spec.fuel.Y);
  const double of_oxidizer = oxygen.of(spec.oxidizer.Y);
  if (of_fuel < 0.0 && of_oxidizer > 0.0) return "the fuel cannot burn in the oxidizer; swap them";
  if (of_oxidizer >= 0.0)
    return "the fuel cannot burn in the oxidizer, which has no oxygen or halogen to spare, so that "
           "no mixture of them is stoichiometric; change it";
  return "the fuel cannot burn: it holds nothing that needs oxygen to reach the mechanism's "
         "products; change it";
}

Composition complete_products(const Mechanism& mechanism, const Composition& Y) {
  const std::vector<Species>& species = mechanism.species;
  const OxygenDemand oxygen(mechanism);
  const std::map<std::string, Formula> sinks = {
      {"C", {{"C", 1}, {"O", 2}}}, {"H", {{"H", 2}, {"O", 1}}}, {"N", {{"N", 2}}}};
  Composition products(Y.size());
  for (std::size_t k = 0; k < Y.size(); ++k) {
    if (oxygen.of(species[k]) == 0.0) {
      products[k] += Y[k];
      continue;
    }
    const double moles = Y[k] / species[k].molar_mass;
    for (const auto& [element, formula] : sinks) {
      // The first, since an excited state has the same formula.
      const auto sink =
          std::find_if(species.begin(), species.end(),
                       [&wanted = formula](const Species& one) { return one.formula == wanted; });
      if (sink != species.end())
        products[sink - species.begin()] +=
            moles * species[k].atoms(element) / formula.at(element) * sink->molar_mass;
    }
  }
  if (std::abs(std::accumulate(products.begin(), products.end(), 0.0) - 1.0) < 1e-9)
    return products;
  constexpr double kFlameTemperature = 2500.0;
  return equilibrium_composition(species, Y, kFlameTemperature, 100.0 * kAtmosphere);
}

}  // namespace cryoflame
