#include "tests/support/fluids.hpp"

#include <fstream>
#include <nlohmann/json.hpp>
#include <numeric>

#include "io/mechanism/mechanism_reader.hpp"
#include "io/mechanism/species_reader.hpp"
#include "io/text/overrides.hpp"
#include "io/text/safe_writing.hpp"
#include "physics/chemistry/kinetics.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {

Mechanism mechanism_of(const std::map<std::string, std::string>& keys) {
  Node fluid{Node::Kind::kMap, "", "", {}, ""};
  for (const auto& [key, value] : keys) apply_override(fluid, key + "=" + value);
  Values values;
  Warnings warnings;
  FluidModel model = read_fluid_model(fluid, "", warnings);
  complete_species(fluid, std::vector(model.mechanism.species.size(), false), values, model,
                   warnings);
  return model.mechanism;
}

ReadMechanism mechanism_in(const std::string& text, const std::string& name) {
  const NamedText file{text, name};
  Warnings warnings;
  Mechanism mechanism = mechanism_from(parse_mechanism(file, {}, "", warnings), file, {}, warnings);
  return {std::move(mechanism), warnings.lines()};
}

void expect_canteras_rates(const std::string& section, const std::filesystem::path& folder) {
  double worst = 0.0;
  for (const ReferenceRow& row : reference_rows(section)) {
    std::istringstream names(row.name);
    std::map<std::string, std::string> keys;
    std::filesystem::path path = folder / "";
    std::string name;
    for (const char* key : {"mechanism", "thermo", "transport"}) {
      if (std::getline(names, name, ' ') && !name.empty())
        keys[key] = path = path.parent_path() / name;
    }
    const Mechanism mechanism = mechanism_of(keys);
    std::vector<double> moles;
    for (std::size_t k = 0; k < mechanism.species.size(); ++k) moles.push_back(2.0 + std::sin(k));
    moles = normalised(moles);
    for (double& value : moles) value *= row["p"] / (kGasConstant * row["T"]);
    const std::vector<double> rates = Kinetics(mechanism, row["T"], row["p"]).production(moles);
    const std::vector<double>& expected = row.lists.at("production");
    ASSERT_EQ(rates.size(), expected.size()) << row.name;
    const double rounding = 1e-15 * *std::max_element(expected.begin(), expected.end());
    for (std::size_t k = 0; k < rates.size(); ++k) {
      EXPECT_NEAR(rates[k], expected[k], 1e-8 * std::abs(expected[k]) + rounding)
          << row.name << " " << mechanism.species[k].name;
      if (expected[k] != 0.0) worst = std::max(worst, std::abs(rates[k] / expected[k] - 1.0));
    }
  }
  reported("largest relative error", worst);
}

const Mechanism& burke() {
  static const Mechanism mechanism = mechanism_of({{"mechanism", "burke2012"}});
  return mechanism;
}

const Mechanism& plain_burke() {
  static const Mechanism mechanism = mechanism_of({{"mechanism", "burke2012"},
                                                   {"volume_translation", "false"},
                                                   {"cold_heat_capacities", "false"}});
  return mechanism;
}

Composition composition(const std::map<std::string, double>& fractions) {
  Composition Y(burke().species.size());
  for (const auto& [name, fraction] : fractions) Y[burke().find_species(name).value()] = fraction;
  return Y;
}

Fluid hydrogen_and_oxygen(double pressure, double T_fuel, double T_oxidizer) {
  const FluidSpec all{plain_burke(),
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
