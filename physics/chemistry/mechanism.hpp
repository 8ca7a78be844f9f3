// A chemical mechanism as plain data, in SI with amounts in moles.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "physics/chemistry/pressure_rates.hpp"
#include "physics/chemistry/species.hpp"

namespace cryoflame {

/// Mass fractions, in the order of a mechanism's species.
using Composition = std::vector<double>;

inline constexpr std::size_t kMostSpecies = 2000;

/// Scaled to add up to one.
Composition normalised(Composition fractions);

std::vector<double> mole_fractions(const std::vector<Species>& species, const Composition& Y);

/// F_cent = (1 - A) exp(-T/T3) + A exp(-T/T1) + exp(-T2/T), the last term being optional.
struct Troe {
  double A = 0.0;
  double T3 = 0.0;
  double T1 = 0.0;
  std::optional<double> T2;
};

/// F = D T^E (A exp(-B/T) + exp(-T/C))^(1/(1 + log10(Pr)^2))
struct Sri {
  double A = 0.0;
  double B = 0.0;
  double C = 0.0;
  double D = 1.0;
  double E = 0.0;
};

/// Troe's form with F_cent = A + B T.
struct Tsang {
  double A = 0.0;
  double B = 0.0;
};

/// A species in an equation, as it is written there.
struct Participant {
  std::size_t species;
  double coefficient;
  double order;
};

struct Reaction {
  std::vector<Participant> reactants;
  std::vector<Participant> products;
  bool reversible = true;
  Arrhenius rate;  // the high-pressure limit of a falloff reaction
  /// Of every species as a third body. Empty for an elementary reaction.
  std::vector<double> efficiencies;
  std::optional<Arrhenius> low_pressure_rate;  // makes it a falloff reaction
  std::optional<Troe> troe;                    // Lindemann's form without one of these three
  std::optional<Sri> sri;
  std::optional<Tsang> tsang;
  bool chemically_activated = false;  // a falloff whose rate drops as the pressure rises
  PressureTable pressure_table;       // either of these two replaces `rate`
  std::optional<Chebyshev> chebyshev;
  double multiplier = 1.0;  // of the rate in both directions

  /// Whether its rate was fitted for this pressure.
  bool covers(double p) const;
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
