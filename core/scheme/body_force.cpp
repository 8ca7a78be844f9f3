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

struct AddWork {
  using Result = Tally<1>;
  StateArrays before;
  StateArrays after;
  int dimension;
  Vector force;
  Vector gravity;
  double dt;

  KOKKOS_INLINE_FUNCTION void operator()(Index c, double volume, Result& total) const {
    double work = 0.0;
    for (int d = 0; d < dimension; ++d) {
      work += 0.5 * dt *
              ((force[d] + before.rho(c) * gravity[d]) * before.u(d, c) +
               (force[d] + after.rho(c) * gravity[d]) * after.u(d, c));
    }
    after.rho_e(c) += work;
    total.add(0, volume * work);
  }
};

}  // namespace

Later apply_body_force(const Domain& domain, const Communicator& ranks, const BodyForce& given,
                       const StateArrays& state, double dt,
                       const std::optional<StateArrays>& follower) {
  static const std::string name = "driving";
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

Later add_body_work(const Domain& domain, const BodyForce& given, const StateArrays& before,
                    const StateArrays& after, double dt) {
  static const std::string name = "driving";
  if (!given.acts()) return 0.0;
  return over_fluid(
      name, domain,
      AddWork{before, after, domain.block().dimension(), given.force, given.gravity, dt})[0];
}

}  // namespace cryoflame
