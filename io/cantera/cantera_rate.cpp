#include "io/cantera/cantera_rate.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "io/cantera/cantera_sections.hpp"

namespace cryoflame {
namespace {

std::optional<double> optional_number(const Node& node, const char* key) {
  return node.find(key) != nullptr ? std::optional(plain_number(node[key])) : std::nullopt;
}

Troe read_troe(const Node& node) {
  node.allow_only({"A", "T3", "T1", "T2"});
  Troe troe{plain_number(node["A"]), plain_number(node["T3"]), plain_number(node["T1"]),
            optional_number(node, "T2")};
  if (troe.T2 == 0.0) troe.T2.reset();  // 0 means absent
  return troe;
}

Sri read_sri(const Node& node) {
  node.allow_only({"A", "B", "C", "D", "E"});
  return {plain_number(node["A"]), plain_number(node["B"]), plain_number(node["C"]),
          optional_number(node, "D").value_or(1.0), optional_number(node, "E").value_or(0.0)};
}

Tsang read_tsang(const Node& node) {
  node.allow_only({"A", "B"});
  return {plain_number(node["A"]), optional_number(node, "B").value_or(0.0)};
}

/// `order` is that of the limit at high pressure.
void read_falloff(const Node& entry, double order, const CanteraUnits& units, Reaction& reaction) {
  reaction.rate = units.rate(entry["high-P-rate-constant"], order);
  reaction.low_pressure_rate = units.rate(entry["low-P-rate-constant"], order + 1);
  if (reaction.rate.A == 0.0) entry["high-P-rate-constant"].refuse("A cannot be zero");
  if (const Node* troe = entry.find("Troe")) reaction.troe = read_troe(*troe);
  if (const Node* sri = entry.find("SRI")) reaction.sri = read_sri(*sri);
  if (const Node* tsang = entry.find("Tsang")) reaction.tsang = read_tsang(*tsang);
  const std::array given = {reaction.troe.has_value(), reaction.sri.has_value(),
                            reaction.tsang.has_value()};
  const auto forms = std::count(given.begin(), given.end(), true);
  if (forms > 1) entry.refuse("it has more than one of `Troe`, `SRI` and `Tsang`");
  if (forms > 0 && entry.find("type") != nullptr && entry["type"].scalar == "Lindemann")
    entry["type"].refuse("Lindemann's form has no `Troe`, `SRI` or `Tsang`");
}

PressureTable read_pressure_table(const Node& list, double order, const CanteraUnits& units) {
  PressureTable table;
  // In Cantera, units that head this list reach its pressures but not its rates.
  const CanteraSection section = section_of(list, units);
  for (const Node* item : section.entries) {
    const Node& pressure = (*item)["P"];
    Node rate = *item;
    rate.children.erase(rate.children.begin() + (&pressure - item->children.data()));
    table[section.units.positive(pressure, quantity::kPressure)].push_back(units.rate(rate, order));
  }
  if (table.empty()) list.refuse("it is empty");
  return table;
}

Chebyshev read_chebyshev(const Node& entry, double order, const CanteraUnits& units) {
  const auto range = [&](const Node& node, const Quantity& expected) {
    if (node.items().size() != 2) node.refuse("expected [from, to]");
    const std::array<double, 2> ends = {units.positive(node.children[0], expected),
                                        units.positive(node.children[1], expected)};
    if (ends[1] <= ends[0]) node.refuse("the range is empty");
    return ends;
  };
  Chebyshev fit{range(entry["temperature-range"], quantity::kTemperature),
                range(entry["pressure-range"], quantity::kPressure),
                {}};
  for (const Node& row : entry["data"].items()) {
    std::vector<double>& values = fit.coefficients.emplace_back();
    for (const Node& value : row.items()) values.push_back(plain_number(value));
    if (values.empty() || values.size() != fit.coefficients.front().size())
      row.refuse("the rows must be equally long");
  }
  if (fit.coefficients.empty()) entry["data"].refuse("it is empty");
  fit.coefficients[0][0] += std::log10(units.rate_unit(order));
  return fit;
}

}  // namespace

RateKind rate_kind(const Node& entry, bool has_falloff_collider) {
  const RateKind plain = has_falloff_collider ? RateKind::kFalloff : RateKind::kArrhenius;
  const Node* type = entry.find("type");
  if (type == nullptr) return plain;
  constexpr std::string_view kPrefix = "three-body-";
  const std::string name =
      type->text().substr(type->scalar.rfind(kPrefix, 0) == 0 ? kPrefix.size() : 0);
  if (name == "Chebyshev") return RateKind::kChebyshev;
  if (name == "pressure-dependent-Arrhenius") return RateKind::kPressureTable;
  if (name == "chemically-activated") {
    if (!has_falloff_collider) type->refuse("the equation needs (+M) for that");
    return RateKind::kChemicallyActivated;
  }
  for (const char* known :
       {"elementary", "Arrhenius", "three-body", "falloff", "Lindemann", "Troe", "SRI", "Tsang"}) {
    if (name == known) return plain;
  }
  type->refuse(fmt::format(
      "`{}` is not supported; the rates that are read are elementary, three-body, falloff, "
      "chemically-activated, pressure-dependent-Arrhenius and Chebyshev",
      type->scalar));
}

std::vector<std::string_view> rate_keys(RateKind kind) {
  switch (kind) {
    case RateKind::kFalloff:
    case RateKind::kChemicallyActivated:
      return {"low-P-rate-constant", "high-P-rate-constant", "Troe", "SRI", "Tsang"};
    case RateKind::kPressureTable:
      return {"rate-constants"};
    case RateKind::kChebyshev:
      return {"temperature-range", "pressure-range", "data"};
    case RateKind::kArrhenius:
      break;
  }
  return {"rate-constant"};
}

bool is_rate_key(std::string_view key) {
  for (const RateKind kind :
       {RateKind::kArrhenius, RateKind::kFalloff, RateKind::kPressureTable, RateKind::kChebyshev}) {
    const std::vector<std::string_view> keys = rate_keys(kind);
    if (std::find(keys.begin(), keys.end(), key) != keys.end()) return true;
  }
  return false;
}

void read_rate(const Node& entry, RateKind kind, double order, const CanteraUnits& units,
               Reaction& reaction) {
  switch (kind) {
    case RateKind::kArrhenius:
      reaction.rate = units.rate(entry["rate-constant"], order);
      break;
    case RateKind::kFalloff:
      read_falloff(entry, order, units, reaction);
      break;
    case RateKind::kChemicallyActivated:
      read_falloff(entry, order - 1.0, units, reaction);
      reaction.chemically_activated = true;
      break;
    case RateKind::kPressureTable:
      reaction.pressure_table = read_pressure_table(entry["rate-constants"], order, units);
      break;
    case RateKind::kChebyshev:
      reaction.chebyshev = read_chebyshev(entry, order, units);
      break;
  }
}

}  // namespace cryoflame
