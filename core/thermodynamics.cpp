#include "core/thermodynamics.hpp"

#include "core/loops.hpp"
#include "physics/admissibility.hpp"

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
  TableLookup table;
  const std::uint8_t* kinds;
  double lowest_pressure;

  struct Located {
    TablePlace<2> place;
    double clamps;  // 1 if the cell lies outside the table
  };

  KOKKOS_INLINE_FUNCTION Located locate(const Cell& cell) const {
    const double volume = 1.0 / state.rho(cell.index);
    const double Z = state.rho_Z(cell.index) * volume;
    const double C = state.rho_C(cell.index) * volume;
    TableColumn<1> column = table.column(Z);
    const bool inside = both(scalar_margin(Z, C) >= 0.0, !is_overburnt(C, column.largest_C));
    return {table.place(column, C), inside ? 0.0 : 1.0};
  }

  KOKKOS_INLINE_FUNCTION TableNode gather(const Located& located, Result& report) const {
    report.add(Result::kOutsideTable, located.clamps);
    return table.node(located.place);
  }

  KOKKOS_INLINE_FUNCTION bool is_solid(Index c) const {
    return (kinds[c] & cell_kind::kSolid) != 0;
  }

  KOKKOS_INLINE_FUNCTION bool is_physical(const TabulatedMixture& mixture,
                                          const ThermoState& thermo) const {
    return both(mixture.is_fluid(thermo), thermo.p > lowest_pressure);
  }

  KOKKOS_INLINE_FUNCTION void store(Index c, const Diffusivities& diffusivities) const {
    properties.mu(c) = diffusivities.mu;
    properties.rho_D(c) = diffusivities.rho_D;
  }

  KOKKOS_INLINE_FUNCTION static void note_unphysical(Index c, Result& report) {
    report.raise(Result::kUnphysicalCell, static_cast<double>(c));
  }
};

template <int Dim>
struct FromPressure : ThermoKernel {
  Grid grid;
  double diffusion_weight;  // 1 if the flow is viscous, else 0
  double flame_weight;      // 1 if hot products keep their energy, else 0

  /// Returns the cell's rate.
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    TabulatedMixture mixture(table, node);
    Isochore isochore(mixture.cubic(), state.rho(c));
    state.p(c) = reconciled_pressure(c, mixture, isochore, node[tabulated::kT0]);
    const ThermoState thermo = mixture.at_pressure(isochore, state.p(c));
    const Diffusivities diffusivities = mixture.diffusivities(thermo);
    state.rho_e(c) = thermo.rho * thermo.e;
    properties.T(c) = thermo.T;
    properties.gamma_star(c) = thermo.gamma_star();
    store(c, diffusivities);
    const double fastest = rate(cell, thermo, diffusivities, isochore.volume());
    return both(is_physical(mixture, thermo), fastest < DBL_MAX) ? fastest : kUnphysical;
  }

  KOKKOS_INLINE_FUNCTION double reconciled_pressure(Index c, const TabulatedMixture& mixture,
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
    double curvature = 0.0;
    for (int d = 0; d < Dim; ++d) {
      const double inverse_width = grid.inverse_width[d][cell.at[d]];
      waves +=
          (std::fabs(state.u(d, cell.index)) + std::sqrt(thermo.wave_speed2())) * inverse_width;
      curvature += square(inverse_width);
    }
    // Twice the stability limit's 2, since a face's coefficient may exceed its cell's.
    return greater(4.0 * diffusion_weight * diffusivity * curvature, waves);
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

template <Consumer For>
struct FromEnergy : ThermoKernel {
  static constexpr double kUnconverged = 0.0;
  static constexpr double kDone = 1.0;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    TabulatedMixture mixture(table, node);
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

  KOKKOS_INLINE_FUNCTION double settle(Index c, const TabulatedMixture& mixture,
                                       const Isochore& isochore, double T) const {
    const ThermoState thermo = mixture.state(isochore, T);
    state.p(c) = thermo.p;
    properties.T(c) = thermo.T;
    if constexpr (For == Consumer::kDiffusion) {
      store(c, mixture.diffusivities(thermo));
    } else {
      properties.gamma_star(c) = thermo.gamma_star();
    }
    return is_physical(mixture, thermo) ? kDone : kUnphysical;
  }

  /// For the rare cell whose temperature has moved too far for the short secant.
  KOKKOS_FUNCTION double search(Index c) const {
    const double rho = state.rho(c);
    const TabulatedMixture mixture(table, state.rho_Z(c) / rho, state.rho_C(c) / rho);
    const Isochore isochore(mixture.cubic(), rho);
    const SecantResult found =
        mixture.find_temperature(isochore, state.rho_e(c) * isochore.volume(), properties.T(c));
    const double outcome = settle(c, mixture, isochore, found.root);
    return found.converged ? outcome : kUnphysical;
  }
};

ThermoKernel thermo_kernel(const Domain& domain, const StateArrays& state,
                           const PropertyArrays& properties) {
  // The conservative flux's oscillations put a liquid under tension, which the cubic can describe.
  const bool allow_tension = domain.block().problem().flux == FluxForm::kConservative;
  return {{},
          state,
          properties,
          domain.table().on_device(),
          domain.block().kinds().device.data(),
          allow_tension ? -DBL_MAX : 0.0};
}

}  // namespace

ThermoReport complete_from_pressure(const Domain& domain, const StateArrays& state,
                                    const PropertyArrays& properties, Keep keep) {
  static const std::string name = "state: from pressure";
  const Block& block = domain.block();
  return with_dimension(block.dimension(), [&](auto dimension) {
    const FromPressure<decltype(dimension)::kValue> kernel{
        thermo_kernel(domain, state, properties), block.grid(), block.problem().viscous ? 1.0 : 0.0,
        keep == Keep::kEnergyInFlame ? 1.0 : 0.0};
    return sweep(name, block.grid(), block.cells(), kernel);
  });
}

ThermoReport complete_from_energy(const Domain& domain, const StateArrays& state,
                                  const PropertyArrays& properties, Consumer consumer) {
  static const std::string name = "state: from energy";
  const Block& block = domain.block();
  const ThermoKernel common = thermo_kernel(domain, state, properties);
  return consumer == Consumer::kDiffusion
             ? sweep(name, block.grid(), block.cells(), FromEnergy<Consumer::kDiffusion>{common})
             : sweep(name, block.grid(), block.cells(), FromEnergy<Consumer::kConvection>{common});
}

}  // namespace cryoflame
