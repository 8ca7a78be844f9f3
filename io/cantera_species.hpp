// One entry of a Cantera YAML file's species.
#pragma once

#include "io/cantera_units.hpp"

namespace cryoflame {

/// Critical constants come from the entry's `critical-parameters`, else from the built-in
/// measurements, else from its Lennard-Jones data. Throws InputError.
Species read_cantera_species(const Node& entry, const CanteraUnits& file_units);

}  // namespace cryoflame
