#include "io/fluid/fluid_reader.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/fluid/stream_reader.hpp"
#include "io/fluid/table_reader.hpp"
#include "io/mechanism/species_reader.hpp"

namespace cryoflame {
namespace {

/// Imported flamelets have set these already. The case may repeat them, but not differ.
void read_streams(const Node& node, Values& values, FluidCase& fluid) {
  FluidSpec& spec = fluid.spec;
  const bool imported = !fluid.table.imported.empty();
  const FluidSpec of_files = spec;
  const auto is_needed = [&](const char* key) { return !imported || node.find(key) != nullptr; };
  const auto read = [&](const char* key, Stream& stream) {
    if (!is_needed(key)) return;
    stream =
        read_stream(node[key], spec.mechanism, spec.eos, spec.pressure, values, fluid.warnings);
    if (const auto warning = boiling_warning(stream, spec, node[key].origin))
      fluid.warnings.push_back(*warning);
  };
  if (is_needed("pressure")) spec.pressure = values.positive(node["pressure"], quantity::kPressure);
  if (const Node* stream = node.find("stream")) {
    if (node.find("fuel") != nullptr || node.find("oxidizer") != nullptr)
      stream->refuse("give either one `stream`, or `fuel` and `oxidizer`");
    read("stream", spec.fuel);
    spec.oxidizer = spec.fuel;
    spec.reacting = false;
    fluid.single_stream = true;
  } else {
    read("fuel", spec.fuel);
    read("oxidizer", spec.oxidizer);
  }
  if (imported && !(spec.reacting && have_like_streams(spec, of_files))) {
    node.refuse(
        "it must react, and have the pressure and streams of `table.flamemaster`; leave those out "
        "to take the files'");
  }
  if (spec.reacting && !stoichiometric_mixture_fraction(spec))
    node.refuse("the fuel cannot burn in the oxidizer; swap them, or set `reacting: false`");
}

void keep_possible_species(FluidCase& fluid) {
  FluidSpec& spec = fluid.spec;
  const std::vector<bool> possible = possible_species(spec);
  spec = restricted(spec, possible);
  fluid.table.progress_weights = kept(fluid.table.progress_weights, possible);
  for (ImportedFlamelet& flamelet : fluid.table.imported) {
    for (Composition& Y : flamelet.Y) Y = kept(Y, possible);
    flamelet.rates = kept(flamelet.rates, possible);
  }
  if (spec.reacting) return;
  spec.mechanism.reactions.clear();
  fluid.table.progress_weights.clear();
}

void warn_of_doubtful_data(const Node& origin, FluidCase& fluid) {
  const FluidSpec& spec = fluid.spec;
  std::vector<std::string> assumed;
  for (const Species& species : spec.mechanism.species) {
    if (species.critical.source == CriticalSource::kAssumed) assumed.push_back(species.name);
  }
  if (!assumed.empty()) {
    fluid.warnings.push_back(fmt::format(
        "{}: with no critical or transport data, these are taken to be like nitrogen: {}",
        origin.origin, fmt::join(assumed, ", ")));
  }
  const auto beyond =
      std::count_if(spec.mechanism.reactions.begin(), spec.mechanism.reactions.end(),
                    [&](const Reaction& reaction) { return !reaction.covers(spec.pressure); });
  if (beyond > 0) {
    fluid.warnings.push_back(
        fmt::format("{}: the pressure lies outside the range of {} PLOG or Chebyshev rates",
                    origin.origin, beyond));
  }
}

void check_chemistry(const Node& root, const FluidCase& fluid) {
  const Node& node = root["fluid"];
  if (fluid.spec.mechanism.reactions.empty() && !fluid.table.imports_sources()) {
    node["mechanism"].refuse("it has no reaction for these streams; set `reacting: false`");
  }
  const std::vector<double>& weights = fluid.table.progress_weights;
  if (std::any_of(weights.begin(), weights.end(), [](double weight) { return weight != 0.0; }))
    return;
  const Node* given =
      root.find("table") != nullptr ? root["table"].find("progress_variable") : nullptr;
  (given != nullptr ? *given : node)
      .refuse("the progress variable has no species that these streams can form");
}

}  // namespace

FluidCase read_fluid(const Node& root, const std::filesystem::path& folder, Values& values) {
  const Node& node = root["fluid"];
  std::vector<std::string_view> keys = model_keys();
  keys.insert(keys.end(), {"attraction", "pressure", "fuel", "oxidizer", "stream", "reacting"});
  node.allow_only(keys);
  FluidCase fluid;
  FluidSpec& spec = fluid.spec;
  FluidModel model = read_fluid_model(node, folder, values);
  spec.mechanism = std::move(model.mechanism);
  spec.eos = model.eos;
  if (const Node* reacting = node.find("reacting")) spec.reacting = reacting->flag();
  if (const Node* attraction = node.find("attraction")) {
    fluid.attraction = static_cast<AttractionModel>(
        attraction->one_of({kAttractionNames.begin(), kAttractionNames.end()}));
  }
  read_table_section(root.find("table"), folder, values, fluid);
  read_streams(node, values, fluid);
  if (fluid.single_stream) {
    fluid.table.Z_points = 2;
    fluid.table.variance_points = 1;
  }
  keep_possible_species(fluid);
  warn_of_doubtful_data(node["mechanism"], fluid);
  if (spec.reacting) check_chemistry(root, fluid);
  return fluid;
}

}  // namespace cryoflame
