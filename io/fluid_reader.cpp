#include "io/fluid_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "io/mechanism_reader.hpp"
#include "physics/errors.hpp"
#include "physics/secant.hpp"

namespace cryoflame {
namespace {

constexpr double kMostTableValues = 1e9;  // 8 GB

std::vector<double> read_weights(const Node& node, const Mechanism& mechanism, Values& values) {
  std::vector<double> weights(mechanism.species.size());
  std::set<std::size_t> seen;
  for (const Node& entry : node.entries()) {
    const std::size_t k = read_species(entry, entry.key, mechanism);
    if (!seen.insert(k).second) entry.refuse("this species is given twice");
    weights[k] = values.not_negative(entry, quantity::kNumber);
  }
  return weights;
}

Stream read_stream(const Node& node, Values& values, FluidCase& fluid) {
  node.allow_only({"composition", "temperature"});
  const FluidSpec& spec = fluid.spec;
  Stream stream{read_composition(node["composition"], spec.mechanism, values, fluid.warnings),
                values.positive(node["temperature"], quantity::kTemperature)};
  stable_state({spec.mechanism.species, spec.eos}, stream, spec.pressure, node.origin);
  return stream;
}

void read_streams(const Node& node, Values& values, FluidCase& fluid) {
  FluidSpec& spec = fluid.spec;
  if (const Node* stream = node.find("stream")) {
    if (node.find("fuel") != nullptr || node.find("oxidizer") != nullptr) {
      stream->refuse("give either one `stream`, or `fuel` and `oxidizer`");
    }
    spec.fuel = spec.oxidizer = read_stream(*stream, values, fluid);
    spec.reacting = false;
    fluid.single_stream = true;
    return;
  }
  spec.fuel = read_stream(node["fuel"], values, fluid);
  spec.oxidizer = read_stream(node["oxidizer"], values, fluid);
  if (spec.reacting && !stoichiometric_mixture_fraction(spec)) {
    node.refuse("the fuel cannot burn in the oxidizer; swap them, or set `reacting: false`");
  }
}

/// Water and the oxides of carbon, unless the case says otherwise.
std::vector<double> default_progress_weights(const Mechanism& mechanism) {
  const std::set<Formula> products = {
      {{"H", 2}, {"O", 1}}, {{"C", 1}, {"O", 2}}, {{"C", 1}, {"O", 1}}};
  std::vector<double> weights;
  for (const Species& species : mechanism.species) {
    weights.push_back(products.count(species.formula) > 0 ? 1.0 : 0.0);
  }
  return weights;
}

void read_table_section(const Node& node, const std::filesystem::path& folder, Values& values,
                        FluidCase& fluid) {
  node.allow_only({"progress_variable", "points", "chi_st_min", "file"});
  TableSpec& table = fluid.table;
  if (const Node* weights = node.find("progress_variable")) {
    table.progress_weights = read_weights(*weights, fluid.spec.mechanism, values);
  }
  if (const Node* points = node.find("points")) {
    points->allow_only({"z", "variance", "c"});
    if (const Node* z = points->find("z")) table.Z_points = values.whole(*z, 3, 10000);
    if (const Node* v = points->find("variance")) table.variance_points = values.whole(*v, 1, 1000);
    if (const Node* c = points->find("c")) table.C_points = values.whole(*c, 3, 10000);
    const std::size_t nodes = table.Z_points * table.variance_points * table.C_points;
    if (static_cast<double>(nodes * (tabulated::kCount + table.progress_weights.size())) >
        kMostTableValues) {
      points->refuse("the table would be larger than the limit of 8 GB");
    }
  }
  if (const Node* chi = node.find("chi_st_min"))
    table.chi_st_min = values.positive(*chi, quantity::kRate);
  if (const Node* file = node.find("file")) {
    fluid.table_file = folder / file->text();
    fluid.table_file_origin = file->origin;
  }
}

void keep_possible_species(FluidCase& fluid) {
  FluidSpec& spec = fluid.spec;
  const std::vector<bool> possible = possible_species(spec);
  spec = restricted(spec, possible);
  fluid.table.progress_weights = kept(fluid.table.progress_weights, possible);
  if (spec.reacting) return;
  spec.mechanism.reactions.clear();
  fluid.table.progress_weights.clear();
}

void check_progress_variable(const Node& node, const FluidCase& fluid) {
  const std::vector<double>& weights = fluid.table.progress_weights;
  if (std::all_of(weights.begin(), weights.end(), [](double weight) { return weight == 0.0; })) {
    node.refuse("the progress variable has no species that these streams can form");
  }
  for (std::size_t k = 0; k < weights.size(); ++k) {
    if (weights[k] * (fluid.spec.fuel.Y[k] + fluid.spec.oxidizer.Y[k]) == 0.0) continue;
    node.refuse(
        fmt::format("the progress variable must be zero in both streams, but one holds {}; "
                    "choose other species with `table.progress_variable`",
                    fluid.spec.mechanism.species[k].name));
  }
}

}  // namespace

const std::vector<std::string_view>& eos_names() {
  static const std::vector<std::string_view> names = {"peng-robinson", "soave-redlich-kwong",
                                                      "ideal-gas"};
  return names;
}

EosKind read_eos(const Node& node) { return static_cast<EosKind>(node.one_of(eos_names())); }

std::size_t read_species(const Node& node, const std::string& name, const Mechanism& mechanism) {
  if (const std::optional<std::size_t> index = mechanism.find_species(name)) return *index;
  std::vector<std::string_view> names;
  for (const Species& species : mechanism.species) names.push_back(species.name);
  node.refuse(fmt::format("there is no species `{}` here; {}", name, suggestion(name, names)));
}

Composition read_composition(const Node& node, const Mechanism& mechanism, Values& values,
                             std::vector<std::string>& warnings) {
  constexpr double kRounding = 1e-5;
  Composition Y = read_weights(node, mechanism, values);
  const double sum = std::accumulate(Y.begin(), Y.end(), 0.0);
  if (std::abs(sum - 1.0) > kRounding) {
    node.refuse(fmt::format("the mass fractions add up to {:g}, not 1", sum));
  }
  for (std::size_t k = 0; k < Y.size(); ++k) {
    Y[k] /= sum;
    if (Y[k] == 0.0 || !mechanism.species[k].critical.estimated) continue;
    warnings.push_back(fmt::format(
        "{}: the critical constants of {} are a rough estimate; give its `critical-parameters` in "
        "the mechanism",
        node.origin, mechanism.species[k].name));
  }
  return Y;
}

ThermoState stable_state(const MixtureModel& mixture, const Stream& stream, double p,
                         const std::string& origin) {
  const ThermoState state = mixture.at_temperature(stream.Y, stream.T, p);
  if (stream.T > kLowestTemperature && stream.T < kHighestTemperature && state.cv > 0.0 &&
      state.dp_drho > 0.0 && std::isfinite(state.c2)) {
    return state;
  }
  throw InputError(origin,
                   fmt::format("no stable fluid has T = {:g} K and p = {:g} Pa", stream.T, p));
}

FluidCase read_fluid(const Node& root, const std::filesystem::path& folder, Values& values) {
  const Node& node = root["fluid"];
  node.allow_only(
      {"mechanism", "eos", "attraction", "pressure", "fuel", "oxidizer", "stream", "reacting"});
  FluidCase fluid;
  FluidSpec& spec = fluid.spec;
  spec.mechanism = read_mechanism(node["mechanism"].text(), folder, node["mechanism"].origin);
  spec.pressure = values.positive(node["pressure"], quantity::kPressure);
  if (const Node* eos = node.find("eos")) spec.eos = read_eos(*eos);
  if (const Node* reacting = node.find("reacting")) spec.reacting = reacting->flag();
  if (const Node* model = node.find("attraction")) {
    fluid.attraction =
        static_cast<AttractionModel>(model->one_of({"exact", "quadratic", "linear", "constant"}));
  }
  read_streams(node, values, fluid);

  fluid.table.progress_weights = default_progress_weights(spec.mechanism);
  const Node* table = root.find("table");
  if (table != nullptr) read_table_section(*table, folder, values, fluid);
  if (fluid.single_stream) {
    fluid.table.Z_points = 2;
    fluid.table.variance_points = 1;
  }
  keep_possible_species(fluid);
  if (spec.reacting) {
    if (spec.mechanism.reactions.empty()) {
      node["mechanism"].refuse("it has no reaction for these streams; set `reacting: false`");
    }
    const Node* given = table != nullptr ? table->find("progress_variable") : nullptr;
    check_progress_variable(given != nullptr ? *given : node, fluid);
  }
  return fluid;
}

}  // namespace cryoflame
