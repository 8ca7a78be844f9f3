// One entry of a Cantera YAML file's reactions.
#pragma once

#include "io/cantera/cantera_units.hpp"
#include "io/text/warnings.hpp"

namespace cryoflame {

/// What to do with a name that is not one of the phase's species.
struct UndeclaredSpecies {
  bool drop_reaction = false;
  bool drop_third_body = false;  // its efficiency or, if it is the only one, the reaction
};

struct CanteraReaction {
  Reaction reaction;
  /// Its only third body, if it has one. Unless it is a falloff's, it is among the reactants.
  std::optional<std::size_t> collider;
};

/// None if the reaction is dropped. Throws InputError for anything unsupported or unbalanced.
std::optional<CanteraReaction> read_cantera_reaction(const Node& entry, const Mechanism& mechanism,
                                                     const CanteraUnits& section_units,
                                                     const UndeclaredSpecies& undeclared,
                                                     Warnings& warnings);

}  // namespace cryoflame
