// The `fluid` and `table` sections of a case.
#pragma once

#include <filesystem>

#include "io/values.hpp"
#include "table/table_builder.hpp"

namespace cryoflame {

struct FluidCase {
  FluidSpec spec;  // its mechanism holds only the species that can occur
  AttractionModel attraction = AttractionModel::kExact;
  TableSpec table;
  std::optional<std::filesystem::path> table_file;
  std::string table_file_origin;
  bool single_stream = false;
  std::vector<std::string> warnings;
};

/// The names of `EosKind`'s values, in order.
const std::vector<std::string_view>& eos_names();

EosKind read_eos(const Node& node);

/// The position of the species `name`, which was written at `node`.
std::size_t read_species(const Node& node, const std::string& name, const Mechanism& mechanism);

/// Mass fractions, which must add up to one. Adds a warning for each species in it whose critical
/// constants are only estimated.
Composition read_composition(const Node& node, const Mechanism& mechanism, Values& values,
                             std::vector<std::string>& warnings);

/// Throws InputError, from `origin`, unless the equation of state gives a stable fluid.
ThermoState stable_state(const MixtureModel& mixture, const Stream& stream, double p,
                         const std::string& origin);

/// Paths are relative to `folder`.
FluidCase read_fluid(const Node& root, const std::filesystem::path& folder, Values& values);

}  // namespace cryoflame
