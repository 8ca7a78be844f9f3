// The enthalpy that a cell may have, and so an inert fluid's temperature. It is measured from the
// streams' adiabatic mixing line, which burning does not leave, and at the cell's own pressure.
#pragma once

#include "physics/fluxes/reconstruction.hpp"

namespace cryoflame {

struct Interval {
  double least;
  double most;

  KOKKOS_INLINE_FUNCTION void include(double value) {
    least = lesser(least, value);
    most = greater(most, value);
  }
};

/// rho h less the mixing line's, with the state brought to `p` at constant entropy [J/m^3].
template <class Eq>
KOKKOS_INLINE_FUNCTION double excess_enthalpy(const StreamEnthalpies& streams,
                                              const FlowState<Eq>& state, double p) {
  return state.rho_e + p - streams.mixed(state);
}

/// About cp T [J/kg]: that of a gas, plus that of a cryogenic liquid.
KOKKOS_INLINE_FUNCTION double thermal_scale(double p, double volume) {
  return 3.5 * std::fabs(p) * volume + 1e5;
}

/// What a case's given states allow, by default anything. Bounds this wide leave a smooth extremum
/// alone, as in Zhang and Shu (J. Comput. Phys. 229, 2010).
struct EnthalpyBounds {
  Interval oxidizer{-1e30, 1e30};  // the excess at Z = 0 [J/kg]
  Interval fuel{-1e30, 1e30};
  Interval p{1.0, 1.0};
  double speed2 = 0.0;  // the greatest

  /// For a fluid of this Z, with what compression, expansion and slowing add. `u2` is the square of
  /// its speed.
  KOKKOS_INLINE_FUNCTION Interval at(double Z, double pressure, double volume, double u2) const {
    constexpr double kTolerance = 3e-4;
    const double margin = kTolerance * thermal_scale(pressure, volume);
    return {oxidizer.least + Z * (fuel.least - oxidizer.least) - margin -
                greater(p.most - pressure, 0.0) * volume,
            oxidizer.most + Z * (fuel.most - oxidizer.most) + margin +
                greater(pressure - p.least, 0.0) * volume + 0.5 * greater(speed2 - u2, 0.0)};
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION Interval at(const FlowState<Eq>& state, double pressure,
                                     double volume) const {
    return at(state.rho_Z() * volume, pressure, volume, dot(state.u, state.u));
  }

  /// Shocks, friction and walls take a fluid past those. There a cell may keep within what it and
  /// its `neighbours` had. Any slack in that adds up from step to step, so there is next to none
  /// until it is far past them. `p_jump` is the greatest to a neighbour.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION Interval widened(const Interval& neighbours, const FlowState<Eq>& state,
                                          double pressure, double volume, double p_jump,
                                          bool is_cut) const {
    constexpr double kRounding = 1e-6;
    constexpr double kFar = 0.05;
    const double far_slack = is_cut ? 0.0 : 1e-3;  // a cut cell's slopes would use it all
    const Interval given = at(state, pressure, volume);
    const double scale = thermal_scale(pressure, volume);
    const double past = greater(neighbours.least - given.most, given.least - neighbours.most);
    const double slack = kRounding * scale + square(3.5 * p_jump * volume) / scale +
                         clamped(kFar * (past - kFar * scale), 0.0, far_slack * scale);
    return {lesser(given.least, neighbours.least - slack),
            greater(given.most, neighbours.most + slack)};
  }
};

}  // namespace cryoflame
