// A mixture's properties, as `props` and the Python package give them.
#pragma once

#include "apps/support/options.hpp"
#include "io/mechanism/species_reader.hpp"
#include "physics/properties/mixture.hpp"
#include "table/flamelet/fluid.hpp"

namespace cryoflame {

struct Property {
  const char* name;
  double value;
  const char* unit;
};

using Properties = std::array<Property, 10>;

/// From the text of --T or --p, which may have a unit. These throw InputError.
double given_temperature(const std::string& text);
double given_pressure(const std::string& text);

class PropertyModel {
 public:
  /// Each of `compositions` is the text of --X if `by_moles`, and else of --Y. Throws InputError.
  PropertyModel(const PropsOptions& options, const std::vector<std::string>& compositions,
                bool by_moles, Warnings& warnings);

  /// Throws InputError unless that composition is a stable fluid there.
  Properties at(std::size_t composition, double T, double p, Warnings& warnings) const;

 private:
  std::string option_;
  FluidModel model_;
  std::vector<Stream> streams_;
  std::optional<MixtureModel> mixture_;
};

}  // namespace cryoflame
