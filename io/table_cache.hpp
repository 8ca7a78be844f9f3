// Getting a case's table: from its file, from the cache, or by building it.
#pragma once

#include "core/communicator.hpp"
#include "io/fluid_reader.hpp"

namespace cryoflame {

/// A digest of all the input that affects the table. Table files and checkpoints hold it, so it
/// must stay the same, from release to release, for every case that an earlier one accepted.
std::string table_inputs(const FluidCase& fluid);

/// $CRYOFLAME_CACHE, else `cryoflame` in $XDG_CACHE_HOME or ~/.cache. None if none is set.
std::optional<std::filesystem::path> default_cache_folder();

struct TableSource {
  std::optional<std::filesystem::path> cache_folder;
  ProgressCallback progress = [](double) {};
  /// Told where the table came from, and of a cache that could not be used.
  std::function<void(const std::string&)> report = [](const std::string&) {};
};

/// The root finds or builds the table, and every rank gets a copy.
TableData obtain_table(const FluidCase& fluid, const TableSource& source,
                       const Communicator& ranks);

}  // namespace cryoflame
