#include "physics/chemistry/mechanism.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace cryoflame {

Composition normalised(Composition fractions) {
  const double sum = std::accumulate(fractions.begin(), fractions.end(), 0.0);
  for (double& fraction : fractions) fraction /= sum;
  return fractions;
}

std::vector<double> mole_fractions(const std::vector<Species>& species, const Composition& Y) {
  std::vector<double> moles = Y;
  for (std::size_t k = 0; k < Y.size(); ++k) moles[k] /= species[k].molar_mass;
  return normalised(moles);
}

bool Reaction::covers(double p) const {
  if (chebyshev) return p >= chebyshev->p_range[0] && p <= chebyshev->p_range[1];
  return pressure_table.size() < 2 ||
         (p >= pressure_table.begin()->first && p <= pressure_table.rbegin()->first);
}

std::optional<std::size_t> Mechanism::find_species(const std::string& name) const {
  const auto same_letter = [](unsigned char a, unsigned char b) {
    return std::toupper(a) == std::toupper(b);
  };
  std::vector<std::size_t> alike;
  for (std::size_t k = 0; k < species.size(); ++k) {
    const std::string& candidate = species[k].name;
    if (candidate == name) return k;
    if (std::equal(name.begin(), name.end(), candidate.begin(), candidate.end(), same_letter)) {
      alike.push_back(k);
    }
  }
  if (alike.size() != 1) return std::nullopt;
  return alike.front();
}

Mechanism Mechanism::subset(const std::vector<bool>& keep) const {
  const auto renumber = [&](std::vector<Participant>& participants) {
    for (Participant& participant : participants) {
      std::size_t& k = participant.species;
      if (!keep[k]) return false;
      k = std::count(keep.begin(), keep.begin() + static_cast<std::ptrdiff_t>(k), true);
    }
    return true;
  };
  Mechanism result{kept(species, keep), {}};
  for (Reaction reaction : reactions) {
    if (!renumber(reaction.reactants) || !renumber(reaction.products)) continue;
    reaction.efficiencies = kept(reaction.efficiencies, keep);
    result.reactions.push_back(std::move(reaction));
  }
  return result;
}

}  // namespace cryoflame
