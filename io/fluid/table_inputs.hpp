// What tells one table from another.
#pragma once

#include "io/fluid/fluid_reader.hpp"

namespace cryoflame {

/// A digest of all the input that affects the table. Table files and checkpoints hold it, so it
/// must stay the same, from release to release, for every case that an earlier one accepted.
std::string table_inputs(const FluidCase& fluid);

}  // namespace cryoflame
