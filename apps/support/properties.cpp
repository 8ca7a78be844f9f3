#include "apps/support/properties.hpp"

#include <fmt/format.h>

#include "apps/support/setup.hpp"
#include "io/fluid/stream_checks.hpp"
#include "io/fluid/stream_reader.hpp"
#include "io/text/overrides.hpp"
#include "physics/properties/chung.hpp"

namespace cryoflame {
namespace {

/// "H2:0.1,O2:0.9" as a map. A name may hold a comma, so each entry is found by its colon.
Node composition_node(const std::string& option, const std::string& text, const std::string& key) {
  Node map{Node::Kind::kMap, key, "", {}, option};
  for (std::size_t start = 0; (start = text.find_first_not_of(", ", start)) != std::string::npos;) {
    const std::size_t colon = text.find(':', start);
    if (colon == std::string::npos) map.refuse("expected fractions, such as H2:0.1,O2:0.9");
    const std::size_t end = text.find(',', colon);
    map.children.push_back(option_node(option, text.substr(colon + 1, end - colon - 1),
                                       text.substr(start, colon - start)));
    start = end;
  }
  return map;
}

}  // namespace

double given_temperature(const std::string& text) {
  return Values().positive(option_node("--T", text), quantity::kTemperature);
}

double given_pressure(const std::string& text) {
  return Values().positive(option_node("--p", text), quantity::kPressure);
}

PropertyModel::PropertyModel(const PropsOptions& options,
                             const std::vector<std::string>& compositions, bool by_moles,
                             Warnings& warnings)
    : option_(by_moles ? "--X" : "--Y") {
  Node root{Node::Kind::kMap, "", "", {mechanism_node(options.files)}, ""};
  root.children[0].key = "fluid";
  root.children[0].children.push_back(option_node("--eos", options.eos, "eos"));
  for (const std::string& assignment : options.overrides) apply_override(root, assignment);
  root.allow_only({"fluid"});
  root["fluid"].allow_only(model_keys());
  model_ = read_fluid_model(root["fluid"], "", warnings);

  Values values;
  for (const std::string& text : compositions) {
    const Node fractions =
        composition_node(option_, text, by_moles ? "mole_fractions" : "composition");
    streams_.push_back({read_composition({Node::Kind::kMap, "", "", {fractions}, option_},
                                         model_.mechanism, values),
                        0.0});
  }
  complete_species(root["fluid"], species_in(streams_), values, model_, warnings);
  mixture_.emplace(model_.mechanism.species, model_.eos);
}

Properties PropertyModel::at(std::size_t composition, double T, double p,
                             Warnings& warnings) const {
  // Only for their messages.
  if (!(T > 0.0 && T < HUGE_VAL)) given_temperature(fmt::to_string(T));
  if (!(p > 0.0 && p < HUGE_VAL)) given_pressure(fmt::to_string(p));
  const Stream stream{streams_.at(composition).Y, T};
  check_stream(stream, p, model_, option_, warnings);
  const ThermoState state = mixture_->at_temperature(stream.Y, T, p);
  const TransportProperties transport =
      chung_transport(*mixture_, stream.Y, state.T, state.rho, model_.rules);
  return {{{"T", state.T, "K"},
           {"p", p, "Pa"},
           {"rho", state.rho, "kg/m^3"},
           {"e", state.e, "J/kg"},
           {"h", state.h(), "J/kg"},
           {"cp", state.cp(), "J/(kg K)"},
           {"cv", state.cv, "J/(kg K)"},
           {"c", state.c(), "m/s"},
           {"mu", transport.mu, "Pa s"},
           {"lambda", transport.lambda, "W/(m K)"}}};
}

}  // namespace cryoflame
