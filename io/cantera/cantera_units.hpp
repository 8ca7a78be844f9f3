// The units of a Cantera YAML file.
#pragma once

#include "io/text/node.hpp"
#include "io/text/units.hpp"
#include "physics/chemistry/mechanism.hpp"

namespace cryoflame {

/// A number with no unit.
double plain_number(const Node& node);

/// The units that bare numbers are in. Cantera's own are SI, but with kilomoles.
class CanteraUnits {
 public:
  /// These units, changed by the `units` key of `section` if it has one.
  CanteraUnits within(const Node& section) const;

  /// In SI, from a bare number or one with a unit.
  double value(const Node& node, const Quantity& expected) const;

  double positive(const Node& node, const Quantity& expected) const;

  /// For a reaction whose rate is of this order in concentration.
  Arrhenius rate(const Node& node, double order) const;
  double rate_unit(double order) const;

 private:
  /// A bare number in SI.
  double scaled(double number, const Quantity& quantity) const;
  double activation_temperature(const Node& node) const;

  double length_ = 1.0;
  double mass_ = 1.0;
  double time_ = 1.0;
  double amount_ = 1e3;
  double pressure_ = 1.0;
  double energy_ = 1.0;
  std::optional<double> kelvin_per_activation_energy_;
};

}  // namespace cryoflame
