// cryoflame props
#include <fmt/core.h>

#include "apps/console.hpp"
#include "apps/setup.hpp"
#include "io/mechanism_reader.hpp"
#include "physics/chung.hpp"

namespace cryoflame {
namespace {

/// "H2:0.1,O2:0.9" as a map. A name may hold a comma, so each entry is found by its colon.
Node composition_node(const std::string& text) {
  Node map{Node::Kind::kMap, "", "", {}, "--Y"};
  for (std::size_t start = 0; (start = text.find_first_not_of(", ", start)) != std::string::npos;) {
    const std::size_t colon = text.find(':', start);
    if (colon == std::string::npos) map.refuse("expected mass fractions, such as H2:0.1,O2:0.9");
    const std::size_t end = text.find(',', colon);
    map.children.push_back(option_node("--Y", text.substr(colon + 1, end - colon - 1)));
    map.children.back().key = text.substr(start, colon - start);
    start = end;
  }
  return map;
}

struct Property {
  const char* name;
  double value;
  const char* unit;
};

}  // namespace

void props_command(const PropsOptions& options) {
  Values values;
  const Mechanism mechanism = read_mechanism(options.mechanism, "", "--mechanism");
  const MixtureModel mixture(mechanism.species, read_eos(option_node("--eos", options.eos)));
  std::vector<std::string> warnings;
  const Stream stream{read_composition(composition_node(options.Y), mechanism, values, warnings),
                      values.positive(option_node("--T", options.T), quantity::kTemperature)};
  const double p = values.positive(option_node("--p", options.p), quantity::kPressure);
  for (const std::string& warning : warnings) print_warning(warning);

  const ThermoState state = stable_state(mixture, stream, p, "");
  const TransportProperties transport = chung_transport(mixture, stream.Y, state.T, state.rho);
  std::string json;
  for (const auto& [name, value, unit] : {Property{"T", state.T, "K"},
                                          {"p", p, "Pa"},
                                          {"rho", state.rho, "kg/m^3"},
                                          {"e", state.e, "J/kg"},
                                          {"h", state.h(), "J/kg"},
                                          {"cp", state.cp(), "J/(kg K)"},
                                          {"cv", state.cv, "J/(kg K)"},
                                          {"c", state.c(), "m/s"},
                                          {"mu", transport.mu, "Pa s"},
                                          {"lambda", transport.lambda, "W/(m K)"}}) {
    if (!options.json) print_fact(name, fmt::format("{:.7g} {}", value, unit));
    json += fmt::format(R"({}"{}": {})", json.empty() ? "{" : ", ", name,
                        std::isfinite(value) ? fmt::format("{}", value) : "null");
  }
  if (options.json) print_result(json + "}");
}

}  // namespace cryoflame
