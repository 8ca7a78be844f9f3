// The keys of `fluid` that choose the mechanism and the equation of state, and adjust the species.
#pragma once

#include <filesystem>

#include "io/text/values.hpp"
#include "physics/properties/mixture.hpp"

namespace cryoflame {

struct FluidModel {
  Mechanism mechanism;
  EosKind eos = EosKind::kPengRobinson;
};

std::vector<std::string_view> model_keys();

/// Paths are relative to `folder`. Throws InputError.
FluidModel read_fluid_model(const Node& fluid, const std::filesystem::path& folder, Values& values);

/// The position of the species `name`, which was written at `node`.
std::size_t read_species(const Node& node, const std::string& name, const Mechanism& mechanism);

/// A number for each species, from a map of some of them.
std::vector<double> read_weights(const Node& node, const Mechanism& mechanism, Values& values);

}  // namespace cryoflame
