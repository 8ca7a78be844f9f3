#include "core/thermo/closure.hpp"

#include "core/thermo/isobaric_kernel.hpp"

namespace cryoflame {
namespace {

template <class Eq, TransportLaw Law>
struct ClosingKernel : KeepingKernel<Eq::kFiltered> {
  using ThermoArguments::properties;
  using ThermoArguments::state;
  /// Inverses of the longest stable steps [1/s], and the speed of sound, negated in a sonic cell.
  enum Rate { kOfSound, kOfFlow, kOfDiffusion, kSoundSpeed };
  using Rates = Array<double, 4>;

  Grid grid;
  double diffusion_weight;  // the fastest diffusivity over that of heat; zero if inviscid

  void prefetch(const Cell& cell) const {
    state.template prefetch<Eq>(cell.index);
    this->shifts.prefetch(cell.index);
    for (int n = 0; n < PropertyArrays::kEddyViscosity; ++n)
      prefetch_values(properties.field(n)[cell.index]);
  }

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

  KOKKOS_INLINE_FUNCTION void pass(const Cell& cell) const {
    properties.T(cell.index) = this->filler.T;
    properties.gamma_star(cell.index) = this->filler.gamma_star();
  }

  KOKKOS_INLINE_FUNCTION void note_state(Index c, double fastest_rate, double of_diffusion,
                                         ThermoReport& report) const {
    report.raise(ThermoReport::kFastestRate, fastest_rate);
    report.raise(ThermoReport::kDiffusionRate, of_diffusion);
    report.raise(ThermoReport::kHighestT, properties.T(c));
    report.raise(ThermoReport::kMinusLowestT, -properties.T(c));
    report.raise(ThermoReport::kHighestP, state.p(c));
    report.raise(ThermoReport::kMinusLowestP, -state.p(c));
    report.add(ThermoReport::kInsideSpinodal, properties.rho_D(c) == 0.0 ? 1.0 : 0.0);
  }
};

template <class Eq, TransportLaw Law>
struct CloseAtDensity : ClosingKernel<Eq, Law> {
  using Base = ClosingKernel<Eq, Law>;
  using ThermoArguments::state;

  /// The cell's fastest rate or `kUnphysical`, and that of diffusion.
  using Outcome = Array<double, 2>;

  KOKKOS_INLINE_FUNCTION Outcome compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    FittedMixture mixture(this->table, this->shifts.shifted(node, c));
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
    return {{both(this->is_physical(mixture, thermo), fastest < DBL_MAX) ? fastest : kUnphysical,
             rates[Base::kOfDiffusion]}};
  }

  KOKKOS_INLINE_FUNCTION static bool is_rare(const Outcome& rates) { return rates[0] < 0.0; }

  KOKKOS_INLINE_FUNCTION bool mend(const Cell& cell, Outcome rates, ThermoReport& report) const {
    if (this->is_solid(cell.index)) return false;
    if (is_rare(rates)) this->note_unphysical(cell.index, report);
    return true;
  }

  KOKKOS_INLINE_FUNCTION void note(const Cell& cell, Outcome rates, ThermoReport& report) const {
    this->note_state(cell.index, rates[0], rates[1], report);
  }
};

template <class Eq, TransportLaw Law>
struct CloseAtPressure : ClosingKernel<Eq, Law> {
  using Base = ClosingKernel<Eq, Law>;
  using Rates = typename Base::Rates;
  using Result = IsobaricReport;
  using ThermoArguments::state;

  double* discrepancy;

  void prefetch(const Cell& cell) const {
    Base::prefetch(cell);
    prefetch_values(discrepancy[cell.index]);
  }

  KOKKOS_INLINE_FUNCTION TableNode gather(const Cell& cell, const typename Base::Placed& placed,
                                          Result& report) const {
    return Base::gather(cell, placed, report.thermo);
  }

  /// The first rate is `kUnphysical` if the cell needs a search.
  KOKKOS_INLINE_FUNCTION Rates compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    FittedMixture mixture(this->table, this->shifts.shifted(node, c));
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

  KOKKOS_INLINE_FUNCTION static bool is_rare(const Rates& rates) { return rates[0] < 0.0; }

  KOKKOS_INLINE_FUNCTION bool mend(const Cell& cell, Rates& rates, Result& report) const {
    if (this->is_solid(cell.index)) return false;
    if (is_rare(rates)) rates = settle_by_search(cell);
    if (is_rare(rates)) this->note_unphysical(cell.index, report.thermo);
    return true;
  }

  KOKKOS_INLINE_FUNCTION void note(const Cell& cell, Rates rates, Result& report) const {
    const Index c = cell.index;
    this->note_state(c, rates[Base::kOfSound], rates[Base::kOfDiffusion], report.thermo);
    report.more.raise(Result::kFlowRate, rates[Base::kOfFlow]);
    report.more.raise(Result::kFastestSound, std::fabs(rates[Base::kSoundSpeed]));
    report.more.raise(Result::kSonic, -rates[Base::kSoundSpeed]);
    // Two phases have any density at their T and p.
    const double size = std::fabs(discrepancy[c]);
    const double counted = this->properties.rho_D(c) == 0.0 ? 0.0 : size;
    report.more.add(Result::kDiscrepancySum, counted);
    report.more.raise(Result::kLargestDiscrepancy, counted);
  }

  CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION Rates settle_by_search(const Cell& cell) const {
    const FittedMixture mixture(this->table, this->node_at(cell.index));
    const AtPressure found = this->find_state(cell.index, mixture);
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
auto close_cells(const std::string& name, const Domain& domain, const ThermoArguments& common,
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
  return close_cells<CloseAtDensity>(name, domain, thermo_arguments(domain, state, properties),
                                     keep);
}

Promised<IsobaricReport> close_at_pressure(const Domain& domain, const StateArrays& state,
                                           const PropertyArrays& properties, Keep keep,
                                           double* discrepancy) {
  static const std::string name = "state: closing";
  return close_cells<CloseAtPressure>(name, domain, thermo_arguments(domain, state, properties),
                                      keep, discrepancy);
}

}  // namespace cryoflame
