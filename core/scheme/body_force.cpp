#include "core/scheme/body_force.hpp"

#include "core/scheme/balance.hpp"

namespace cryoflame {
namespace {

struct SumMomentum {
  using Result = Tally<2>;
  StateArrays state;

  KOKKOS_INLINE_FUNCTION void operator()(Index c, double volume, Result& sums) const {
    sums.add(0, volume);
    sums.add(1, volume * state.rho(c) * state.u(0, c));
  }
};

struct PushFluid {
  using Result = Tally<1>;
  StateArrays state;
  StateArrays follower;  // null if there is none
  int dimension;
  Vector impulse;  // per unit volume
  Vector fall;     // [m/s]

  KOKKOS_INLINE_FUNCTION void operator()(Index c, double volume, Result& work) const {
    const double rho = state.rho(c);
    for (int d = 0; d < dimension; ++d) {
      const double gain = impulse[d] / rho + fall[d];
      work.add(0, volume * rho * gain * (state.u(d, c) + 0.5 * gain));
      state.u(d, c) += gain;
      if (follower.data != nullptr) follower.u(d, c) += gain;
    }
  }
};

}  // namespace

Later apply_body_force(const Domain& domain, const Communicator& ranks, const StateArrays& state,
                       double dt, const std::optional<StateArrays>& follower) {
  static const std::string name = "driving";
  const BodyForce& given = domain.block().problem().body_force;
  if (!given.acts()) return 0.0;
  PushFluid push{state, follower.value_or(StateArrays{}), domain.block().dimension(), {}, {}};
  for (int d = 0; d < 3; ++d) {
    push.impulse[d] = dt * given.force[d];
    push.fall[d] = dt * given.gravity[d];
  }
  if (given.mass_flux) {
    // Gravity's part along x is made up in the next step.
    const std::array own = over_fluid(name, domain, SumMomentum{follower.value_or(state)});
    std::array sums{own[0].get(), own[1].get()};
    ranks.sum(sums.data(), 2);
    push.impulse[0] = *given.mass_flux - sums[1] / sums[0];
  }
  return over_fluid(name, domain, push)[0];
}

}  // namespace cryoflame
