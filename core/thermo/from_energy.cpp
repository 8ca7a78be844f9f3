#include "core/thermo/thermo_kernel.hpp"

namespace cryoflame {
namespace {

/// `Law` matters only to diffusion.
template <Consumer For, TransportLaw Law, bool Filtered>
struct FromEnergy : ThermoKernel<Filtered> {
  using ThermoKernel<Filtered>::ThermoKernel;
  using ThermoArguments::properties;
  using ThermoArguments::state;

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    this->shifts.prefetch(c);
    prefetch_values(state.rho(c), state.rho_Z(c), state.rho_C(c), state.p(c), state.rho_e(c),
                    properties.T(c));
  }

  /// Returns 1 if the cell needs a search.
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    FittedMixture mixture(this->table, this->shifts.shifted(node, c));
    Isochore isochore(mixture.cubic(), state.rho(c));
    const double guess = properties.T(c);
    RefinedState found = mixture.at_energy(isochore, state.rho_e(c) * isochore.volume(), guess);
    settle(c, mixture, found.thermo);
    const bool is_done = both(found.converged, this->is_physical(mixture, found.thermo));
    properties.T(c) = is_done ? found.thermo.T : guess;
    return is_done ? 0.0 : 1.0;
  }

  KOKKOS_INLINE_FUNCTION static bool is_rare(double outcome) { return outcome > 0.0; }

  KOKKOS_INLINE_FUNCTION bool mend(const Cell& cell, double outcome, ThermoReport& report) const {
    const Index c = cell.index;
    if (is_rare(outcome) && !this->is_solid(c) && !find_state(c)) this->note_unphysical(c, report);
    return false;
  }

  KOKKOS_INLINE_FUNCTION void pass(const Cell& cell) const { state.p(cell.index) = this->filler.p; }

  KOKKOS_INLINE_FUNCTION void settle(Index c, const FittedMixture& mixture,
                                     const ThermoState& thermo) const {
    state.p(c) = thermo.p;
    if constexpr (For == Consumer::kDiffusion) {
      this->template put_diffusivities<Law>(c, mixture, thermo);
    } else {
      properties.gamma_star(c) = thermo.gamma_star();
    }
  }

  /// For the rare cell whose temperature has moved far. Returns whether it found a fluid.
  CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION bool find_state(Index c) const {
    const FittedMixture mixture(this->table, this->node_at(c));
    const Isochore isochore(mixture.cubic(), state.rho(c));
    const SecantResult found =
        mixture.find_temperature(isochore, state.rho_e(c) * isochore.volume(), properties.T(c));
    const ThermoState thermo = mixture.state(isochore, found.root);
    settle(c, mixture, thermo);
    properties.T(c) = thermo.T;
    return found.converged && this->is_physical(mixture, thermo);
  }
};

template <Consumer For, TransportLaw Law>
Promised<ThermoReport> sweep_from_energy(const Block& block, const ThermoArguments& common) {
  static const std::string name = "state: from energy";
  const auto run = [&](auto kernel) { return sweep(name, block.grid(), block.cells(), kernel); };
  return block.is_filtered() ? run(FromEnergy<For, Law, true>(common))
                             : run(FromEnergy<For, Law, false>(common));
}

}  // namespace

Promised<ThermoReport> pressure_from_energy(const Domain& domain, const StateArrays& state,
                                            const PropertyArrays& properties, Consumer consumer) {
  const Block& block = domain.block();
  const ThermoArguments common = thermo_arguments(domain, state, properties);
  if (consumer == Consumer::kConvection)
    return sweep_from_energy<Consumer::kConvection, TransportLaw::kChung>(block, common);
  return common.table.law == TransportLaw::kChung
             ? sweep_from_energy<Consumer::kDiffusion, TransportLaw::kChung>(block, common)
             : sweep_from_energy<Consumer::kDiffusion, TransportLaw::kPowerLaw>(block, common);
}

}  // namespace cryoflame
