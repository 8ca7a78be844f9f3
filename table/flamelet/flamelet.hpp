// A steady flamelet: composition and state against mixture fraction.
#pragma once

#include <vector>

#include "table/flamelet/fluid.hpp"

namespace cryoflame {

struct FlameletNode {
  double Z;
  Composition Y;
  ThermoState state;
};

struct Flamelet {
  double chi_st = 0.0;  // scalar dissipation rate at Z_st [1/s]
  std::vector<FlameletNode> nodes;

  // Of a flamelet from another program, whose enthalpy need not be linear in Z.
  bool is_imported = false;
  std::vector<double> given_sources{};  // of C at each node [1/s], if it has them

  /// The interval from node `index` to the next that holds some Z, and how far along it that is.
  struct Position {
    std::size_t index;
    double weight;
  };
  Position locate(double Z) const;

  double T_max() const;

  /// Linear between nodes.
  double temperature(double Z) const;
  Composition composition(double Z) const;

  /// The composition is interpolated, and the state follows from it and the enthalpy or, if the
  /// flamelet is imported, its temperature.
  FlameletNode sample(const Fluid& fluid, double Z) const;
};

/// The streams mixed with no reaction. Two nodes are enough for `sample` to be exact.
Flamelet inert_mixing_line(const Fluid& fluid);

inline constexpr double kLeastHeating = 100.0;  // K over the inert mixture: less is no flame

/// Whether it is that much warmer anywhere.
bool burns(const Fluid& fluid, const Flamelet& flamelet);

/// Concentrations [mol/m^3] at the real density.
std::vector<double> concentrations(const Fluid& fluid, const Composition& Y, double rho);

/// dY/dt by reaction [1/s], from molar production rates.
std::vector<double> mass_fraction_rates(const Fluid& fluid, std::vector<double> production,
                                        const ThermoState& state);

/// dY/dt by reaction [1/s].
std::vector<double> reaction_rates(const Fluid& fluid, const Composition& Y,
                                   const ThermoState& state);

/// The share of its rates that a mechanism has at this temperature: none below 300 K, and all above
/// 500 K. Its fits know nothing of a cold liquid, where they run wild and stall the solver.
double chemical_activity(double T);

}  // namespace cryoflame
