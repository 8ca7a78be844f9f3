// Dense nitrogen gas at rest, as the ground for problems with exact solutions.
#pragma once

#include <fmt/format.h>

#include "physics/properties/chung.hpp"
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {

struct Nitrogen {
  MixtureModel model{burke().species, EosKind::kPengRobinson};
  Composition Y = composition({{"N2", 1}});
  ThermoState state = model.at_temperature(Y, 200.0, 5e6);
  TransportProperties transport = chung_transport(model, Y, 200.0, state.rho);
  double viscosity = transport.mu / state.rho;  // these two are in m^2/s
  double diffusivity = transport.lambda / (state.rho * state.cp());
};

/// Viscous, and with two streams of that gas, so that Z is a passive scalar.
inline Case nitrogen_case(const std::map<std::string, double>& parameters,
                          const Overrides& changes) {
  std::string text = R"(fluid:
  mechanism: burke2012
  pressure: 5e6
  fuel: &gas {composition: {N2: 1}, temperature: 200}
  oxidizer: *gas
  reacting: false
table: {points: {z: 3, variance: 2}}
initial: {p: 5e6, T: 200}
parameters:
)";
  for (const auto& [name, value] : parameters) text += fmt::format("  {}: {}\n", name, value);
  return parse_case(text, "nitrogen.yaml", changes);
}

}  // namespace cryoflame
