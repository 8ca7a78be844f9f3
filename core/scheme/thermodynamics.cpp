#include "core/scheme/thermodynamics.hpp"

#include "core/loops/loops.hpp"
#include "core/mesh/cell_mixture.hpp"
#include "physics/fluxes/admissibility.hpp"

namespace cryoflame {
namespace {

constexpr double kUnphysical = -1.0;

// Between these flamelet temperatures [K], `Keep::kEnergyInFlame` passes from p to rho e. Any
// higher, rich products still gain energy; any lower, pseudo-boiling oxygen makes the pressure
// ring.
constexpr double kCoolProducts = 300.0;
constexpr double kHotProducts = 600.0;

struct ThermoKernel : PlainKernel {
  using Result = ThermoReport;
  using Repeatable = std::bool_constant<false>;

  StateArrays state;
  PropertyArrays properties;
  FittedLookup table;
  const std::uint8_t* kinds;
  double lowest_pressure;

  template <bool Variance>
  struct Located {
    TablePlace<Variance ? 3 : 2> place;
    double strays;  // 1 if the cell lies outside the table, plus 2 if its variance was clipped
  };

  template <bool Variance>
  KOKKOS_INLINE_FUNCTION Located<Variance> find(Index c) const {
    const double volume = 1.0 / state.rho(c);
    const double Z = state.rho_Z(c) * volume;
    const double C = state.rho_C(c) * volume;
    double clipped = 0.0;
    if constexpr (Variance) {
      const double bounded = realisable_variance(state.rho_Zvar(c), state.rho_Z(c), Z);
      clipped = std::fabs(bounded - state.rho_Zvar(c)) * volume > kScalarTolerance ? 2.0 : 0.0;
      state.rho_Zvar(c) = bounded;
    }
    TableColumn<Variance ? 2 : 1> column = cell_column<Variance>(table, state, c, volume);
    const bool inside = both(scalar_margin(Z, C) >= 0.0, !is_overburnt(C, column.largest_C));
    return {table.place(column, C), clipped + (inside ? 0.0 : 1.0)};
  }

  template <bool Variance>
  KOKKOS_INLINE_FUNCTION TableNode gather(const Located<Variance>& located, Result& report) const {
    const double clipped = Variance && located.strays >= 2.0 ? 1.0 : 0.0;
    if constexpr (Variance) report.add(Result::kVarianceClipped, clipped);
    report.add(Result::kOutsideTable, located.strays - 2.0 * clipped);
    return table.node(located.place);
  }

  KOKKOS_INLINE_FUNCTION bool is_solid(Index c) const {
    return (kinds[c] & cell_kind::kSolid) != 0;
  }

  KOKKOS_INLINE_FUNCTION bool is_physical(const FittedMixture& mixture,
                                          const ThermoState& thermo) const {
    return both(mixture.is_fluid(thermo), thermo.p > lowest_pressure);
  }

  template <TransportLaw Law>
  KOKKOS_INLINE_FUNCTION Diffusivities put_diffusivities(Index c, const FittedMixture& mixture,
                                                         const ThermoState& thermo) const {
    const TransportProperties transport = mixture.transport_by<Law>(thermo.T, thermo.rho);
    const Diffusivities diffusivities = diffusivities_at(thermo, transport.mu, transport.lambda);
    properties.mu(c) = diffusivities.mu;
    properties.rho_D(c) = diffusivities.rho_D;
    return diffusivities;
  }

  KOKKOS_INLINE_FUNCTION static void note_unphysical(Index c, Result& report) {
    report.raise(Result::kUnphysicalCell, static_cast<double>(c));
  }
};

template <class Eq, TransportLaw Law>
struct FromPressure : ThermoKernel {
  Grid grid;
  double diffusion_weight;  // 1 if the flow is viscous, else 0
  double flame_weight;      // 1 if hot products keep their energy, else 0

  KOKKOS_INLINE_FUNCTION Located<Eq::kVariance> locate(const Cell& cell) const {
    return find<Eq::kVariance>(cell.index);
  }

  /// Returns the cell's rate.
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    FittedMixture mixture(table, node);
    Isochore isochore(mixture.cubic(), state.rho(c));
    state.p(c) = reconciled_pressure(c, mixture, isochore, node[tabulated::kT0]);
    const ThermoState thermo = mixture.at_pressure(isochore, state.p(c));
    const Diffusivities diffusivities = put_diffusivities<Law>(c, mixture, thermo);
    state.rho_e(c) = thermo.rho * thermo.e;
    properties.T(c) = thermo.T;
    properties.gamma_star(c) = thermo.gamma_star();
    const double fastest = rate(cell, thermo, diffusivities, isochore.volume());
    return both(is_physical(mixture, thermo), fastest < DBL_MAX) ? fastest : kUnphysical;
  }

