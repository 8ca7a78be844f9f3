#include "core/thermodynamics.hpp"

#include "core/loops.hpp"
#include "physics/admissibility.hpp"

namespace cryoflame {
namespace {

constexpr double kUnphysical = -1.0;

struct ThermoKernel {
  using Result = ThermoReport;

  StateArrays state;
  PropertyArrays properties;
  TableLookup table;
  const std::uint8_t* kinds;

  /// Adds to `clamps` if the cell lies outside the table.
  KOKKOS_INLINE_FUNCTION TableNode look_up(Index c, double& clamps) const {
    const double volume = 1.0 / state.rho(c);
    const double Z = state.rho_Z(c) * volume;
    const double C = state.rho_C(c) * volume;
    const TableColumn<2> column = table.column(Z);
    if (scalar_margin(Z, C) < 0.0 || is_overburnt(C, column.largest_C)) clamps += 1.0;
    return table.node(column, C);
  }

  KOKKOS_INLINE_FUNCTION bool is_solid(Index c) const {
    return (kinds[c] & cell_kind::kSolid) != 0;
  }

  KOKKOS_INLINE_FUNCTION void store_gamma_star(Index c, const ThermoState& thermo) const {
    properties.gamma_star(c) = thermo.rho * thermo.c2 / thermo.p;
  }

  KOKKOS_INLINE_FUNCTION void store(Index c, const Diffusivities& diffusivities) const {
    properties.mu(c) = diffusivities.mu;
    properties.rho_D(c) = diffusivities.rho_D;
  }

  KOKKOS_INLINE_FUNCTION void record(Index c, double outcome, Result& report) const {
    report.raise(Result::kHighestT, properties.T(c));
    report.raise(Result::kMinusLowestT, -properties.T(c));
    if (outcome == kUnphysical) report.raise(Result::kUnphysicalCell, static_cast<double>(c));
  }
};

template <int Dim>
struct FromPressure : ThermoKernel {
  Grid grid;
  double diffusion_weight;  // 1 if the flow is viscous, else 0

  KOKKOS_INLINE_FUNCTION TableNode gather(const Cell& cell, Result& report) const {
    return look_up(cell.index, report.entries[Result::kOutsideTable]);
  }

  /// Returns the cell's rate.
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    TabulatedMixture mixture(table, node);
    const ThermoState thermo = mixture.at_density_pressure(state.rho(c), state.p(c));
    const Diffusivities diffusivities = mixture.diffusivities(thermo);
    state.rho_e(c) = thermo.rho * thermo.e;
    properties.T(c) = thermo.T;
    store_gamma_star(c, thermo);
    store(c, diffusivities);
    const double fastest = rate(cell, thermo, diffusivities);
    return both(mixture.is_physical(thermo), fastest < DBL_MAX) ? fastest : kUnphysical;
  }

  KOKKOS_INLINE_FUNCTION double rate(const Cell& cell, const ThermoState& thermo,
                                     const Diffusivities& diffusivities) const {
    // At constant density, enthalpy changes 1 + Gruneisen's parameter times as fast as energy.
    const double diffusivity =
        greater(4.0 / 3.0 * diffusivities.mu, (1.0 + thermo.gruneisen) * diffusivities.rho_D) *
        (1.0 / thermo.rho);
    double waves = 0.0;
    double curvature = 0.0;
    for (int d = 0; d < Dim; ++d) {
      const double inverse_width = grid.inverse_width[d][cell.at[d]];
      waves += (std::fabs(state.u(d, cell.index)) + thermo.c()) * inverse_width;
      curvature += square(inverse_width);
    }
    // Twice the stability limit's 2, since a face's coefficient may exceed its cell's.
    return greater(4.0 * diffusion_weight * diffusivity * curvature, waves);
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double outcome, Result& report) const {
    if (is_solid(cell.index)) return;
    record(cell.index, outcome, report);
    report.raise(Result::kFastestRate, outcome);
    if (properties.rho_D(cell.index) == 0.0) report.add(Result::kInsideSpinodal, 1.0);
  }
};

template <Consumer For>
struct FromEnergy : ThermoKernel {
  static constexpr double kUnconverged = 0.0;
  static constexpr double kDone = 1.0;

  KOKKOS_INLINE_FUNCTION TableNode gather(const Cell& cell, Result& /*report*/) const {
    double uncounted = 0.0;  // once a step is enough
    return look_up(cell.index, uncounted);
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    TabulatedMixture mixture(table, node);
    Isochore isochore(mixture.cubic(), state.rho(c));
    const double guess = properties.T(c);
    SecantResult found = mixture.refine_temperature(isochore, energy(c), guess);
    const double outcome = settle(c, mixture, isochore, found.converged ? found.T : guess);
    return found.converged ? outcome : kUnconverged;
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double outcome, Result& report) const {
    if (is_solid(cell.index)) return;
    record(cell.index, outcome == kUnconverged ? search(cell.index) : outcome, report);
  }

  KOKKOS_INLINE_FUNCTION double energy(Index c) const {
    return state.rho_e(c) * (1.0 / state.rho(c));
  }

  KOKKOS_INLINE_FUNCTION double settle(Index c, const TabulatedMixture& mixture,
                                       const Isochore& isochore, double T) const {
    const ThermoState thermo = mixture.state(isochore, T);
    state.p(c) = thermo.p;
    properties.T(c) = T;
    if constexpr (For == Consumer::kDiffusion) {
      store(c, mixture.diffusivities(thermo));
    } else {
      store_gamma_star(c, thermo);
    }
    return mixture.is_physical(thermo) ? kDone : kUnphysical;
  }

  /// For the rare cell whose temperature has moved too far for the short secant.
  KOKKOS_FUNCTION double search(Index c) const {
    const double rho = state.rho(c);
    const TabulatedMixture mixture(table, state.rho_Z(c) / rho, state.rho_C(c) / rho);
    const Isochore isochore(mixture.cubic(), rho);
    const SecantResult found = mixture.find_temperature(isochore, energy(c), properties.T(c));
    const double outcome = settle(c, mixture, isochore, found.T);
    return found.converged ? outcome : kUnphysical;
  }
};

ThermoKernel thermo_kernel(const Domain& domain, const StateArrays& state,
                           const PropertyArrays& properties) {
  return {state, properties, domain.table().on_device(), domain.block().kinds().device.data()};
}

}  // namespace

ThermoReport complete_from_pressure(const Domain& domain, const StateArrays& state,
                                    const PropertyArrays& properties) {
  static const std::string name = "state: from pressure";
  const Block& block = domain.block();
  return with_dimension(block.dimension(), [&](auto dimension) {
    const FromPressure<decltype(dimension)::kValue> kernel{thermo_kernel(domain, state, properties),
                                                           block.grid(),
                                                           block.problem().viscous ? 1.0 : 0.0};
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
