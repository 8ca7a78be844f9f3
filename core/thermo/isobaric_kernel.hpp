// The state at a cell's pressure and enthalpy, whatever its volume.
#pragma once

#include "core/thermo/thermo_kernel.hpp"

namespace cryoflame {

/// Up to this, one step of Newton's method will do.
inline constexpr double kSmallDiscrepancy = 0.02;

/// A state at the cell's pressure, and a step of Newton's method from there to its enthalpy.
struct AtPressure {
  ThermoState thermo;
  double discrepancy;
  double T;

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

/// For a kernel that may keep a cell's energy as well as its pressure.
template <bool Filtered>
struct KeepingKernel : ThermoKernel {
  double flame_weight;  // 1 if hot products keep their energy, else 0
  double least_share;   // 1 if every cell does, else 0

  KeepingKernel(const ThermoKernel& common, Keep keep)
      : ThermoKernel(common),
        flame_weight(keep == Keep::kEnergyInFlame ? 1.0 : 0.0),
        least_share(keep == Keep::kEnergy ? 1.0 : 0.0) {}

  KOKKOS_INLINE_FUNCTION Located<Filtered> locate(const Cell& cell) const {
    return find<Filtered>(cell.index);
  }

  KOKKOS_INLINE_FUNCTION bool is_near(const FittedMixture& mixture, const AtPressure& found) const {
    return both(is_physical(mixture, found.thermo),
                std::fabs(found.discrepancy) < kSmallDiscrepancy);
  }

  KOKKOS_INLINE_FUNCTION bool is_found(const AtPressure& found) const {
    return found.discrepancy > -1.0 && found.thermo.p > lowest_pressure;
  }

  KOKKOS_INLINE_FUNCTION TableNode node_at(Index c) const {
    return shifted_node(table, find<Filtered>(c).place, shifts, c);
  }

  /// Of the cell's conserved energy, against that of its rho and p.
  KOKKOS_INLINE_FUNCTION double kept_share(Index c, const TableNode& node) const {
    return greater(least_share, flame_weight * burnt_share(c, node[tabulated::kT0]));
  }

  KOKKOS_INLINE_FUNCTION AtPressure search(Index c, const FittedMixture& mixture) const {
    return search_volume(mixture, state.rho(c), state.p(c),
                         (state.rho_e(c) + state.p(c)) / state.rho(c));
  }
};

}  // namespace cryoflame
