#include "core/thermo/closure.hpp"

#include "core/thermo/isobaric_kernel.hpp"

namespace cryoflame {
namespace {

template <class Eq, TransportLaw Law>
struct ClosingKernel : KeepingKernel<Eq::kFiltered> {
  using ThermoKernel::properties;
  using ThermoKernel::state;
  /// Inverses of the longest stable steps [1/s], and the speed of sound, which is negated in a
  /// sonic cell: a fifth entry would not be vectorised.
  enum Rate { kOfSound, kOfFlow, kOfDiffusion, kSoundSpeed };
  using Rates = Array<double, 4>;

  Grid grid;
  double diffusion_weight;  // the fastest diffusivity over that of heat; zero if inviscid

  /// Stores the cell's properties. `c2` is its speed of sound squared.
  KOKKOS_INLINE_FUNCTION Rates settle(const Cell& cell, const FittedMixture& mixture,
                                      const ThermoState& thermo, double T, double volume,
                                      double c2) const {
    const Index c = cell.index;
    const Diffusivities diffusivities = this->template put_diffusivities<Law>(c, mixture, thermo);
    properties.T(c) = T;
    properties.gamma_star(c) = thermo.gamma_star();

    const double speed = std::sqrt(c2);
    double flow = 0.0;
    const double sound = sound_rate(cell, speed);
    double u2 = 0.0;
    for (int d = 0; d < Eq::kDim; ++d) {
      flow += std::fabs(state.u(d, c)) * grid.inverse_width[d][cell.at[d]];
      u2 += square(state.u(d, c));
    }
    // At constant density, enthalpy changes 1 + Gruneisen's parameter times as fast as energy.
    const double diffusivity =
        greater(4.0 / 3.0 * diffusivities.mu, (1.0 + thermo.gruneisen) * diffusivities.rho_D) *
        volume;
    // Twice the stability limit's 2, since a face's coefficient may exceed its cell's.
    return {{flow + sound, flow,
             diffusion_weight * (4.0 * diffusivity * grid.curvature<Eq::kDim>(cell)),
             u2 > square(kSonicMach) * c2 ? -speed : speed}};
  }

  KOKKOS_INLINE_FUNCTION double sound_rate(const Cell& cell, double speed) const {
    double rate = 0.0;
    for (int d = 0; d < Eq::kDim; ++d) rate += speed * grid.inverse_width[d][cell.at[d]];
    return rate;
  }

  KOKKOS_INLINE_FUNCTION void note(Index c, double fastest_rate, ThermoReport& report) const {
    if (fastest_rate == kUnphysical) this->note_unphysical(c, report);
    report.raise(ThermoReport::kFastestRate, fastest_rate);
    report.raise(ThermoReport::kHighestT, properties.T(c));
    report.raise(ThermoReport::kMinusLowestT, -properties.T(c));
    report.raise(ThermoReport::kHighestP, state.p(c));
    report.raise(ThermoReport::kMinusLowestP, -state.p(c));
    if (properties.rho_D(c) == 0.0) report.add(ThermoReport::kInsideSpinodal, 1.0);
  }
};

template <class Eq, TransportLaw Law>
struct CloseAtDensity : ClosingKernel<Eq, Law> {
  using Base = ClosingKernel<Eq, Law>;
  using ThermoKernel::state;

  /// Returns the cell's fastest rate.
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    FittedMixture mixture(this->table, node);
    Isochore isochore(mixture.cubic(), state.rho(c));
    const ThermoState advected = mixture.at_pressure(isochore, state.p(c));
    const double rise = advected.gruneisen * (state.rho_e(c) - advected.rho * advected.e);
    const double share = this->kept_share(c, node);
    state.p(c) = advected.p + (share > 0.0 ? share * rise : 0.0);
    const ThermoState thermo = mixture.at_pressure(isochore, state.p(c));
    state.rho_e(c) = thermo.rho * thermo.e;
    typename Base::Rates rates =
        this->settle(cell, mixture, thermo, thermo.T, isochore.volume(), thermo.wave_speed2());
    const double fastest = greater(rates[Base::kOfDiffusion], rates[Base::kOfSound]);
    return both(this->is_physical(mixture, thermo), fastest < DBL_MAX) ? fastest : kUnphysical;
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double fastest, ThermoReport& report) const {
    if (!this->is_solid(cell.index)) this->note(cell.index, fastest, report);
  }
};

template <class Eq, TransportLaw Law>
struct CloseAtPressure : ClosingKernel<Eq, Law> {
  using Base = ClosingKernel<Eq, Law>;
  using Rates = typename Base::Rates;
  using Result = IsobaricReport;
  using ThermoKernel::state;

  double* discrepancy;

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    state.template prefetch<Eq>(c);
    for (int n = 0; n < PropertyArrays::kEddyViscosity; ++n)
      prefetch_values(this->properties.field(n)[c]);
    prefetch_values(discrepancy[c]);
  }

