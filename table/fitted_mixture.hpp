// The mixture as the solver has it: the table's cubic, with a fitted ideal gas and fitted
// transport.
#pragma once

#include "physics/properties/power_law.hpp"
#include "physics/secant.hpp"
#include "table/table_lookup.hpp"

namespace cryoflame {

/// What a fitted node holds in place of the paper's variables, so that it fills two cache lines
/// too.
namespace fitted {
inline constexpr int kEnergyOffset = tabulated::kE0;
inline constexpr int kEnergySlope = tabulated::kGamma0;
inline constexpr int kFuelR = tabulated::kGammaSlope;
inline constexpr int kProductsR = tabulated::kDensity;
// Only under Chung's law.
inline constexpr int kMuScale = tabulated::kMu0;
inline constexpr int kYPerDensity = tabulated::kMuExponent;
inline constexpr int kLambdaScale = tabulated::kLambda0;
inline constexpr int kTStarPerKelvin = tabulated::kLambdaExponent;
// Its place in a `NodeShift`.
inline constexpr int kShiftedR = 1;
}  // namespace fitted

/// Calls `visit(place in a NodeShift, variable)` on each that shifts. The cubic's a and b do not.
template <class Visit>
KOKKOS_INLINE_FUNCTION void for_each_shifted(const Visit& visit) {
  visit(0, fitted::kEnergyOffset);
  visit(fitted::kShiftedR, int{tabulated::kR});
  visit(2, fitted::kEnergySlope);
  visit(3, fitted::kFuelR);
  visit(4, fitted::kProductsR);
  visit(5, fitted::kMuScale);
  visit(6, fitted::kLambdaScale);
  visit(7, fitted::kTStarPerKelvin);
}

KOKKOS_INLINE_FUNCTION void add_shift(const NodeShift& shift, TableNode& node) {
  for_each_shifted([&](int n, int variable) { node[variable] += shift[n]; });
}

/// What the diffusive fluxes need [kg/(m s)].
struct Diffusivities {
  double mu;
  double rho_D;  // lambda/cp; zero inside the spinodal, where cp has passed through infinity
};

KOKKOS_INLINE_FUNCTION Diffusivities diffusivities_at(const ThermoState& at, double mu,
                                                      double lambda) {
  return {mu, lambda * greater(at.dp_drho, 0.0) / (at.cv * at.wave_speed2())};
}

struct RefinedState {
  ThermoState thermo;
  bool converged;
};

class FittedMixture {
 public:
  KOKKOS_INLINE_FUNCTION FittedMixture(const TableLookup& table, const TableNode& node)
      : cubic_{table.shape,
               node[tabulated::kR],
               node[tabulated::kB],
               Attraction{node[tabulated::kA0], node[tabulated::kA1], node[tabulated::kA2],
                          table.attraction_power}
                   .expanded((2.0 * table.attraction_power - 1.0) * node[tabulated::kT0]),
               node[tabulated::kVolumeShift],
               table.fluids->correction(shares(node))},
        ideal_(*table.fluids, shares(node), node[fitted::kEnergyOffset],
               node[fitted::kEnergySlope]),
        fluids_(table.fluids),
        law_(table.law),
        R_(shares(node)),
        T0_(node[tabulated::kT0]),
        mu_{node[tabulated::kMu0], node[tabulated::kMuExponent]},
        lambda_{node[tabulated::kLambda0], node[tabulated::kLambdaExponent]},
        chung_{node[fitted::kYPerDensity],
               node[fitted::kTStarPerKelvin],
               {node[fitted::kMuScale], node[fitted::kLambdaScale]}} {}

  KOKKOS_INLINE_FUNCTION FittedMixture(const TableLookup& table, double Z, double C,
                                       double variance = 0.0)
      : FittedMixture(table, table.node(Z, C, variance)) {}

  KOKKOS_INLINE_FUNCTION const Cubic& cubic() const { return cubic_; }

  KOKKOS_INLINE_FUNCTION ThermoState state(const Isochore& isochore, const Temperature& T) const {
    return thermo_state(isochore, T, ideal_.at(T.kelvin));
  }

  KOKKOS_INLINE_FUNCTION ThermoState state(const Isochore& isochore, double T) const {
    return state(isochore, cubic_.attraction.from_kelvin(T));
  }

  KOKKOS_INLINE_FUNCTION ThermoState at_pressure(const Isochore& isochore, double p) const {
    ThermoState result = state(isochore, isochore.temperature_from_pressure(p));
    result.p = p;
    return result;
  }

