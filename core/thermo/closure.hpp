// The equation of state applied to every cell of a block.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/loops/later.hpp"

namespace cryoflame {

/// What was found in the fluid cells of this rank.
struct ThermoReport : Tally<3, 7> {
  enum Entry {
    kOutsideTable,    // cells whose Z or C the lookup had to clamp
    kInsideSpinodal,  // cells with no positive cp, across which nothing diffuses
    kClipped,         // cells in which a scalar had left its bounds, and was put back
    kFastestRate,     // the inverse of the explicit time step at a CFL number of one [1/s]
    kDiffusionRate,   // the same for diffusion alone
    kHighestT,
    kMinusLowestT,
    kHighestP,
    kMinusLowestP,
    kUnphysicalCell,  // the index of one, or negative
  };

  KOKKOS_INLINE_FUNCTION static ThermoReport empty() { return {Tally::empty()}; }
};

/// The same with sub-steps. The fastest rate in `thermo` is that of sound.
struct IsobaricReport {
  enum Entry {
    kDiscrepancySum,
    kLargestDiscrepancy,
    kFlowRate,
    kFastestSound,
    kSonic,  // positive if some cell's flow is near the speed of sound, or past it
  };

  ThermoReport thermo;
  Tally<1, 4> more;

  KOKKOS_INLINE_FUNCTION static IsobaricReport empty() {
    return {ThermoReport::empty(), Tally<1, 4>::empty()};
  }

  // As one tally, which starts with the entries of `thermo`.
  static constexpr int kFirstMore = ThermoReport::kSize;
  static constexpr int kSize = kFirstMore + Tally<1, 4>::kSize;
  double operator[](int n) const { return n < kFirstMore ? thermo[n] : more[n - kFirstMore]; }
  KOKKOS_INLINE_FUNCTION double& entry(int n) {
    return n < kFirstMore ? thermo.entry(n) : more.entry(n - kFirstMore);
  }
  KOKKOS_INLINE_FUNCTION static constexpr bool is_sum(int n) {
    return ThermoReport::is_sum(n) || n == kFirstMore + kDiscrepancySum;
  }

  template <class Into, class From>
  KOKKOS_INLINE_FUNCTION static void join(Into& into, const From& from) {
    ThermoReport::join(into.thermo, from.thermo);
    Tally<1, 4>::join(into.more, from.more);
  }
};

/// From this Mach number, a cell counts as sonic.
inline constexpr double kSonicMach = 0.9;

/// Which of p and rho e to believe.
enum class Keep {
  kPressure,
  /// The double flux mixes gas at constant volume. Mixing lean with rich products, that gives them
  /// the table's radicals for nothing, and an unresolved flame heats far past its adiabatic
  /// temperature. So after convection, hot products keep their conserved energy instead.
  kEnergyInFlame,
  kEnergy,  // only with sub-steps, which keep p as well
};

// The next two keep rho and u, and find T and every property. They differ in a cell whose rho e is
// kept, and is not that of its rho and p.

/// Its pressure gives way.
Promised<ThermoReport> close_at_density(const Domain& domain, const StateArrays& state,
                                        const PropertyArrays& properties, Keep keep);

/// Its pressure stays, and its T is that of its enthalpy. The share by which its volume then falls
/// short of the equation of state's is its volume discrepancy (Pember and others, 1998).
Promised<IsobaricReport> close_at_pressure(const Domain& domain, const StateArrays& state,
                                           const PropertyArrays& properties, Keep keep,
                                           double* discrepancy);

/// The operator that reads the properties next.
enum class Consumer { kDiffusion, kConvection };

/// Within a step: keeps rho e, and finds T from its last value, then p and what `consumer` needs.
/// Leaves the extremes, the rate and the spinodal out of the report.
Promised<ThermoReport> pressure_from_energy(const Domain& domain, const StateArrays& state,
                                            const PropertyArrays& properties, Consumer consumer);

}  // namespace cryoflame
