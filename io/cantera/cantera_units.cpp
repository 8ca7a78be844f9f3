#include "io/cantera/cantera_units.hpp"

#include <fmt/format.h>

namespace cryoflame {
namespace {

LeadingNumber number_and_unit(const Node& node) {
  const std::optional<LeadingNumber> number = leading_number(node.text());
  if (!number) node.refuse(fmt::format("`{}` is not a number", node.scalar));
  return *number;
}

/// An activation energy may be given per mole, per molecule, or as a temperature.
double kelvin_per_unit(const std::string& text, const std::string& origin) {
  const std::optional<Unit> unit = parse_unit(text, UnitNames::kCantera);
  if (unit && unit->dimension == quantity::kTemperature.dimension) return unit->scale;
  if (unit && unit->dimension == quantity::kEnergy.dimension) {
    return unit->scale * kAvogadro / kGasConstant;
  }
  return unit_of(quantity::kMolarEnergy, text, origin, UnitNames::kCantera).scale / kGasConstant;
}

Quantity rate_constant(double order) {
  return {"a rate constant of this reaction's order",
          "such as cm^3/mol/s",
          {0, 3 * (order - 1), -1, 0, 1 - order}};
}

}  // namespace

double plain_number(const Node& node) {
  const LeadingNumber number = number_and_unit(node);
  if (!number.rest.empty()) node.refuse(fmt::format("`{}` is not a plain number", node.scalar));
  return number.value;
}

CanteraUnits CanteraUnits::within(const Node& section) const {
  CanteraUnits result = *this;
  const Node* units = section.find("units");
  if (units == nullptr) return result;
  units->allow_only({"length", "time", "quantity", "mass", "pressure", "energy", "temperature",
                     "activation-energy", "current"});
  const auto read = [&](const char* key, const Quantity& expected, double& scale) {
    const Node* unit = units->find(key);
    if (unit != nullptr)
      scale = unit_of(expected, unit->text(), unit->origin, UnitNames::kCantera).scale;
  };
  read("length", quantity::kLength, result.length_);
  read("mass", quantity::kMass, result.mass_);
  read("time", quantity::kTime, result.time_);
  read("quantity", quantity::kAmount, result.amount_);
  read("pressure", quantity::kPressure, result.pressure_);
  read("energy", quantity::kEnergy, result.energy_);
  if (const Node* unit = units->find("temperature")) unit->one_of({"K"});
  if (const Node* unit = units->find("activation-energy")) {
    result.kelvin_per_activation_energy_ = kelvin_per_unit(unit->text(), unit->origin);
  }
  return result;
}

double CanteraUnits::scaled(double number, const Quantity& quantity) const {
  Dimension powers = quantity.dimension;
  for (std::size_t n = 0; n < powers.size(); ++n) {
    powers[n] -= quantity.pressures * quantity::kPressure.dimension[n] +
                 quantity.energies * quantity::kEnergy.dimension[n];
  }
  return number * std::pow(pressure_, quantity.pressures) * std::pow(energy_, quantity.energies) *
         std::pow(mass_, powers[0]) * std::pow(length_, powers[1]) * std::pow(time_, powers[2]) *
         std::pow(amount_, powers[4]);
}

double CanteraUnits::value(const Node& node, const Quantity& expected) const {
  const LeadingNumber number = number_and_unit(node);
  if (number.rest.empty()) return scaled(number.value, expected);
  const Unit unit = unit_of(expected, number.rest, node.origin, UnitNames::kCantera);
  return unit.zero + unit.scale * number.value;
}

double CanteraUnits::positive(const Node& node, const Quantity& expected) const {
  const double result = value(node, expected);
  if (!(result > 0.0 && std::isfinite(result))) node.refuse("it must be positive");
  return result;
}

double CanteraUnits::rate_unit(double order) const { return scaled(1.0, rate_constant(order)); }

double CanteraUnits::activation_temperature(const Node& node) const {
  const LeadingNumber number = number_and_unit(node);
  if (!number.rest.empty()) return number.value * kelvin_per_unit(number.rest, node.origin);
  return number.value * kelvin_per_activation_energy_.value_or(energy_ / amount_ / kGasConstant);
}

Arrhenius CanteraUnits::rate(const Node& node, double order) const {
  const bool listed = node.is_list();
  if (!listed) node.allow_only({"A", "b", "Ea"});
  if (listed && (node.children.size() < 2 || node.children.size() > 3))
    node.refuse("expected A, b and Ea");
  const Node* Ea = !listed                     ? node.find("Ea")
                   : node.children.size() == 3 ? &node.children[2]
                                               : nullptr;
  return {value(listed ? node.children[0] : node["A"], rate_constant(order)),
          plain_number(listed ? node.children[1] : node["b"]),
          Ea != nullptr ? activation_temperature(*Ea) : 0.0};
}

}  // namespace cryoflame
