#include "core/stepping/split_explicit_stepper.hpp"

#include "core/problem/host_access.hpp"
#include "core/scheme/advection.hpp"
#include "core/scheme/body_force.hpp"
#include "core/scheme/eddy_viscosity.hpp"
#include "core/stepping/sonic_cells.hpp"
#include "core/thermo/expansion.hpp"
#include "core/thermo/recombination.hpp"

namespace cryoflame {

SplitExplicitStepper::SplitExplicitStepper(Flow& flow, const ParallelOptions& options)
    : Stepper(flow),
      expansion_("expansion", flow.block().field_size()),
      limiters_("flux limiters", flow.block().field_size()) {
  if (flow.problem.may_take_substeps())
    acoustics_.emplace(flow, options.halos_through_host, expansion_.data());
}

void SplitExplicitStepper::step(double latest) {
  const TimeStep first = plan(latest);
  if (first.in_substeps) acoustics().begin_step(first);
  // 1. Diffuse and react.
  const bool isobaric = is_isobaric(first.in_substeps);
  const Split split = isobaric ? split_at_pressure(first) : split_at_density(first);
  // 2. Expand.
  if (isobaric) expand(first);
  // 3 to 5. Convect, again with a shorter step if need be, and 6. close.
  convect_and_close(first, split, keep_after_step(), [&](TimeStep& step) {
    while (step.in_substeps && !convect_in_substeps(step)) {
      step = control_.plan(flow_.clock, latest);
      acoustics().forget_faces();
      acoustics().begin_step(step);
    }
    if (step.in_substeps) return;
    convect_without_substeps(step, isobaric && step.repeats == 0);
    if (!first.in_substeps) return;
    const BodyForce omitted = flow_.problem.body_force_along(false);
    flow_.ledger.record(Influx{0.0, apply_body_force(domain_, flow_.ranks, omitted,
                                                     flow_.next.arrays(), step.dt, std::nullopt)});
  });
}

/// They come wholly before convection, which must then make room for them, in as many cycles as
/// stability needs. Sub-steps balance the part of a body force that pressure can hold.
Stepper::Split SplitExplicitStepper::split_at_pressure(const TimeStep& step) {
  const Problem& problem = flow_.problem;
  const BodyForce force = step.in_substeps ? problem.body_force_along(true) : problem.body_force;
  return split(step, step.dt, [&](double span) {
    const int cycles = control_.diffusion_cycles(span);
    Exchange total;
    for (int cycle = 0; cycle < cycles; ++cycle) {
      if (cycle > 0) {  // renews the properties, and leaves the step's discrepancy as it is
        double* unused = flow_.scratch.arrays().data;
        const Promised<IsobaricReport> report = close_at_pressure(
            domain_, flow_.next.arrays(), flow_.properties.arrays(), Keep::kEnergy, unused);
        check(report[ThermoReport::kClipped], report[ThermoReport::kUnphysicalCell], flow_.next);
        flow_.accept_next();
      }
      const Exchange exchange =
          diffuse_at_pressure(flow_, force, span / cycles, control_.diffusion_method(step.planned));
      total.entered.add_scaled(1.0, exchange.entered);
      total.wall_heat += 1.0 / cycles * exchange.wall_heat;
    }
    return total;
  });
}

void SplitExplicitStepper::expand(const TimeStep& step) {
  if (step.in_substeps) shift_composition(domain_, flow_.state.arrays(), Keep::kEnergy);
  const Kokkos::View<double*> turnover = flow_.scratch.view(0);
  if (keep_after_step() == Keep::kEnergy) {
    find_turnover(domain_, flow_.state.arrays(), flow_.properties.arrays(), turnover.data());
  } else {
    copy_in_turn(turnover, 0.0);
  }
  const Promised<ThermoReport> report = find_expansion(
      domain_, flow_.state.arrays(), flow_.properties.arrays(), keep_after_step(),
      {discrepancy_.data(), step.relaxed, step.dt, turnover.data()}, expansion_.data());
  check(report[ThermoReport::kClipped], report[ThermoReport::kUnphysicalCell], flow_.state);
}

/// From the state to the next. Returns false, with the state and the inflows as they were, if
/// the step proves too long. Sound runs twice, so that what drives it over the whole step is that
/// of the middle: from the start alone, it would grow.
bool SplitExplicitStepper::convect_in_substeps(const TimeStep& step) {
  const StateArrays base = flow_.state.arrays();
  const StateArrays middle = flow_.scratch.arrays();
  const StateArrays trial = flow_.next.arrays();
  PropertyArrays properties = flow_.properties.arrays();
  properties.frozen_p = base.field(StateArrays::kP);
  const double dt = step.dt;
  Acoustics& sound = acoustics();
  const bool unsteady = domain_.inflows().is_unsteady();
  domain_.inflows().relax(base, dt);

  // 3. Predict the middle of the step.
  if (unsteady) update_inflows(flow_.state, flow_.clock.time + 0.5 * dt);
  const FaceVelocities faces = sound.face_velocities();
  predict_advection(domain_, {base, base, faces, dt / 3.0}, properties, trial);
  predict_advection(domain_, {base, trial, faces, dt / 2.0}, properties, middle);
  const int substeps = sound.run_to_middle(middle, flow_.next);

  // 4. Find the mean velocity and pressure over the whole step.
  predict_advection(domain_, {base, middle, sound.advecting(), dt}, properties, trial);
  if (unsteady) update_inflows(flow_.state, step.end, false);  // ports keep to the middle
  const StepCheck found = sound.run_to_end(middle, flow_.next);
  flow_.ledger.record_substeps(substeps + found.substeps);
  flow_.clock.longest_step = control_.longest_after(step, found, flow_.clock);
  if (!found.passes()) {
    flow_.ledger.record_repeat();
    domain_.inflows().undo_relaxation();
    if (kKernelsRunLater) stop_if_failed();
    return false;
  }

  // 5. Update the conserved variables with those.
  const ConservedArrays amounts(flow_.next.arrays());
  StageReport report =
      correct_advection(domain_, {base, middle, sound.advecting(), dt}, amounts, limiters_.data());
  report.influx.energy += sound.apply_pressure(amounts);
  flow_.ledger.record(report, dt);
  flow_.ledger.record(port_influx(domain_, dt, false));
  flow_.ledger.record(
      Influx{0.0, add_body_work(domain_, flow_.problem.body_force_along(false), base, trial, dt)});
  return true;
}

void SplitExplicitStepper::convect_without_substeps(const TimeStep& step, bool expanding) {
  const StateArrays base = flow_.state.arrays();
  const PropertyArrays properties = flow_.properties.arrays();
  if (expanding) pressurise(flow_.block(), base, properties, expansion_.data(), step.dt);
  convect_explicitly(step);
  if (!acoustics_) return;
  acoustics_->forget_faces();
  const Later obstacles = count_sonic_obstacles(domain_, base, properties, false);
  std::array most{greatest_nonlinearity(flow_.block(), base, flow_.next.arrays(), properties),
                  obstacles.get()};
  flow_.ranks.maximum(most.data(), most.size());
  flow_.clock.longest_step =
      control_.longest_after(step, {0.0, most[0], 0, most[1] > 0.0}, flow_.clock);
}

/// A GPU is not waited for here. It goes on, and the step stops at its next wait.
void SplitExplicitStepper::check(const Later& clipped, const Later& unphysical_cell,
                                 const State& state) {
  flow_.ledger.record_clipping(clipped);
  failures_.note(unphysical_cell, state);
  if (!kKernelsRunLater) stop_if_failed();
}

void SplitExplicitStepper::save(FieldStream& fields) const {
  Stepper::save(fields);
  if (acoustics_) acoustics_->save(fields);
}

Keep SplitExplicitStepper::restore(const FieldStream& fields) {
  if (acoustics_) acoustics_->restore(fields);
  return Stepper::restore(fields);
}

}  // namespace cryoflame
