#include "io/mechanism/cantera_reaction.hpp"

#include <fmt/format.h>

#include <sstream>
#include <utility>

#include "io/mechanism/cantera_rate.hpp"

namespace cryoflame {
namespace {

struct Side {
  std::vector<std::pair<std::string, double>> molecules;  // with their coefficients
  bool third_body = false;                                // "+ M"
  std::string falloff_collider;                           // the X of "(+X)"
};

struct Equation {
  std::array<Side, 2> sides;
  bool reversible = true;
};

constexpr double kHighestOrder = 100.0;

Equation parse_equation(const Node& node) {
  Equation equation;
  std::size_t side = 0;
  double count = 1.0;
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
      count = number->value;
      if (count <= 0.0 || count > kHighestOrder)
        node.refuse(fmt::format("the coefficient {} is not above 0 and up to 100", word));
    } else if (word == "M") {
      equation.sides[side].third_body = true;
    } else if (word != "+") {
      equation.sides[side].molecules.emplace_back(word, std::exchange(count, 1.0));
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
    for (const Participant& one : *molecules) {
      for (const auto& [element, atoms] : mechanism.species[one.species].formula)
        surplus[element] += sign * one.coefficient * atoms;
    }
  }
  for (const auto& [element, atoms] : surplus) {
    if (std::abs(atoms) > 1e-4)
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

/// Returns false if they name a species that the phase lacks, and the reaction is to be dropped.
bool read_orders(const Node& orders, const Mechanism& mechanism, bool may_drop,
                 Reaction& reaction) {
  for (const Node& entry : orders.entries()) {
    const auto k = species_index(entry, entry.key, mechanism, may_drop);
    if (!k) return false;
    const double order = plain_number(entry);
    if (std::abs(order) > kHighestOrder) entry.refuse("an order may be up to 100");
    for (Participant& reactant : reaction.reactants)
      reactant.order = reactant.species == *k ? 0.0 : reactant.order;
    reaction.reactants.push_back({*k, 0.0, order});
  }
  return true;
}

RateKind rate_kind(const Node& entry, const Side& side) {
  if (const Node* type = entry.find("type")) {
    type->one_of(
        {"elementary", "three-body", "falloff", "pressure-dependent-Arrhenius", "Chebyshev"});
    if (type->scalar == "Chebyshev") return RateKind::kChebyshev;
    if (type->scalar == "pressure-dependent-Arrhenius") return RateKind::kPressureTable;
  }
  return side.falloff_collider.empty() ? RateKind::kArrhenius : RateKind::kFalloff;
}

}  // namespace

std::optional<Reaction> read_cantera_reaction(const Node& entry, const Mechanism& mechanism,
                                              const CanteraUnits& file_units,
                                              const UndeclaredSpecies& undeclared) {
  const Node& text = entry["equation"];
  const Equation equation = parse_equation(text);
  const Side& left = equation.sides[0];
  const RateKind kind = rate_kind(entry, left);

  Reaction reaction;
  reaction.reversible = equation.reversible;
  for (const int side : {0, 1}) {
    for (const auto& [name, count] : equation.sides[side].molecules) {
      const auto k = species_index(text, name, mechanism, undeclared.drop_reaction);
      if (!k) return std::nullopt;
      (side == 0 ? reaction.reactants : reaction.products).push_back({*k, count, count});
    }
  }
  check_balance(text, mechanism, reaction);
  const Node* orders = entry.find("orders");
  if (orders != nullptr && !read_orders(*orders, mechanism, undeclared.drop_reaction, reaction))
    return std::nullopt;

  std::vector<std::string_view> keys = rate_keys(kind);
  keys.insert(keys.end(), {"equation", "type", "duplicate", "note", "id", "units", "negative-A",
                           "orders", "negative-orders", "nonreactant-orders"});
  // Beside a rate that is tabulated against pressure, M and (+M) are only marks of that.
  const bool falloff = kind == RateKind::kFalloff;
  const bool third_body = left.third_body && kind == RateKind::kArrhenius;
  if (third_body || (falloff && left.falloff_collider == "M")) {
    keys.insert(keys.end(), {"efficiencies", "default-efficiency"});
    reaction.efficiencies = read_efficiencies(entry, mechanism, undeclared);
  } else if (falloff) {
    const auto k = species_index(text, left.falloff_collider, mechanism, undeclared.drop_reaction);
    if (!k) return std::nullopt;
    reaction.efficiencies.resize(mechanism.species.size());
    reaction.efficiencies[*k] = 1.0;
  } else if (!left.falloff_collider.empty() && left.falloff_collider != "M") {
    text.refuse("a rate that is tabulated against pressure cannot have one collider");
  }
  entry.allow_only(keys);
  double order = third_body ? 1.0 : 0.0;
  for (const Participant& reactant : reaction.reactants) order += reactant.order;
  read_rate(entry, kind, order, file_units.within(entry), reaction);
  return reaction;
}

}  // namespace cryoflame