  template <class Place>
  KOKKOS_INLINE_FUNCTION TableNode gather(const Cell& cell, const Place& located,
                                          Result& report) const {
    return ThermoKernel::gather(cell, located, report.thermo);
  }

  /// The first rate is `kUnphysical` if the cell needs a search.
  KOKKOS_INLINE_FUNCTION Rates compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    FittedMixture mixture(this->table, node);
    Isochore isochore(mixture.cubic(), state.rho(c));
    const ThermoState thermo = mixture.at_pressure(isochore, state.p(c));
    const double share = this->kept_share(c, node);
    const double own = thermo.rho * thermo.e;
    const double kept = state.rho_e(c);
    const double blend = share > 0.0 ? own + share * (kept - own) : own;
    const double rho_e = share == 1.0 ? kept : blend;
    state.rho_e(c) = rho_e;
    AtPressure found(thermo, (rho_e - own) * isochore.volume());
    discrepancy[c] = found.discrepancy;
    Rates rates = this->settle(cell, mixture, thermo, found.T, isochore.volume(),
                               thermo.rho * thermo.wave_speed2() * isochore.volume());
    rates[0] = both(this->is_near(mixture, found), rates[0] < DBL_MAX) ? rates[0] : kUnphysical;
    return rates;
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, Rates rates, Result& report) const {
    const Index c = cell.index;
    if (this->is_solid(c)) return;
    if (rates[0] == kUnphysical) rates = settle_by_search(cell);
    this->note(c, rates[Base::kOfSound], report.thermo);
    report.more.raise(Result::kFlowRate, rates[Base::kOfFlow]);
    report.more.raise(Result::kDiffusionRate, rates[Base::kOfDiffusion]);
    report.more.raise(Result::kFastestSound, std::fabs(rates[Base::kSoundSpeed]));
    report.more.raise(Result::kSonic, -rates[Base::kSoundSpeed]);
    if (this->properties.rho_D(c) == 0.0) return;  // two phases have any density at their T and p
    report.more.add(Result::kDiscrepancySum, std::fabs(discrepancy[c]));
    report.more.raise(Result::kLargestDiscrepancy, std::fabs(discrepancy[c]));
  }

  CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION Rates settle_by_search(const Cell& cell) const {
    const FittedMixture mixture(this->table, this->node_at(cell.index));
    const AtPressure found = this->search(cell.index, mixture);
    if (!this->is_found(found)) return {{kUnphysical}};
    const double rho = state.rho(cell.index);
    const ThermoState& thermo = found.thermo;
    discrepancy[cell.index] = found.discrepancy;
    const double c2 = found.softening * thermo.rho * thermo.wave_speed2() / rho;
    Rates rates = this->settle(cell, mixture, thermo, found.T, 1.0 / rho, c2);
    this->properties.gamma_star(cell.index) *= found.softening;
    // Its cavities may close within the step.
    if (thermo.dp_drho == 0.0 && rho > mixture.cubic().critical_density()) {
      const Saturation phases = saturation_at_temperature(mixture, found.T);
      if (phases.exists) {
        rates[Base::kOfSound] =
            greater(rates[Base::kOfSound], this->sound_rate(cell, phases.liquid.c()));
      }
    }
    return rates[0] < DBL_MAX ? rates : Rates{{kUnphysical}};
  }
};

template <template <class, TransportLaw> class Kernel, class... More>
auto close_cells(const std::string& name, const Domain& domain, const ThermoKernel& common,
                 Keep keep, More... more) {
  const Block& block = domain.block();
  const Problem& problem = block.problem();
  const double diffusion_weight = problem.viscous ? problem.scalars.fastest_diffusion() : 0.0;
  const auto run = [&](auto kernel) { return sweep(name, block.grid(), block.cells(), kernel); };
  return block.with_composition([&](auto equations) {
    using ByChung = Kernel<decltype(equations), TransportLaw::kChung>;
    using ByPowerLaw = Kernel<decltype(equations), TransportLaw::kPowerLaw>;
    return common.table.law == TransportLaw::kChung
               ? run(ByChung{{{common, keep}, block.grid(), diffusion_weight}, more...})
               : run(ByPowerLaw{{{common, keep}, block.grid(), diffusion_weight}, more...});
  });
}

}  // namespace

Promised<ThermoReport> close_at_density(const Domain& domain, const StateArrays& state,
                                        const PropertyArrays& properties, Keep keep) {
  static const std::string name = "state: from pressure";
  return close_cells<CloseAtDensity>(name, domain, thermo_kernel(domain, state, properties), keep);
}

Promised<IsobaricReport> close_at_pressure(const Domain& domain, const StateArrays& state,
                                           const PropertyArrays& properties, Keep keep,
                                           double* discrepancy) {
  static const std::string name = "state: closing";
  return close_cells<CloseAtPressure>(name, domain, thermo_kernel(domain, state, properties), keep,
                                      discrepancy);
}

}  // namespace cryoflame
