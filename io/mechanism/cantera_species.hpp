// One entry of a Cantera YAML file's species.
#pragma once

#include "io/mechanism/cantera_units.hpp"

namespace cryoflame {

/// The atomic masses [kg/mol] that the file's `elements` define, by symbol.
std::map<std::string, double> read_cantera_elements(const Node& root);

/// Throws InputError.
Species read_cantera_species(const Node& entry, const CanteraUnits& file_units,
                             const std::map<std::string, double>& elements);

}  // namespace cryoflame
