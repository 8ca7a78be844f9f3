#include "io/cantera/cantera_reaction.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/cantera/cantera_equation.hpp"
#include "io/cantera/cantera_rate.hpp"

namespace cryoflame {
namespace {

void check_balance(const Node& node, const Mechanism& mechanism, const Reaction& reaction) {
  std::map<std::string, std::array<double, 2>> totals;
  for (const int side : {0, 1}) {
    for (const Participant& one : side == 0 ? reaction.reactants : reaction.products) {
      for (const auto& [element, atoms] : mechanism.species[one.species].formula)
        totals[element][side] += one.coefficient * atoms;
    }
  }
  for (const auto& [element, atoms] : totals) {
    if (std::abs(atoms[1] - atoms[0]) > 1e-4 * std::max({1.0, atoms[0], atoms[1]}))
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
          species_index(efficiency, efficiency.key, mechanism, undeclared.drop_third_body);
      if (k) efficiencies[*k] = plain_number(efficiency);
    }
  }
  return efficiencies;
}

/// That of a reaction's only third body, which is the only one that it may give.
double own_efficiency(const Node& entry, const std::string& collider) {
  const Node* standard = entry.find("default-efficiency");
  if (standard != nullptr && plain_number(*standard) != 0.0)
    standard->refuse(fmt::format("it must be 0, since {} is the only third body", collider));
  const Node* given = entry.find("efficiencies");
  if (given == nullptr) return 1.0;
  given->allow_only({collider});
  return plain_number((*given)[collider]);
}

/// An order for the `collider` among the reactants is on top of its own of one.
/// Returns false if they name a species that the phase lacks, and the reaction is to be dropped.
bool read_orders(const Node& orders, const Mechanism& mechanism, bool may_drop,
                 const std::string& collider, Reaction& reaction) {
  for (const Node& entry : orders.entries()) {
    const auto k = species_index(entry, entry.key, mechanism, may_drop);
    if (!k) return false;
    const double order = plain_number(entry);
    if (std::abs(order) > kHighestOrder) entry.refuse("an order may be up to 100");
    for (Participant& reactant : reaction.reactants)
      reactant.order = reactant.species == *k ? 0.0 : reactant.order;
    reaction.reactants.push_back({*k, 0.0, order + (entry.key == collider ? 1.0 : 0.0)});
  }
  return true;
}

/// Cantera passes over any key that it does not know, even a misspelt one.
void check_keys(const Node& entry, RateKind kind, bool has_third_body, Warnings& warnings) {
  std::vector<std::string_view> keys = rate_keys(kind);
  keys.insert(keys.end(), {"equation", "type", "duplicate", "note", "id", "units", "negative-A",
                           "orders", "negative-orders", "nonreactant-orders"});
  for (const char* key : {"efficiencies", "default-efficiency"}) {
    if (!has_third_body && entry.find(key) != nullptr)
      entry[key].refuse("this rate has no third body");
    keys.emplace_back(key);
  }
  for (const Node& given : entry.entries()) {
    if (std::find(keys.begin(), keys.end(), given.key) != keys.end()) continue;
    if (is_rate_key(given.key))
      given.refuse("it belongs to another kind of rate than this reaction's");
    warnings.add(given.origin,
                 fmt::format("`{}` is no key of a reaction, and is passed over", given.key));
  }
}

/// Beside a rate that is tabulated against pressure, M and (+M) are only marks of that.
void check_marks_of_pressure(const Node& text, const Equation& equation, Warnings& warnings) {
  if (!equation.falloff_collider.empty() && equation.falloff_collider != "M")
    text.refuse("a rate that is tabulated against pressure cannot have one collider");
  if (equation.third_body) {
    warnings.add(
        text.origin,
        "`+ M` beside a PLOG or Chebyshev rate is passed over: the rate is not "
        "multiplied by the concentration. Remove it, since other programs refuse it or differ");
  }
}

}  // namespace

std::optional<CanteraReaction> read_cantera_reaction(const Node& entry, const Mechanism& mechanism,
                                                     const CanteraUnits& section_units,
                                                     const UndeclaredSpecies& undeclared,
                                                     Warnings& warnings) {
  const Node& text = entry["equation"];
  const Equation equation = parse_equation(text);
  const std::string among_reactants = explicit_third_body(equation, entry);
  const std::string& in_brackets = equation.falloff_collider;
  const std::string& collider =
      in_brackets.empty() || in_brackets == "M" ? among_reactants : in_brackets;

  CanteraReaction result;
  Reaction& reaction = result.reaction;
  reaction.reversible = equation.reversible;
  if (!collider.empty()) {
    result.collider = species_index(text, collider, mechanism,
                                    undeclared.drop_reaction || undeclared.drop_third_body);
    if (!result.collider) return std::nullopt;
  }
  for (const int side : {0, 1}) {
    for (const auto& [name, count] : equation.sides[side]) {
      const auto k = species_index(text, name, mechanism, undeclared.drop_reaction);
      if (!k) return std::nullopt;
      (side == 0 ? reaction.reactants : reaction.products).push_back({*k, count, count});
    }
  }
  const Node* orders = entry.find("orders");
  if (orders != nullptr &&
      !read_orders(*orders, mechanism, undeclared.drop_reaction, among_reactants, reaction))
    return std::nullopt;
  const RateKind kind = rate_kind(entry, !in_brackets.empty());
  check_balance(text, mechanism, reaction);

  double order = 0.0;
  for (const Participant& reactant : reaction.reactants) order += reactant.order;
  const bool tabulated = kind == RateKind::kPressureTable || kind == RateKind::kChebyshev;
  const bool any_third_body = !tabulated && (equation.third_body || in_brackets == "M");
  if (tabulated) check_marks_of_pressure(text, equation, warnings);
  if (any_third_body) {
    reaction.efficiencies = read_efficiencies(entry, mechanism, undeclared);
    if (equation.third_body) order += 1.0;
  } else if (result.collider && among_reactants.empty()) {
    reaction.efficiencies.resize(mechanism.species.size());
    reaction.efficiencies[*result.collider] = own_efficiency(entry, collider);
  } else if (result.collider) {
    reaction.multiplier = own_efficiency(entry, collider);
  }
  check_keys(entry, kind, any_third_body || result.collider, warnings);
  read_rate(entry, kind, order, section_units.within(entry), reaction);
  return result;
}

}  // namespace cryoflame
