#include "core/thermo/thermo_kernel.hpp"

namespace cryoflame {
namespace {

/// `Law` matters only to diffusion.
template <Consumer For, TransportLaw Law, bool Filtered>
struct FromEnergy : ThermoKernel {
  static constexpr double kUnconverged = 0.0;
  static constexpr double kDone = 1.0;

  KOKKOS_INLINE_FUNCTION Located<Filtered> locate(const Cell& cell) const {
    return find<Filtered>(cell.index);
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    FittedMixture mixture(table, node);
    Isochore isochore(mixture.cubic(), state.rho(c));
    const double guess = properties.T(c);
    SecantResult found =
        mixture.refine_temperature(isochore, state.rho_e(c) * isochore.volume(), guess);
    const double outcome = settle(c, mixture, isochore, found.converged ? found.root : guess);
    return found.converged ? outcome : kUnconverged;
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double outcome, Result& report) const {
    if (outcome == kDone || is_solid(cell.index)) return;
    if (outcome == kUnphysical || search(cell.index) == kUnphysical)
      note_unphysical(cell.index, report);
  }

  KOKKOS_INLINE_FUNCTION double settle(Index c, const FittedMixture& mixture,
                                       const Isochore& isochore, double T) const {
    const ThermoState thermo = mixture.state(isochore, T);
    state.p(c) = thermo.p;
    properties.T(c) = thermo.T;
    if constexpr (For == Consumer::kDiffusion) {
      put_diffusivities<Law>(c, mixture, thermo);
    } else {
      properties.gamma_star(c) = thermo.gamma_star();
    }
    return is_physical(mixture, thermo) ? kDone : kUnphysical;
  }

  /// For the rare cell whose temperature has moved too far for the short secant.
  KOKKOS_FUNCTION double search(Index c) const {
    const double rho = state.rho(c);
    const FittedMixture mixture = CellMixtures{state, table, Filtered, shifts}.at(c);
    const Isochore isochore(mixture.cubic(), rho);
    const SecantResult found =
        mixture.find_temperature(isochore, state.rho_e(c) * isochore.volume(), properties.T(c));
    const double outcome = settle(c, mixture, isochore, found.root);
    return found.converged ? outcome : kUnphysical;
  }
};

template <Consumer For, TransportLaw Law>
Promised<ThermoReport> sweep_from_energy(const Block& block, const ThermoKernel& common) {
  static const std::string name = "state: from energy";
  const auto run = [&](auto kernel) { return sweep(name, block.grid(), block.cells(), kernel); };
  return block.is_filtered() ? run(FromEnergy<For, Law, true>{common})
                             : run(FromEnergy<For, Law, false>{common});
}

}  // namespace

Promised<ThermoReport> pressure_from_energy(const Domain& domain, const StateArrays& state,
                                            const PropertyArrays& properties, Consumer consumer) {
  const Block& block = domain.block();
  const ThermoKernel common = thermo_kernel(domain, state, properties);
  if (consumer == Consumer::kConvection)
    return sweep_from_energy<Consumer::kConvection, TransportLaw::kChung>(block, common);
  return common.table.law == TransportLaw::kChung
             ? sweep_from_energy<Consumer::kDiffusion, TransportLaw::kChung>(block, common)
             : sweep_from_energy<Consumer::kDiffusion, TransportLaw::kPowerLaw>(block, common);
}

}  // namespace cryoflame
