#include "tests/support/fluids.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <numeric>

#include "io/mechanism/mechanism_reader.hpp"
#include "io/mechanism/species_reader.hpp"
#include "io/text/overrides.hpp"
#include "io/text/safe_writing.hpp"

namespace cryoflame {

Mechanism mechanism_of(const std::map<std::string, std::string>& keys) {
  Node fluid{Node::Kind::kMap, "", "", {}, ""};
  for (const auto& [key, value] : keys) apply_override(fluid, key + "=" + value);
  Values values;
  return read_fluid_model(fluid, "", values).mechanism;
}

const Mechanism& burke() {
  static const Mechanism mechanism = mechanism_of({{"mechanism", kBuiltInMechanism}});
  return mechanism;
}

Composition composition(const std::map<std::string, double>& fractions) {
  Composition Y(burke().species.size());
  for (const auto& [name, fraction] : fractions) Y[burke().find_species(name).value()] = fraction;
  return Y;
}

Fluid hydrogen_and_oxygen(double pressure, double T_fuel, double T_oxidizer) {
  const FluidSpec all{burke(),
                      EosKind::kPengRobinson,
                      pressure,
                      {composition({{"O2", 1}}), T_oxidizer},
                      {composition({{"H2", 1}}), T_fuel}};
  return Fluid(restricted(all, possible_species(all)));
}

std::vector<ReferenceRow> reference_rows(const std::string& section) {
  const auto all =
      nlohmann::json::parse(std::ifstream(CRYOFLAME_SOURCE_DIR "/tests/reference/reference.json"));
  std::vector<ReferenceRow> rows;
  for (const auto& entry : all.at(section)) {
    ReferenceRow& row = rows.emplace_back();
    for (const auto& item : entry.items()) {
      if (item.value().is_string()) row.name = item.value();
      if (item.value().is_number()) row.numbers[item.key()] = item.value();
      if (item.value().is_array()) row.lists[item.key()] = item.value().get<std::vector<double>>();
    }
  }
  EXPECT_FALSE(rows.empty());
  return rows;
}

Composition Random::fractions(std::size_t count) {
  Composition Y(count);
  for (double& fraction : Y) fraction = log_between(1e-8, 1.0);
  const double sum = std::accumulate(Y.begin(), Y.end(), 0.0);
  for (double& fraction : Y) fraction /= sum;
  return Y;
}

ScratchFolder::ScratchFolder()
    : path_(draft_of(std::filesystem::temp_directory_path() / "cryoflame")) {
  std::filesystem::create_directories(path_);
}

ScratchFolder::~ScratchFolder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

}  // namespace cryoflame
