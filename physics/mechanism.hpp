// A chemical mechanism as plain data, in SI with amounts in moles.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "physics/species.hpp"

namespace cryoflame {

/// Mass fractions, in the order of a mechanism's species.
using Composition = std::vector<double>;

/// k = A T^b exp(-T_activation/T)
struct Arrhenius {
  double A = 0.0;
  double b = 0.0;
  double T_activation = 0.0;
};

/// F_cent = (1 - A) exp(-T/T3) + A exp(-T/T1) + exp(-T2/T), the last term being optional.
struct Troe {
  double A = 0.0;
  double T3 = 0.0;
  double T1 = 0.0;
  std::optional<double> T2;
};

struct Reaction {
  /// Species indices, one entry per molecule.
  std::vector<std::size_t> reactants;
  std::vector<std::size_t> products;
  bool reversible = true;
  Arrhenius rate;  // the high-pressure limit of a falloff reaction
  /// Of every species as a third body. Empty for an elementary reaction.
  std::vector<double> efficiencies;
  std::optional<Arrhenius> low_pressure_rate;  // makes it a falloff reaction
  std::optional<Troe> troe;                    // Lindemann's form without it
};

struct Mechanism {
  std::vector<Species> species;
  std::vector<Reaction> reactions;

  /// An exact match, or else the only species that differs from `name` in letter case alone.
  std::optional<std::size_t> find_species(const std::string& name) const;

  /// The species marked in `keep`, and the reactions among them.
  Mechanism subset(const std::vector<bool>& keep) const;
};

/// The entries of `values` that are marked in `keep`.
template <class Value>
std::vector<Value> kept(const std::vector<Value>& values, const std::vector<bool>& keep) {
  std::vector<Value> result;
  for (std::size_t k = 0; k < values.size(); ++k) {
    if (keep[k]) result.push_back(values[k]);
  }
  return result;
}

}  // namespace cryoflame
