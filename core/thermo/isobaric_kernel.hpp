// The state at a cell's pressure and enthalpy, whatever its volume.
#pragma once

#include "core/thermo/thermo_kernel.hpp"
#include "physics/eos/saturation.hpp"
#include "physics/properties/phase_change.hpp"

namespace cryoflame {

/// Up to this, one step of Newton's method will do.
inline constexpr double kSmallDiscrepancy = 0.02;

/// A state at the cell's pressure, and a step of Newton's method from there to its enthalpy.
struct AtPressure {
  ThermoState thermo;
  double discrepancy;
  double T;
  double softening = 1.0;  // the cell's rho c^2 over that state's

  KOKKOS_INLINE_FUNCTION AtPressure(const ThermoState& near, double enthalpy_short) : thermo(near) {
    const double step = enthalpy_short / (near.cv * near.wave_speed2());
    discrepancy = step * near.cv * near.gruneisen;
    T = near.T + step * near.dp_drho;
  }
};

/// For the few cells with a large discrepancy. Enthalpy rises with volume at constant p, even
/// through the spinodal, so this cannot jump to another root. The discrepancy is NaN if it finds no
/// state.
CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION AtPressure search_volume(const FittedMixture& mixture,
                                                               double rho, double p, double h) {
  constexpr double kCloseEnough = 0.25 * kSmallDiscrepancy;
  double small = mixture.cubic().least_volume();
  double large = DBL_MAX;
  double volume = greater(1.0 / rho, 1.01 * small);
  for (int pass = 0;; ++pass) {
    const ThermoState near = mixture.at_pressure({mixture.cubic(), 1.0 / volume}, p);
    AtPressure found(near, h - near.e - p * volume);
    const bool fluid = mixture.is_fluid(near);
    if ((fluid && std::fabs(found.discrepancy) < kCloseEnough) || pass == 40) {
      found.discrepancy = pass == 40 ? double{NAN} : rho * volume * (1.0 + found.discrepancy) - 1.0;
      return found;
    }
    ((fluid ? found.discrepancy > 0.0 : !(near.T > kHighestTemperature)) ? small : large) = volume;
    const double next = volume * (1.0 + lesser(found.discrepancy, 1.0));
    volume =
        fluid && next > small && next < large ? next : lesser(0.5 * (small + large), 1.5 * volume);
  }
}

/// The same, but of two phases where `single`, the last one's answer, is not stable.
CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION AtPressure part_phases(const FittedMixture& mixture,
                                                             const AtPressure& single, double rho,
                                                             double p, double h) {
  const ThermoState& near = single.thermo;
  const Cubic& cubic = mixture.cubic();
  if (!(p > 0.0) || (near.dp_drho > 0.0 && !(cubic.stable_margin(near.T, p, near.rho) <= 0.0 &&
                                             would_change_phase(cubic, near.T, p, near.rho))))
    return single;
  const Saturation phases = saturation_at_pressure(mixture, p, near.T);
  const double quality = phases.exists ? phases.quality_at_enthalpy(h) : -1.0;
  if (!(quality > 0.0 && quality < 1.0)) return single;
  AtPressure found(phases.mixture(quality), 0.0);
  found.discrepancy = rho / found.thermo.rho - 1.0;
  return found;
}

/// For a kernel that may keep a cell's energy as well as its pressure.
template <bool Filtered>
struct KeepingKernel : ThermoKernel<Filtered> {
  using ThermoArguments::conserves;
  using ThermoArguments::state;

  double flame_weight;  // 1 if hot products keep their energy, else 0
  double least_share;   // 1 if every cell does, else 0

  KeepingKernel(const ThermoArguments& common, Keep keep)
      : ThermoKernel<Filtered>(common),
        flame_weight(keep == Keep::kEnergyInFlame ? 1.0 : 0.0),
        least_share(keep == Keep::kEnergy ? 1.0 : 0.0) {}

  KOKKOS_INLINE_FUNCTION bool is_near(const FittedMixture& mixture, const AtPressure& found) const {
    const ThermoState& near = found.thermo;
    const double margin =
        lesser(near.dp_drho, mixture.cubic().stable_margin(near.T, near.p, near.rho));
    const double most = margin > 0.0 ? kSmallDiscrepancy : (1.0 - conserves) * kSmallDiscrepancy;
    return both(this->is_physical(mixture, near), std::fabs(found.discrepancy) < most);
  }

  KOKKOS_INLINE_FUNCTION bool is_found(const AtPressure& found) const {
    return found.discrepancy > -1.0 && found.thermo.p > this->lowest_pressure;
  }

  /// Of the cell's conserved energy, against that of its rho and p.
  KOKKOS_INLINE_FUNCTION double kept_share(Index c, const TableNode& node) const {
    return greater(least_share, flame_weight * this->burnt_share(c, node[tabulated::kT0]));
  }

  KOKKOS_INLINE_FUNCTION AtPressure find_state(Index c, const FittedMixture& mixture) const {
    const double rho = state.rho(c);
    for (int pass = 0;; ++pass) {
      const double p = state.p(c);
      const double h = (state.rho_e(c) + p) / rho;
      const AtPressure single = search_volume(mixture, rho, p, h);
      if (conserves == 0.0) return single;
      const AtPressure found = part_phases(mixture, single, rho, p, h);
      // Past these, a cell cannot wait for its pressure to relax. Just below its vapour pressure, a
      // liquid would be mostly vapour.
      const double most = found.thermo.dp_drho == 0.0 ? 0.5 : 2.0;
      constexpr double kLeast = -0.9;
      if (is_found(found) && found.discrepancy > kLeast && found.discrepancy < most)
        return softened(found);
      // It is then searched for as a restart would, so that the two agree.
      const AtPressure yielded = yield_pressure(c, mixture, single.T);
      if (pass == 1 || !is_found(yielded)) return yielded;
    }
  }

  /// A cell that would shrink if it were truly mixed still holds gas, and is as soft as Wood's rule
  /// makes it. If it were as stiff as its liquid, it would hammer.
  KOKKOS_INLINE_FUNCTION static AtPressure softened(AtPressure found) {
    constexpr double kGamma = 1.4;
    const double gas = -found.discrepancy - kSmallDiscrepancy;
    const double stiffer = found.thermo.gamma_star() / kGamma;
    if (gas > 0.0 && stiffer > 1.0) found.softening = 1.0 / (1.0 - gas + gas * stiffer);
    return found;
  }

  /// Gives the cell the pressure of its density and energy.
  KOKKOS_INLINE_FUNCTION AtPressure yield_pressure(Index c, const FittedMixture& mixture,
                                                   double guess) const {
    const Isochore isochore(mixture.cubic(), state.rho(c));
    const SecantResult T =
        equilibrium_temperature(mixture, isochore, state.rho_e(c) * isochore.volume(),
                                guess > kLowestTemperature ? guess : 100.0);
    AtPressure found(equilibrium_state(mixture, isochore, T.root), 0.0);
    if (T.converged && mixture.is_fluid(found.thermo)) {
      state.p(c) = found.thermo.p;
    } else {
      found.discrepancy = NAN;
    }
    return found;
  }
};

}  // namespace cryoflame
