#include "io/cantera_reaction.hpp"

#include <fmt/core.h>

#include <sstream>
#include <utility>

namespace cryoflame {
namespace {

struct Side {
  std::vector<std::string> molecules;
  bool third_body = false;       // "+ M"
  std::string falloff_collider;  // the X of "(+X)"
};

struct Equation {
  std::array<Side, 2> sides;
  bool reversible = true;
};

Equation parse_equation(const Node& node) {
  constexpr double kMostMolecules = 20;
  Equation equation;
  std::size_t side = 0;
  int count = 1;
  std::istringstream words(node.text());
  for (std::string word; words >> word;) {
    const std::optional<LeadingNumber> number = leading_number(word);
    if (word == "<=>" || word == "=" || word == "=>") {
      if (++side > 1) node.refuse("it has two arrows");
      equation.reversible = word != "=>";
    } else if (word.rfind("(+", 0) == 0) {
      if (word == "(+" && words >> word) word.insert(0, "(+");
      equation.sides[side].falloff_collider = word.substr(2, word.size() - 3);
    } else if (number && number->rest.empty()) {
      if (number->value != std::floor(number->value) || number->value < 1 ||
          number->value > kMostMolecules) {
        node.refuse(fmt::format("the coefficient {} is not supported: only 1 to 20 are", word));
      }
      count = static_cast<int>(number->value);
    } else if (word == "M") {
      equation.sides[side].third_body = true;
    } else if (word != "+") {
      std::vector<std::string>& molecules = equation.sides[side].molecules;
      molecules.insert(molecules.end(), std::exchange(count, 1), word);
    }
  }
  const auto& [left, right] = equation.sides;
  if (left.molecules.empty() || right.molecules.empty()) {
    node.refuse("expected reactants <=> products, with spaces between the words");
  }
  if (left.third_body != right.third_body || left.falloff_collider != right.falloff_collider ||
      (left.third_body && !left.falloff_collider.empty())) {
    node.refuse("the two sides must have one and the same third body");
  }
  return equation;
}

void check_balance(const Node& node, const Mechanism& mechanism, const Reaction& reaction) {
  Formula surplus;
  for (const auto& [molecules, sign] :
       {std::pair(&reaction.reactants, -1.0), {&reaction.products, 1.0}}) {
    for (const std::size_t k : *molecules) {
      for (const auto& [element, atoms] : mechanism.species[k].formula)
        surplus[element] += sign * atoms;
    }
  }
  for (const auto& [element, atoms] : surplus) {
    if (std::abs(atoms) > 1e-9)
      node.refuse(fmt::format("the element {} does not balance", element));
  }
}

/// None if the species is unknown and that is `allowed`.
std::optional<std::size_t> species_index(const Node& node, const std::string& name,
                                         const Mechanism& mechanism, bool allowed) {
  const std::optional<std::size_t> index = mechanism.find_species(name);
  if (!index && !allowed) node.refuse(fmt::format("`{}` is not one of the phase's species", name));
  return index;
}

std::vector<double> read_efficiencies(const Node& entry, const Mechanism& mechanism,
                                      const UndeclaredSpecies& undeclared) {
  const Node* standard = entry.find("default-efficiency");
  std::vector<double> efficiencies(mechanism.species.size(),
                                   standard != nullptr ? plain_number(*standard) : 1.0);
  if (const Node* given = entry.find("efficiencies")) {
    for (const Node& efficiency : given->entries()) {
      const auto k =
          species_index(efficiency, efficiency.key, mechanism, undeclared.drop_efficiency);
      if (k) efficiencies[*k] = plain_number(efficiency);
    }
  }
  return efficiencies;
}

Troe read_troe(const Node& node) {
  node.allow_only({"A", "T3", "T1", "T2"});
  Troe troe{plain_number(node["A"]), plain_number(node["T3"]), plain_number(node["T1"]), {}};
  const Node* T2 = node.find("T2");
  if (T2 != nullptr && plain_number(*T2) != 0.0) troe.T2 = plain_number(*T2);  // 0 means absent
  return troe;
}

void read_rates(const Node& entry, const Side& side, const CanteraUnits& units,
                Reaction& reaction) {
  std::vector<std::string_view> keys = {"equation", "type",  "duplicate", "note",
                                        "id",       "units", "negative-A"};
  if (side.third_body || side.falloff_collider == "M") {
    keys.insert(keys.end(), {"efficiencies", "default-efficiency"});
  }
  const auto order = static_cast<int>(side.molecules.size());
  if (side.falloff_collider.empty()) {
    keys.emplace_back("rate-constant");
    entry.allow_only(keys);
    reaction.rate = units.rate(entry["rate-constant"], order + (side.third_body ? 1 : 0));
    return;
  }
  keys.insert(keys.end(), {"low-P-rate-constant", "high-P-rate-constant", "Troe"});
  entry.allow_only(keys);
  reaction.rate = units.rate(entry["high-P-rate-constant"], order);
  reaction.low_pressure_rate = units.rate(entry["low-P-rate-constant"], order + 1);
  if (reaction.rate.A == 0.0) entry["high-P-rate-constant"].refuse("A cannot be zero");
  if (const Node* troe = entry.find("Troe")) reaction.troe = read_troe(*troe);
}

}  // namespace

std::optional<Reaction> read_cantera_reaction(const Node& entry, const Mechanism& mechanism,
                                              const CanteraUnits& file_units,
                                              const UndeclaredSpecies& undeclared) {
  if (const Node* type = entry.find("type")) type->one_of({"elementary", "three-body", "falloff"});
  const Node& text = entry["equation"];
  const Equation equation = parse_equation(text);
  const Side& left = equation.sides[0];

  Reaction reaction;
  reaction.reversible = equation.reversible;
  for (const int side : {0, 1}) {
    for (const std::string& name : equation.sides[side].molecules) {
      const auto k = species_index(text, name, mechanism, undeclared.drop_reaction);
      if (!k) return std::nullopt;
      (side == 0 ? reaction.reactants : reaction.products).push_back(*k);
    }
  }
  check_balance(text, mechanism, reaction);

  if (left.third_body || left.falloff_collider == "M") {
    reaction.efficiencies = read_efficiencies(entry, mechanism, undeclared);
  } else if (!left.falloff_collider.empty()) {
    const auto k = species_index(text, left.falloff_collider, mechanism, undeclared.drop_reaction);
    if (!k) return std::nullopt;
    reaction.efficiencies.resize(mechanism.species.size());
    reaction.efficiencies[*k] = 1.0;
  }
  read_rates(entry, left, file_units.within(entry), reaction);
  return reaction;
}

}  // namespace cryoflame