  KOKKOS_INLINE_FUNCTION double reconciled_pressure(Index c, const FittedMixture& mixture,
                                                    const Isochore& isochore,
                                                    double flamelet_T) const {
    const ThermoState advected = mixture.at_pressure(isochore, state.p(c));
    const double rise = advected.gruneisen * (state.rho_e(c) - advected.rho * advected.e);
    const double share =
        flame_weight *
        clamped((flamelet_T - kCoolProducts) * (1.0 / (kHotProducts - kCoolProducts)), 0.0, 1.0);
    const bool burnt = both(share > 0.0, state.rho_C(c) > kProgressExcessTolerance * advected.rho);
    return advected.p + (burnt ? share * rise : 0.0);
  }

  KOKKOS_INLINE_FUNCTION double rate(const Cell& cell, const ThermoState& thermo,
                                     const Diffusivities& diffusivities, double volume) const {
    // At constant density, enthalpy changes 1 + Gruneisen's parameter times as fast as energy.
    const double diffusivity =
        greater(4.0 / 3.0 * diffusivities.mu, (1.0 + thermo.gruneisen) * diffusivities.rho_D) *
        volume;
    double waves = 0.0;
    for (int d = 0; d < Eq::kDim; ++d) {
      waves += (std::fabs(state.u(d, cell.index)) + std::sqrt(thermo.wave_speed2())) *
               grid.inverse_width[d][cell.at[d]];
    }
    // Twice the stability limit's 2, since a face's coefficient may exceed its cell's.
    return greater(4.0 * diffusion_weight * diffusivity * grid.curvature<Eq::kDim>(cell), waves);
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double outcome, Result& report) const {
    if (is_solid(cell.index)) return;
    if (outcome == kUnphysical) note_unphysical(cell.index, report);
    report.raise(Result::kHighestT, properties.T(cell.index));
    report.raise(Result::kMinusLowestT, -properties.T(cell.index));
    report.raise(Result::kHighestP, state.p(cell.index));
    report.raise(Result::kMinusLowestP, -state.p(cell.index));
    report.raise(Result::kFastestRate, outcome);
    if (properties.rho_D(cell.index) == 0.0) report.add(Result::kInsideSpinodal, 1.0);
  }
};

/// `Law` matters only to diffusion.
template <Consumer For, TransportLaw Law, bool Variance>
struct FromEnergy : ThermoKernel {
  static constexpr double kUnconverged = 0.0;
  static constexpr double kDone = 1.0;

  KOKKOS_INLINE_FUNCTION Located<Variance> locate(const Cell& cell) const {
    return find<Variance>(cell.index);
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
    const FittedMixture mixture = CellMixtures{state, table, Variance}.at(c);
    const Isochore isochore(mixture.cubic(), rho);
    const SecantResult found =
        mixture.find_temperature(isochore, state.rho_e(c) * isochore.volume(), properties.T(c));
    const double outcome = settle(c, mixture, isochore, found.root);
    return found.converged ? outcome : kUnphysical;
  }
};

ThermoKernel thermo_kernel(const Domain& domain, const StateArrays& state,
                           const PropertyArrays& properties) {
  // The cubic describes a liquid under tension. Past the stable time step, though, tension is only
  // the first sign that the run is blowing up.
  const Problem& problem = domain.block().problem();
  const bool allow_tension = problem.cfl <= 1.0 || problem.flux == FluxForm::kConservative;
  return {{},
          state,
          properties,
          domain.table().on_device(),
          domain.block().kinds().device.data(),
          allow_tension ? -DBL_MAX : 0.0};
}

template <Consumer For, TransportLaw Law>
ThermoReport sweep_from_energy(const Block& block, const ThermoKernel& common) {
  static const std::string name = "state: from energy";
  const auto run = [&](auto kernel) { return sweep(name, block.grid(), block.cells(), kernel); };
  return block.has_variance() ? run(FromEnergy<For, Law, true>{common})
                              : run(FromEnergy<For, Law, false>{common});
}

}  // namespace

ThermoReport complete_from_pressure(const Domain& domain, const StateArrays& state,
                                    const PropertyArrays& properties, Keep keep) {
  static const std::string name = "state: from pressure";
  const Block& block = domain.block();
  const ThermoKernel common = thermo_kernel(domain, state, properties);
  const double diffusion_weight = block.problem().viscous ? 1.0 : 0.0;
  const double flame_weight = keep == Keep::kEnergyInFlame ? 1.0 : 0.0;
  const auto run = [&](auto kernel) { return sweep(name, block.grid(), block.cells(), kernel); };
  return block.with_equations([&](auto equations) {
    using ByChung = FromPressure<decltype(equations), TransportLaw::kChung>;
    using ByPowerLaw = FromPressure<decltype(equations), TransportLaw::kPowerLaw>;
    return common.table.law == TransportLaw::kChung
               ? run(ByChung{common, block.grid(), diffusion_weight, flame_weight})
               : run(ByPowerLaw{common, block.grid(), diffusion_weight, flame_weight});
  });
}

ThermoReport complete_from_energy(const Domain& domain, const StateArrays& state,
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
