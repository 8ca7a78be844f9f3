#include "io/mechanism/cantera_units.hpp"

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
  const std::optional<Unit> unit = parse_unit(text);
  if (unit && unit->dimension == quantity::kTemperature.dimension) return unit->scale;
  if (unit && unit->dimension == quantity::kEnergy.dimension) {
    return unit->scale * kAvogadro / kGasConstant;
  }
  return unit_of(quantity::kMolarEnergy, text, origin).scale / kGasConstant;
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
                     "activation-energy"});
  const auto read = [&](const char* key, const Quantity& expected, double& scale) {
    const Node* unit = units->find(key);
    if (unit != nullptr) scale = unit_of(expected, unit->text(), unit->origin).scale;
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

double CanteraUnits::value(const Node& node, const Quantity& expected) const {
  const LeadingNumber number = number_and_unit(node);
  if (!number.rest.empty()) {
    const Unit unit = unit_of(expected, number.rest, node.origin);
    return unit.zero + unit.scale * number.value;
  }
  Dimension powers = expected.dimension;
  double scale = 1.0;
  // The file's unit of pressure need not follow from those of mass, length and time.
  if (powers == quantity::kPressure.dimension || powers == kAttraction.dimension) {
    scale = pressure_;
    for (std::size_t n = 0; n < powers.size(); ++n) powers[n] -= quantity::kPressure.dimension[n];
  }
  return number.value * scale * std::pow(mass_, powers[0]) * std::pow(length_, powers[1]) *
         std::pow(time_, powers[2]) * std::pow(amount_, powers[4]);
}

double CanteraUnits::positive(const Node& node, const Quantity& expected) const {
  const double result = value(node, expected);
  if (!(result > 0.0 && std::isfinite(result))) node.refuse("it must be positive");
  return result;
}

double CanteraUnits::rate_unit(double order) const {
  return std::pow(std::pow(length_, 3) / amount_, order - 1.0) / time_;
}

double CanteraUnits::activation_temperature(const Node& node) const {
  const LeadingNumber number = number_and_unit(node);
  if (!number.rest.empty()) return number.value * kelvin_per_unit(number.rest, node.origin);
  return number.value * kelvin_per_activation_energy_.value_or(energy_ / amount_ / kGasConstant);
}

Arrhenius CanteraUnits::rate(const Node& node, double order) const {
  if (!node.is_list()) node.allow_only({"A", "b", "Ea"});
  if (node.is_list() && node.children.size() != 3) node.refuse("expected A, b and Ea");
  const auto part = [&](int position, const char* key) -> const Node& {
    return node.is_list() ? node.children[position] : node[key];
  };
  const Node& A = part(0, "A");
  const int power = static_cast<int>(order) - 1;
  const Quantity factor{"a rate constant of this reaction's order",
                        "such as cm^3/mol/s",
                        {0, 3 * power, -1, 0, -power}};
  // No unit can be written for a fractional order.
  return {order == power + 1 ? value(A, factor) : plain_number(A) * rate_unit(order),
          plain_number(part(1, "b")), activation_temperature(part(2, "Ea"))};
}

}  // namespace cryoflame
