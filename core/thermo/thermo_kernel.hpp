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

/// All that does not depend on the scalars.
struct ThermoArguments {
  StateArrays state;
  PropertyArrays properties;
  TableLookup table;
  ShiftArrays shifts;
  const std::uint8_t* kinds;
  double lowest_pressure;
  double conserves;    // 1 with the conservative flux, whose fluid may have two phases; else 0
  ThermoState filler;  // what a solid cell holds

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

  KOKKOS_INLINE_FUNCTION static void note_unphysical(Index c, ThermoReport& report) {
    report.raise(ThermoReport::kUnphysicalCell, static_cast<double>(c));
  }
};

template <bool Filtered>
struct ThermoKernel : ThermoArguments, PlainKernel {
  using Result = ThermoReport;
  static constexpr bool kIsHeavy = true;
  using ReadsTable = std::true_type;
  using Mends = std::true_type;
  using PassesSolids = std::true_type;
  using HasOption = std::true_type;

  using Column = TableColumn<Filtered ? 2 : 1>;

  /// Z and C; if filtered, also the variance, and 2 if that was clipped.
  using Located = Array<double, Filtered ? 4 : 2>;
  static constexpr int kClippedAt = scalar::kZvar + 1;

  struct Placed {
    TablePlace<Filtered ? 3 : 2> place;
    double strays;  // 1 if the cell lies outside the table, plus 2 if its variance was clipped
  };

  explicit ThermoKernel(const ThermoArguments& arguments) : ThermoArguments(arguments) {}

  FieldList<double> in_place() const {
    return list_of({&state.p(0), &state.rho_e(0), &properties.T(0)});
  }

  bool takes_option() const { return shifts.exist(); }

  KOKKOS_INLINE_FUNCTION Located locate(const Cell& cell) const {
    const Index c = cell.index;
    const double volume = 1.0 / state.rho(c);
    Located own{{state.rho_Z(c) * volume, state.rho_C(c) * volume}};
    if constexpr (Filtered) {
      const double rho_Zvar = state.rho_phi(scalar::kZvar, c);
      const double bounded = realisable_variance(rho_Zvar, state.rho_Z(c), own[scalar::kZ]);
      own[kClippedAt] = std::fabs(bounded - rho_Zvar) * volume > kScalarTolerance ? 2.0 : 0.0;
      own[scalar::kZvar] = bounded * volume;
      state.rho_phi(scalar::kZvar, c) = bounded;
    }
    return own;
  }

  KOKKOS_INLINE_FUNCTION Column search(const Located& own) const { return column_of(table, own); }

  KOKKOS_INLINE_FUNCTION Placed place(const Located& own, const Column& column) const {
    const bool inside = both(scalar_margin(own[scalar::kZ], own[scalar::kC]) >= -kStrayTolerance,
                             !is_overburnt(own[scalar::kC], column.largest_C));
    return {table.place(column, own[scalar::kC]),
            (Filtered ? own[kClippedAt] : 0.0) + (inside ? 0.0 : 1.0)};
  }

  KOKKOS_INLINE_FUNCTION TableNode gather(const Cell& /*cell*/, const Placed& placed,
                                          Result& report) const {
    if (placed.strays > 0.0) {
      const double clipped = placed.strays >= 2.0 ? 1.0 : 0.0;
      report.add(Result::kClipped, clipped);
      report.add(Result::kOutsideTable, placed.strays - 2.0 * clipped);
    }
    return table.node(placed.place);
  }

  KOKKOS_INLINE_FUNCTION TableNode node_at(Index c) const {
    const Located own = locate({{}, c});
    return shifts.shifted(table.node(table.place(search(own), own[scalar::kC])), c);
  }
};

inline ThermoArguments thermo_arguments(const Domain& domain, const StateArrays& state,
                                        const PropertyArrays& properties) {
  // With the double flux, the cubic describes a liquid under tension. Past the stable time step,
  // though, tension is only the first sign that the run is blowing up.
  const Problem& problem = domain.block().problem();
  const bool allow_tension = problem.cfl <= 1.0 && problem.flux == FluxForm::kDouble;
  return {state,
          properties,
          domain.table().on_device(),
          domain.shifts().arrays(),
          domain.block().kinds().device.data(),
          allow_tension ? -DBL_MAX : 0.0,
          problem.flux == FluxForm::kConservative ? 1.0 : 0.0,
          domain.filler()};
}

}  // namespace cryoflame