  KOKKOS_INLINE_FUNCTION ThermoState at_temperature_pressure(double T, double p) const {
    ThermoState result = state({cubic_, density_from_temperature_pressure(cubic_, T, p)}, T);
    result.p = p;
    return result;
  }

  KOKKOS_INLINE_FUNCTION double energy(const Isochore& isochore, double T) const {
    return ideal_.at(T).e + isochore.energy_departure(cubic_.attraction.from_kelvin(T));
  }

  KOKKOS_INLINE_FUNCTION double ideal_enthalpy(double T) const {
    return ideal_.at(T).e + cubic_.R * T;
  }

  KOKKOS_INLINE_FUNCTION double ideal_heat_capacity(double T) const {
    return ideal_.at(T).cv + cubic_.R;
  }

  /// The state of this energy, by two steps of Newton's method and with no branch. If it has
  /// converged, T and p are good to 1e-11, and the rest are those of a T within 3e-6.
  KOKKOS_INLINE_FUNCTION RefinedState at_energy(const Isochore& isochore, double e,
                                                double guess) const {
    const Temperature first = cubic_.attraction.from_kelvin(guess);
    const IdealGasState ideal = ideal_.at(guess);
    const double T = guess + guess * (e - ideal.e - isochore.energy_departure(first)) /
                                 (guess * ideal.cv + isochore.T_cv_departure(first));
    ThermoState thermo = state(isochore, T);
    const double shortfall = e - thermo.e;
    const double step = shortfall / thermo.cv;
    thermo.T += step;
    thermo.p += thermo.rho * thermo.gruneisen * shortfall;
    thermo.e = e;
    // The error left is the step squared times cv'/(2 cv), which is under 1/T.
    return {thermo, std::fabs(step) < 3e-6 * T};
  }

  /// T(rho, e) from any guess.
  KOKKOS_INLINE_FUNCTION SecantResult find_temperature(const Isochore& isochore, double e,
                                                       double guess) const {
    return bracketed_secant([&](double T) { return energy(isochore, T) - e; }, guess);
  }

  /// T(h, p) from any guess.
  KOKKOS_INLINE_FUNCTION SecantResult temperature_from_enthalpy(double h, double p,
                                                                double guess) const {
    return bracketed_secant([&](double T) { return at_temperature_pressure(T, p).h() - h; }, guess);
  }

  /// Whether the equation of state describes a fluid here, if only one under tension or inside
  /// the spinodal. False if anything is NaN.
  KOKKOS_INLINE_FUNCTION bool is_fluid(const ThermoState& at) const {
    return both(both(both(at.rho > 0.0, at.rho * cubic_.least_volume() < 1.0), at.cv > 0.0),
                both(at.T > kLowestTemperature, at.T < kHighestTemperature));
  }

  /// With no branch. `Law` must be the table's.
  template <TransportLaw Law>
  KOKKOS_INLINE_FUNCTION TransportProperties transport_by(double T, double rho) const {
    if constexpr (Law == TransportLaw::kChung) {
      return chung_.at(*fluids_, R_, T, rho);
    } else {
      const double log_ratio = positive_log(T / T0_);
      return {mu_.at(log_ratio), lambda_.at(log_ratio)};
    }
  }

  KOKKOS_INLINE_FUNCTION TransportProperties transport(double T, double rho) const {
    return law_ == TransportLaw::kChung ? transport_by<TransportLaw::kChung>(T, rho)
                                        : transport_by<TransportLaw::kPowerLaw>(T, rho);
  }

  KOKKOS_INLINE_FUNCTION Diffusivities diffusivities(const ThermoState& at) const {
    const TransportProperties own = transport(at.T, at.rho);
    return diffusivities_at(at, own.mu, own.lambda);
  }

 private:
  KOKKOS_INLINE_FUNCTION static FluidShares shares(const TableNode& node) {
    return {{node[tabulated::kR] - node[fitted::kFuelR] - node[fitted::kProductsR],
             node[fitted::kFuelR], node[fitted::kProductsR]}};
  }

  Cubic cubic_;
  FittedGas ideal_;
  const FittedFluids* fluids_;
  TransportLaw law_;
  FluidShares R_;
  double T0_;
  PowerLaw mu_;
  PowerLaw lambda_;
  FittedChung chung_;
};

}  // namespace cryoflame
