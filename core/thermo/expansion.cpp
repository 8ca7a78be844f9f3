#include "core/thermo/expansion.hpp"

#include "core/acoustics/acoustic_pass.hpp"
#include "core/thermo/isobaric_kernel.hpp"

namespace cryoflame {
namespace {

template <bool Filtered>
struct ExpandCells : KeepingKernel<Filtered> {
  using ThermoArguments::state;

  Grid grid;
  ExpansionStep step;
  double* expansion;

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    this->shifts.prefetch(c);
    prefetch_values(state.rho(c), state.rho_Z(c), state.rho_C(c), state.p(c), state.rho_e(c),
                    step.discrepancy[c], expansion[c], this->properties.gamma_star(c));
  }

  /// Returns 1 if the cell needs a search.
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const TableNode& node) const {
    const Index c = cell.index;
    FittedMixture mixture(this->table, this->shifts.shifted(node, c));
    Isochore isochore(mixture.cubic(), state.rho(c));
    const ThermoState thermo = mixture.at_pressure(isochore, state.p(c));
    AtPressure found(thermo, (state.rho_e(c) - thermo.rho * thermo.e) * isochore.volume());
    expansion[c] = rate(cell, found, node);
    this->properties.gamma_star(c) = thermo.gamma_star();
    return this->is_near(mixture, found) ? 0.0 : 1.0;
  }

  /// The scheme smears a contact, and a liquid that is smeared into a warm gas shrinks. Where
  /// nothing truly mixes them, making that up would set the liquid hammering. So a large shrinkage
  /// goes at the rate of the eddies and of diffusion, and an inert contact that is only carried
  /// along keeps its pressure exactly.
  KOKKOS_INLINE_FUNCTION double relaxed_share(const Cell& cell, double discrepancy,
                                              double covolume) const {
    constexpr double kHarmless = 0.002;
    constexpr double kDense = 0.1;  // b rho; a gas is too soft to hammer
    const Index c = cell.index;
    const double turnover = step.turnover[c];
    const double mixing = greater(turnover, 0.0) +
                          4.0 * this->properties.rho_D(c) * grid.curvature<3>(cell) / state.rho(c);
    const double dense = square(lesser(state.rho(c) * covolume * (1.0 / kDense), 1.0));
    const double shrinkage = this->conserves * dense * greater(-discrepancy, 0.0);
    const double unmixed =
        step.relaxed * square(kHarmless) / (square(kHarmless) + square(shrinkage));
    const bool is_carried =
        greater(turnover, state.rho_C(c) - kScalarTolerance * state.rho(c)) < 0.0;
    return is_carried ? 0.0 : lesser(unmixed + mixing * step.dt, step.relaxed);
  }

  /// A step multiplies a cell's volume by (2 + x)/(2 - x), where x is this rate times dt. What one
  /// step does not do stays as discrepancy.
  KOKKOS_INLINE_FUNCTION double rate(const Cell& cell, const AtPressure& found,
                                     const TableNode& node) const {
    constexpr double kMost = 0.5;
    // A cell that keeps its energy can wait, and takes much more than this over several steps. At
    // once, it would jar the dense fluid beside it, which would then feed it the next flash.
    constexpr double kPrompt = 0.03;
    // Nor does it make up more of its discrepancy than this share of p would force on it.
    constexpr double kGentle = 0.01;
    const double discrepancy = found.discrepancy;
    const double earlier = step.discrepancy[cell.index];
    const double fresh = discrepancy - earlier;
    const double c2 = found.thermo.wave_speed2();
    const double most = kGentle * std::fabs(found.thermo.p) *
                        (1.0 + 8.0 * square(step.dt) * c2 * grid.curvature<3>(cell)) /
                        (found.thermo.rho * c2);
    const double waiting =
        this->kept_share(cell.index, node) * std::fabs(fresh) / (kPrompt + std::fabs(fresh));
    const double growth =
        clamped(relaxed_share(cell, earlier, node[tabulated::kB]) * earlier, -most, most) +
        (1.0 - (1.0 - step.relaxed) * waiting) * fresh;
    return clamped(2.0 * growth / (2.0 + 2.0 * discrepancy - growth), -kMost, kMost) *
           (1.0 / step.dt);
  }

  KOKKOS_INLINE_FUNCTION static bool is_rare(double outcome) { return outcome > 0.0; }

  KOKKOS_INLINE_FUNCTION bool mend(const Cell& cell, double outcome, ThermoReport& report) const {
    if (this->is_solid(cell.index)) {
      pass(cell);
    } else if (is_rare(outcome) && !expand_by_search(cell)) {
      this->note_unphysical(cell.index, report);
    }
    return false;
  }

  KOKKOS_INLINE_FUNCTION void pass(const Cell& cell) const { expansion[cell.index] = 0.0; }

  CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION bool expand_by_search(const Cell& cell) const {
    const Index c = cell.index;
    const TableNode node = this->node_at(c);
    const AtPressure found = this->find_state(c, {this->table, node});
    expansion[c] = rate(cell, found, node);
    this->properties.gamma_star(c) = found.softening * found.thermo.gamma_star();
    return this->is_found(found);
  }
};

struct Pressurise : PlainKernel {
  StateArrays state;
  PropertyArrays properties;
  const double* expansion;
  double dt;

  FieldList<double> in_place() const { return list_of({&state.p(0), &properties.gamma_star(0)}); }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Index c = cell.index;
    const double p = state.p(c);
    const double rise =
        greater(properties.gamma_star(c) * p * expansion[c] * dt, -0.5 * std::fabs(p));
    state.p(c) = p + rise;
    properties.gamma_star(c) = stiffened(properties.gamma_star(c), p, rise) / state.p(c);
    return 0.0;
  }
};

struct MeasureNonlinearity : PlainKernel {
  using Result = Tally<0, 1>;
  StateArrays before;
  StateArrays after;
  PropertyArrays properties;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Index c = cell.index;
    return std::fabs(nonlinearity(properties.gamma_star(c), after.p(c), after.p(c) - before.p(c)));
  }

  KOKKOS_INLINE_FUNCTION static void note(const Cell& /*cell*/, double found, Result& most) {
    most.raise(0, found);
  }
};

}  // namespace

Promised<ThermoReport> find_expansion(const Domain& domain, const StateArrays& state,
                                      const PropertyArrays& properties, Keep keep,
                                      const ExpansionStep& step, double* expansion) {
  static const std::string name = "state: expansion";
  const Block& block = domain.block();
  const ThermoArguments common = thermo_arguments(domain, state, properties);
  const auto run = [&](auto kernel) { return sweep(name, block.grid(), block.cells(), kernel); };
  return block.is_filtered()
             ? run(ExpandCells<true>{{common, keep}, block.grid(), step, expansion})
             : run(ExpandCells<false>{{common, keep}, block.grid(), step, expansion});
}

void pressurise(const Block& block, const StateArrays& state, const PropertyArrays& properties,
                const double* expansion, double dt) {
  static const std::string name = "state: expansion";
  sweep(name, block.grid(), block.cells(), Pressurise{{}, state, properties, expansion, dt});
}

double greatest_nonlinearity(const Block& block, const StateArrays& before,
                             const StateArrays& after, const PropertyArrays& properties) {
  static const std::string name = "convection: shocks";
  return sweep(name, block.grid(), block.cells(),
               MeasureNonlinearity{{}, before, after, properties})[0]
      .get();
}

}  // namespace cryoflame
