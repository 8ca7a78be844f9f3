// A liquid and its vapour in homogeneous equilibrium: at one temperature, pressure and composition.
// `fluid` has `cubic()`, and `state(isochore, T)`.
#pragma once

#include "physics/eos/thermo_state.hpp"
#include "physics/secant.hpp"

namespace cryoflame {

struct Saturation {
  bool exists;  // not past the critical point
  ThermoState liquid;
  ThermoState vapour;

  /// The vapour's share of the mass. It is outside 0 to 1 for a single phase.
  KOKKOS_INLINE_FUNCTION double quality_at_density(double rho) const {
    return (1.0 / rho - 1.0 / liquid.rho) / (1.0 / vapour.rho - 1.0 / liquid.rho);
  }

  KOKKOS_INLINE_FUNCTION double quality_at_enthalpy(double h) const {
    return (h - liquid.h()) / (vapour.h() - liquid.h());
  }

  /// The two side by side. Its slopes are those along which they stay in equilibrium.
  KOKKOS_INLINE_FUNCTION ThermoState mixture(double quality) const {
    const auto mean = [quality](double wet, double dry) { return wet + quality * (dry - wet); };
    const double T = vapour.T;
    const double volume = mean(1.0 / liquid.rho, 1.0 / vapour.rho);
    const double clapeyron =
        (vapour.h() - liquid.h()) / (T * (1.0 / vapour.rho - 1.0 / liquid.rho));  // dp/dT
    const auto heat_capacity = [&](const ThermoState& phase) {
      return phase.cv +
             T * square(clapeyron / phase.rho - phase.gruneisen * phase.cv) / phase.dp_drho;
    };
    const double cv = mean(heat_capacity(liquid), heat_capacity(vapour));
    const double gruneisen = volume * clapeyron / cv;
    return {
        1.0 / volume, T, vapour.p, mean(liquid.e, vapour.e), cv, 0.0, T * cv * square(gruneisen),
        gruneisen};
  }
};

/// The densities on the two branches of an isotherm. Where one branch has none, both are the
/// other's.
struct Branches {
  double liquid;
  double vapour;
  double gibbs;  // the vapour's less the liquid's [J/kg]

  KOKKOS_INLINE_FUNCTION Branches(const Cubic& cubic, double T, double p)
      : liquid(density_from(0.8 / cubic.least_volume(), cubic, T, p)),
        vapour(density_from(p / (cubic.R * T + p * cubic.least_volume()), cubic, T, p)),
        gibbs(gibbs_energy(cubic, T, p, vapour) - gibbs_energy(cubic, T, p, liquid)) {}

  KOKKOS_INLINE_FUNCTION bool are_distinct() const { return liquid > 1.001 * vapour; }

  KOKKOS_INLINE_FUNCTION bool is_liquid_stable(const Cubic& cubic) const {
    return are_distinct() ? gibbs > 0.0 : liquid > cubic.critical_density();
  }
};

/// Newton's method within a bracket, on ln p at the given T, or on ln T at the given p. The other
/// is a guess.
template <bool AtTemperature, class Fluid>
KOKKOS_INLINE_FUNCTION Saturation find_saturation(const Fluid& fluid, double T, double p) {
  constexpr int kMostSteps = 40;
  constexpr double kLongest = AtTemperature ? 10.0 : 0.2;  // step
  const Cubic& cubic = fluid.cubic();
  double& unknown = AtTemperature ? p : T;
  double low = 0.0;
  double high = DBL_MAX;
  for (int n = 0; n < kMostSteps && high > (1.0 + 1e-6) * low; ++n) {
    const Branches branches(cubic, T, p);
    const bool too_low = branches.is_liquid_stable(cubic) != AtTemperature;
    double step = (too_low ? 0.2 : -0.2) * kLongest;
    if (branches.are_distinct()) {
      Saturation found{true, fluid.state({cubic, branches.liquid}, T),
                       fluid.state({cubic, branches.vapour}, T)};
      found.liquid.p = found.vapour.p = p;
      step =
          branches.gibbs / (AtTemperature ? p / branches.liquid - p / branches.vapour
                                          : found.vapour.h() - found.liquid.h() - branches.gibbs);
      if (std::fabs(step) < 1e-6) {  // one more would leave only rounding
        unknown *= 1.0 + step;
        found.liquid = fluid.state({cubic, density_from(branches.liquid, cubic, T, p)}, T);
        found.vapour = fluid.state({cubic, density_from(branches.vapour, cubic, T, p)}, T);
        found.liquid.p = found.vapour.p = p;
        return found;
      }
    }
    (too_low ? low : high) = unknown;
    const double next = unknown * std::exp(clamped(step, -kLongest, kLongest));
    unknown = next > low && next < high ? next : std::sqrt(low * high);
  }
  return {false, {}, {}};
}

template <class Fluid>
CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION Saturation saturation_at_temperature(const Fluid& fluid,
                                                                           double T) {
  const Cubic& cubic = fluid.cubic();
  if (!cubic.is_cold(T) ||
      Isochore(cubic, cubic.critical_density()).dp_drho(cubic.attraction.from_kelvin(T)) >= 0.0)
    return {false, {}, {}};
  return find_saturation<true>(fluid, T, cubic.rough_vapour_pressure(T));
}

/// `T` is a guess.
template <class Fluid>
CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION Saturation saturation_at_pressure(const Fluid& fluid,
                                                                        double p, double T) {
  return find_saturation<false>(fluid, T, p);
}

/// Of one phase or of two, whichever is stable.
template <class Fluid>
KOKKOS_INLINE_FUNCTION ThermoState equilibrium_state(const Fluid& fluid, const Isochore& isochore,
                                                     double T) {
  const ThermoState single = fluid.state(isochore, T);
  if (fluid.cubic().stable_margin(T, single.p, single.rho) > 0.0 && single.dp_drho > 0.0)
    return single;
  const Saturation phases = saturation_at_temperature(fluid, T);
  const double quality = phases.exists ? phases.quality_at_density(single.rho) : -1.0;
  return quality > 0.0 && quality < 1.0 ? phases.mixture(quality) : single;
}

/// The temperature at which that has the energy `e`.
template <class Fluid>
CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION SecantResult equilibrium_temperature(const Fluid& fluid,
                                                                           const Isochore& isochore,
                                                                           double e, double guess) {
  return bracketed_secant([&](double T) { return equilibrium_state(fluid, isochore, T).e - e; },
                          guess);
}

}  // namespace cryoflame
