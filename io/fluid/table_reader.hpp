// The `table` section of a case.
#pragma once

#include "io/fluid/fluid_reader.hpp"

namespace cryoflame {

/// Fills in `fluid.table` and its file, for the whole of `fluid.spec.mechanism`. Imported flamelets
/// set the pressure and the streams. `node` may be null.
void read_table_section(const Node* node, const std::filesystem::path& folder, Values& values,
                        FluidCase& fluid);

}  // namespace cryoflame
