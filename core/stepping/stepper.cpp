#include "core/stepping/stepper.hpp"

#include <utility>

#include "core/graph/model_step.hpp"
#include "core/problem/host_access.hpp"
#include "core/scheme/eddy_viscosity.hpp"
#include "core/scheme/shocks.hpp"
#include "core/thermo/recombination.hpp"

namespace cryoflame {
namespace {

constexpr double kNegligibleDiscrepancy = 1e-5;  // a tenth of a bar in a liquid
constexpr double kSwirlMargin = 4.0;             // a step may span so many of diffusion's
constexpr const char* kEnergyField = "rho_e";

}  // namespace

Stepper::Stepper(Flow& flow)
    : flow_(flow),
      domain_(*flow.domain),
      control_(flow.problem, domain_.interest().until),
      failures_(flow),
      discrepancy_("volume discrepancy",
                   flow.problem.relaxes_pressure() ? flow.block().field_size() : 0),
      wall_reaction_(flow.block()) {}

Stepper::Split Stepper::split(const TimeStep& step, double lead,
                              const std::function<Exchange(double)>& diffuse) {
  if (!has_split_terms(flow_)) return {{}, 0.0};
  const double due = std::exchange(flow_.clock.split_offset, 0.0) + lead;
  const double span = std::clamp(due, 0.0, StepControl::kMostCatchingUp * step.planned);
  if (flow_.graph) advance_models_over(span);
  const Exchange exchange = diffuse(span);
  flow_.ledger.record(exchange.entered);
  flow_.ledger.record_clipping(exchange.clipped);
  flow_.accept_next();
  return {lead - (due - span), exchange.wall_heat};
}

void Stepper::advance_models_over(double span) {
  const int cycles = control_.diffusion_cycles(span);
  for (int cycle = 0; cycle < cycles; ++cycle) {
    if (cycle > 0) flow_.graph->update(flow_.state.arrays(), flow_.properties.arrays());
    flow_.ledger.record(
        Influx{0.0, advance_models(*flow_.graph, flow_.state.arrays(), span / cycles)});
  }
}

// Strang splitting puts half a step of diffusion and reaction on each side of convection. The
// closing half of one step and the opening half of the next are taken as one, at half the cost.
Stepper::Split Stepper::split_at_density(const TimeStep& step) {
  return split(step, 0.5 * step.dt, [&](double span) {
    Exchange exchange = diffuse_at_density(
        flow_, flow_.properties.arrays(), span, control_.diffusion_method(step.planned),
        [&](const Later& cell, const State& state) { failures_.note(cell, state); });
    stop_if_failed();
    return exchange;
  });
}

TimeStep Stepper::plan(double latest) {
  if (control_.has_stalled(flow_.clock))
    throw UnphysicalFlow(describe_stall(flow_, control_.explicit_step()));
  return control_.plan(flow_.clock, latest);
}

// Gottlieb, Shu and Tadmor (2001).
void Stepper::convect_explicitly(const TimeStep& step) {
  struct Coefficients {
    const State& input;
    const State& result;
    double weight;
    double share_of_step;
  };
  if (domain_.inflows().is_unsteady())
    update_inflows(flow_.state, flow_.clock.time + 0.5 * step.dt);
  for (const auto& [input, result, weight, share_of_step] :
       {Coefficients{flow_.state, flow_.next, 1.0, 1.0 / 6.0},
        Coefficients{flow_.next, flow_.scratch, 0.25, 1.0 / 6.0},
        Coefficients{flow_.scratch, flow_.next, 2.0 / 3.0, 2.0 / 3.0}}) {
    const Stage stage{flow_.state.arrays(), input.arrays(), result.arrays(), weight, step.dt,
                      step.is_first_order()};
    const StageReport report =
        convect(domain_, stage, flow_.properties.arrays(), flow_.status.data());
    conserve_in_shocks(domain_, stage, flow_.properties.arrays(), flow_.status.data(),
                       discrepancy_.data());
    flow_.ledger.record(report, share_of_step * step.dt);
  }
  flow_.ledger.record(port_influx(domain_, step.dt, true));
  domain_.inflows().relax(flow_.state.arrays(), step.dt);
}

void Stepper::convect_and_close(TimeStep step, const Split& split, Keep keep,
                                const std::function<void(TimeStep&)>& convect) {
  for (;; step = control_.repeated(step, flow_.clock)) {
    const Ledger::Mark mark = flow_.ledger.mark();
    try {
      convect(step);
      flow_.ledger.record(
          Influx{0.0, wall_reaction_.push(flow_.next.arrays(), step.dt, step.in_substeps)});
      shift_composition(domain_, flow_.next.arrays(), keep);
      const IsobaricReport report = close(flow_.next, step.end, keep);
      if (!control_.has_outrun(step) || !control_.may_repeat(step))
        return end_step(step, split, report);
    } catch (const UnphysicalFlow& failure) {
      if (failure.is_of_the_case || !control_.may_repeat(step)) throw;
    }
    take_back(mark);
  }
}

void Stepper::take_back(const Ledger::Mark& mark) {
  flow_.ledger.take_back(mark);
  domain_.inflows().undo_relaxation();
  shift_composition(domain_, flow_.state.arrays(), keep_all());
  close(flow_.state, flow_.clock.time, keep_all());
}

void Stepper::end_step(const TimeStep& step, const Split& split, const IsobaricReport& report) {
  if (!step.in_substeps)
    domain_.outlets().relax(flow_.next.arrays(), flow_.properties.arrays(), step.dt);
  flow_.ledger.record(report.thermo);
  flow_.ledger.record_discrepancy(report);
  flow_.ledger.record_step(step.dt, step.in_substeps, split.wall_heat);
  flow_.accept_next();
  Clock& clock = flow_.clock;
  ++clock.step;
  clock.time = step.end;
  clock.split_offset = split.lead ? step.dt - *split.lead : 0.0;
  clock.planned_step = step.planned;
}

IsobaricReport Stepper::close(const State& state, double time, Keep keep) {
  const Closing closing = close_cells(state, keep);
  failures_.note(closing.unphysical_cell, state);
  update_inflows(state, time);
  if (is_first_state_ || !flow_.problem.is_steady)
    domain_.outlets().choke(domain_.mixtures(state.arrays()), flow_.properties.arrays(),
                            flow_.ranks);
  Later swirl;
  if (flow_.graph) {
    if (std::exchange(is_first_state_, false))
      flow_.graph->seed_turbulence(state.arrays(), flow_.properties.arrays());
    flow_.graph->update(state.arrays(), flow_.properties.arrays());
    swirl = swirl_rate(*flow_.graph);
  }
  std::array<Later, 2> eddies;
  if (flow_.problem.viscous && flow_.block().is_filtered() && !flow_.problem.is_steady)
    eddies = update_eddy_viscosity(domain_, state.arrays(), flow_.properties.arrays());

  const bool failed = failures_.has_failed();
  const IsobaricReport report = closing.report();
  const double diffusion = std::max({report.thermo[ThermoReport::kDiffusionRate], eddies[0].get(),
                                     eddies[1].get(), kSwirlMargin * swirl.get()});
  std::array most{failed ? DBL_MAX : report.thermo[ThermoReport::kFastestRate],
                  report.more[IsobaricReport::kFlowRate],
                  diffusion,
                  report.more[IsobaricReport::kFastestSound],
                  std::max(report.more[IsobaricReport::kLargestDiscrepancy],
                           report.thermo[ThermoReport::kInsideSpinodal]),
                  report.more[IsobaricReport::kSonic]};
  flow_.ranks.maximum(most.data(), most.size());
  if (most[0] == DBL_MAX) stop_if_failed();
  control_.set({most[0], most[1], most[2], most[3], most[5] > 0.0});
  is_resolved_ = most[4] < kNegligibleDiscrepancy;
  return report;
}

void Stepper::update_inflows(const State& state, double time, bool with_ports) {
  try {
    flow_.domain->inflows().set_time(time);
  } catch (const InputError& error) {
    failures_.note(error.what());
  }
  domain_.inflows().update(state.arrays(), flow_.properties.arrays());
  if (with_ports && flow_.problem.has_ports())
    domain_.inflows().ports().hold(domain_.inflows().states());
}

void Stepper::stop_if_failed() {
  const std::optional<UnphysicalFlow> failure = failures_.take();
  if (!failure) return;
  close_cells(flow_.state, keep_all());  // for the output of the last good state
  throw UnphysicalFlow(*failure);
}

Stepper::Closing Stepper::close_cells(const State& state, Keep keep) {
  const Promised<IsobaricReport> report = close_at_pressure(
      domain_, state.arrays(), flow_.properties.arrays(), keep, discrepancy_.data());
  return {report[ThermoReport::kUnphysicalCell], [report] { return report.get(); }};
}

void Stepper::save(FieldStream& fields) const {
  if (keep_all() != Keep::kEnergy) return;
  fields.fields.push_back(
      {kEnergyField,
       [this] { return download_field(flow_.block(), flow_.state.view(StateArrays::kRhoE)); }});
}

Keep Stepper::restore(const FieldStream& fields) {
  if (keep_all() != Keep::kEnergy || !fields.has(kEnergyField)) return Keep::kPressure;
  upload_field(flow_.block(), fields.fetch(kEnergyField), flow_.state.view(StateArrays::kRhoE));
  return Keep::kEnergy;
}

}  // namespace cryoflame
