// What every kernel that applies the equation of state has in common.
#pragma once

#include "core/loops/loops.hpp"
#include "core/mesh/cell_mixture.hpp"
#include "core/thermo/closure.hpp"
#include "physics/fluxes/admissibility.hpp"

namespace cryoflame {

inline constexpr double kUnphysical = -1.0;

// Fluxes are limited at `kScalarTolerance`, and leave traces of a few times that. This much of Z or
// C is worth a hundredth of a kelvin.
inline constexpr double kStrayTolerance = 1e-6;

// Between these flamelet temperatures [K], `Keep::kEnergyInFlame` passes from p to rho e. Any
// higher, rich products still gain energy; any lower, pseudo-boiling oxygen makes the pressure
// ring.
inline constexpr double kCoolProducts = 300.0;
inline constexpr double kHotProducts = 600.0;

struct ThermoKernel : PlainKernel {
  using Result = ThermoReport;
  using Repeatable = std::bool_constant<false>;
  static constexpr bool kIsHeavy = true;

  StateArrays state;
  PropertyArrays properties;
  TableLookup table;
  const CellShift* shifts;
  const std::uint8_t* kinds;
  double lowest_pressure;
  double conserves;  // 1 with the conservative flux, whose fluid may have two phases; else 0

  template <bool Filtered>
  struct Located {
    TablePlace<Filtered ? 3 : 2> place;
    double strays;  // 1 if the cell lies outside the table, plus 2 if its variance was clipped
  };

  template <bool Filtered>
  KOKKOS_INLINE_FUNCTION Located<Filtered> find(Index c) const {
    const double volume = 1.0 / state.rho(c);
    const double Z = state.rho_Z(c) * volume;
    const double C = state.rho_C(c) * volume;
    double clipped = 0.0;
    if constexpr (Filtered) {
      const double bounded =
          realisable_variance(state.rho_phi(scalar::kZvar, c), state.rho_Z(c), Z);
      clipped = std::fabs(bounded - state.rho_phi(scalar::kZvar, c)) * volume > kScalarTolerance
                    ? 2.0
                    : 0.0;
      state.rho_phi(scalar::kZvar, c) = bounded;
    }
    TableColumn<Filtered ? 2 : 1> column = cell_column<Filtered>(table, state, c, volume);
    const bool inside =
        both(scalar_margin(Z, C) >= -kStrayTolerance, !is_overburnt(C, column.largest_C));
    return {table.place(column, C), clipped + (inside ? 0.0 : 1.0)};
  }

  template <bool Filtered>
  KOKKOS_INLINE_FUNCTION TableNode gather(const Cell& cell, const Located<Filtered>& located,
                                          Result& report) const {
    const double clipped = Filtered && located.strays >= 2.0 ? 1.0 : 0.0;
    if constexpr (Filtered) report.add(Result::kClipped, clipped);
    report.add(Result::kOutsideTable, located.strays - 2.0 * clipped);
    return shifted_node(table, located.place, shifts, cell.index);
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

  /// How far a cell counts as hot products, from 0 to 1.
  KOKKOS_INLINE_FUNCTION double burnt_share(Index c, double flamelet_T) const {
    const double share =
        clamped((flamelet_T - kCoolProducts) * (1.0 / (kHotProducts - kCoolProducts)), 0.0, 1.0);
    return state.rho_C(c) > kProgressExcessTolerance * state.rho(c) ? share : 0.0;
  }

  KOKKOS_INLINE_FUNCTION static void note_unphysical(Index c, Result& report) {
    report.raise(Result::kUnphysicalCell, static_cast<double>(c));
  }
};

inline ThermoKernel thermo_kernel(const Domain& domain, const StateArrays& state,
                                  const PropertyArrays& properties) {
  // With the double flux, the cubic describes a liquid under tension. Past the stable time step,
  // though, tension is only the first sign that the run is blowing up.
  const Problem& problem = domain.block().problem();
  const bool allow_tension = problem.cfl <= 1.0 && problem.flux == FluxForm::kDouble;
  return {{},
          state,
          properties,
          domain.table().on_device(),
          domain.shifts().data(),
          domain.block().kinds().device.data(),
          allow_tension ? -DBL_MAX : 0.0,
          problem.flux == FluxForm::kConservative ? 1.0 : 0.0};
}

}  // namespace cryoflame
