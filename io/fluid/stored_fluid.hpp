// Going on with the fluid that a checkpoint or a table was made with.
#pragma once

#include "io/fluid/table_inputs.hpp"

namespace cryoflame {

struct StoredFluid {
  std::string file;    // empty if there is none
  FluidRecord record;  // as far as it is known
  /// Overrides that give the case the stored models that it leaves open.
  std::vector<std::string> keys;
  // Unless the case says otherwise.
  bool has_stepped_walls = false;
  bool has_double_flux = false;
  bool diffuses_by_heun = false;
};

/// Of the first of these checkpoints that can be read, or else of the case's `table.file`. `root`
/// is the case, whose paths are relative to `folder`.
StoredFluid stored_fluid(const Node& root, const std::filesystem::path& folder,
                         const std::vector<std::filesystem::path>& checkpoints);

/// How the case's table differs from the recorded one, and what to set, if it does.
std::optional<std::string> difference_from(const FluidRecord& stored, const FluidCase& fluid);

/// A key such as `fluid.eos`. Null if the case leaves it out.
const Node* find_key(const Node& root, const std::string& path);

}  // namespace cryoflame
