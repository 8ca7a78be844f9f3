// The equation of a reaction in a Cantera YAML file.
#pragma once

#include <array>

#include "io/text/node.hpp"

namespace cryoflame {

inline constexpr double kHighestOrder = 100.0;

struct Equation {
  using Side = std::vector<std::pair<std::string, double>>;  // species, with their coefficients

  std::array<Side, 2> sides;
  bool reversible = true;
  bool third_body = false;       // "+ M"
  std::string falloff_collider;  // the X of "(+X)"
};

/// Throws InputError.
Equation parse_equation(const Node& node);

/// The species that Cantera takes for the third body of an equation with no M, as AR is in
/// H + O2 + AR <=> HO2 + AR. Empty if there is none. `entry` is the whole reaction.
std::string explicit_third_body(const Equation& equation, const Node& entry);

}  // namespace cryoflame
