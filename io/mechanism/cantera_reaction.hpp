// One entry of a Cantera YAML file's reactions.
#pragma once

#include "io/mechanism/cantera_units.hpp"

namespace cryoflame {

/// What to do with a name that is not one of the phase's species.
struct UndeclaredSpecies {
  bool drop_reaction = false;
  bool drop_efficiency = false;
};

/// None if the reaction is dropped. Throws InputError for anything unsupported or unbalanced.
std::optional<Reaction> read_cantera_reaction(const Node& entry, const Mechanism& mechanism,
                                              const CanteraUnits& file_units,
                                              const UndeclaredSpecies& undeclared);

}  // namespace cryoflame
