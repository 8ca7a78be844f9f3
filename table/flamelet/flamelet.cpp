#include "table/flamelet/flamelet.hpp"

#include <algorithm>

#include "physics/chemistry/kinetics.hpp"

namespace cryoflame {

Flamelet::Position Flamelet::locate(double Z) const {
  const auto above =
      std::upper_bound(nodes.begin() + 1, nodes.end() - 1, Z,
                       [](double value, const FlameletNode& node) { return value < node.Z; });
  const auto below = above - 1;
  return {static_cast<std::size_t>(below - nodes.begin()), (Z - below->Z) / (above->Z - below->Z)};
}

double Flamelet::T_max() const {
  double largest = 0.0;
  for (const FlameletNode& node : nodes) largest = std::max(largest, node.state.T);
  return largest;
}

double Flamelet::temperature(double Z) const {
  const auto [index, weight] = locate(Z);
  return (1.0 - weight) * nodes[index].state.T + weight * nodes[index + 1].state.T;
}

Composition Flamelet::composition(double Z) const {
  const auto [index, weight] = locate(Z);
  return blend(nodes[index].Y, nodes[index + 1].Y, weight);
}

FlameletNode Flamelet::sample(const Fluid& fluid, double Z) const {
  Composition Y = composition(Z);
  const ThermoState state =
      is_imported ? fluid.mixture().at_temperature(Y, temperature(Z), fluid.spec().pressure)
                  : fluid.state(Z, Y, temperature(Z));
  return {Z, std::move(Y), state};
}

Flamelet inert_mixing_line(const Fluid& fluid) {
  Flamelet line;
  for (const double Z : {0.0, 1.0}) {
    line.nodes.push_back({Z, fluid.unburnt(Z), fluid.state(Z, fluid.unburnt(Z), 0.0)});
  }
  return line;
}

bool burns(const Fluid& fluid, const Flamelet& flamelet) {
  const Flamelet inert = inert_mixing_line(fluid);
  return std::any_of(flamelet.nodes.begin(), flamelet.nodes.end(), [&](const FlameletNode& node) {
    return node.state.T >= inert.sample(fluid, node.Z).state.T + kLeastHeating;
  });
}

std::vector<double> concentrations(const Fluid& fluid, const Composition& Y, double rho) {
  std::vector<double> result(Y.size());
  for (std::size_t k = 0; k < Y.size(); ++k) {
    result[k] = rho * Y[k] / fluid.mixture().species()[k].molar_mass;
  }
  return result;
}

double chemical_activity(double T) {
  constexpr double kFrozen = 300.0;  // K
  constexpr double kActive = 500.0;
  const double share = clamped((T - kFrozen) / (kActive - kFrozen), 0.0, 1.0);
  return square(share) * (3.0 - 2.0 * share);
}

std::vector<double> mass_fraction_rates(const Fluid& fluid, std::vector<double> production,
                                        const ThermoState& state) {
  for (std::size_t k = 0; k < production.size(); ++k) {
    production[k] *=
        chemical_activity(state.T) * fluid.mixture().species()[k].molar_mass / state.rho;
  }
  return production;
}

std::vector<double> reaction_rates(const Fluid& fluid, const Composition& Y,
                                   const ThermoState& state) {
  if (chemical_activity(state.T) == 0.0) return std::vector<double>(Y.size());
  const Kinetics kinetics(fluid.spec().mechanism, state.T, state.p);
  return mass_fraction_rates(fluid, kinetics.production(concentrations(fluid, Y, state.rho)),
                             state);
}

}  // namespace cryoflame
