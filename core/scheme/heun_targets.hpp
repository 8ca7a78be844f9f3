// Where a rate of change at constant density goes, in a stage of Euler's or Heun's method.
#pragma once

#include "core/mesh/fields.hpp"

namespace cryoflame {

/// `to` = `state` + dt rate, in one cell. Density does not change.
template <class Eq>
KOKKOS_INLINE_FUNCTION void advance(Index c, FlowState<Eq> state, const StateArrays& to, double dt,
                                    const Conserved<Eq>& rate) {
  const double volume = 1.0 / state.rho;
  CRYOFLAME_UNROLL
  for (int n = 0; n < Eq::kScalars; ++n) state.rho_phi[n] += dt * rate.scalars[n];
  state.rho_e += dt * rate.total_energy();
  for (int d = 0; d < Eq::kDim; ++d) {
    const double impulse = dt * rate.momentum[d];
    state.rho_e -= impulse * (state.u[d] + 0.5 * impulse * volume);  // the gain in kinetic energy
    state.u[d] += impulse * volume;
  }
  to.store_all_but_p<Eq>(c, state);
}

/// `result` takes the rate for its `share` of `dt` and, while predicting, `full` for all of it.
struct HeunTargets {
  StateArrays result;
  StateArrays full;
  double dt;
  double share;
  bool predicting;

  template <class Eq>
  KOKKOS_INLINE_FUNCTION void add(Index c, const Conserved<Eq>& rate) const {
    advance<Eq>(c, result.load<Eq>(c), result, share * dt, rate);
    if (predicting) advance<Eq>(c, full.load<Eq>(c), full, dt, rate);
  }
};

}  // namespace cryoflame
