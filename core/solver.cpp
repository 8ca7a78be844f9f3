#include "core/solver.hpp"

#include <utility>

#include "core/problem/patches.hpp"
#include "core/results/failure.hpp"
#include "core/scheme/diffusion.hpp"
#include "core/scheme/eddy_viscosity.hpp"
#include "core/scheme/reaction.hpp"
#include "core/scheme/shocks.hpp"
#include "core/start/setup_checks.hpp"
#include "core/substeps/carrying.hpp"

namespace cryoflame {
namespace {

constexpr const char* kEnergyField = "rho_e";

// Diffusion and reaction catch up by no more than this many steps at a time.
constexpr double kMostCatchingUp = 2.0;

std::unique_ptr<Domain> make_domain(const Problem& problem, const FittedTable& table,
                                    const Communicator& ranks, const ParallelOptions& options) {
  std::unique_ptr<Domain> domain;
  ranks.together([&] {
    check_patches(problem);
    domain = std::make_unique<Domain>(problem, table, ranks, options);
  });
  return domain;
}

State make_state(const Block& block, int stagger) {
  return {"state", StateArrays::variables(block.dimension(), block.has_variance()),
          block.field_size(), stagger};
}

}  // namespace

Solver::Solver(const Problem& problem, const FittedTable& table, const Communicator& ranks,
               const ParallelOptions& options)
    : problem_(problem),
      ranks_(ranks),
      domain_(make_domain(problem, table, ranks, options)),
      state_(make_state(block(), 0)),
      next_(make_state(block(), 1)),
      work_(make_state(block(), 2)),
      properties_("properties", PropertyArrays::variables(block().has_variance()),
                  block().field_size(), 3),
      status_("cell status", block().field_size()),
      pace_(problem),
      ledger_(ranks),
      fluid_cells_(check_regions(block(), ranks)) {
  if (problem.sound == SoundScheme::kSubsteps)
    sound_.emplace(*domain_, ranks, options.halos_through_host, properties_.arrays());
  if (problem.averaging) averages_.emplace(*problem.averaging, block());
}

std::int64_t Solver::start(const StateProfiles& initial) {
  double clipped = 0.0;
  ranks_.together(
      [&] { upload_state(block(), initial_state(*domain_, initial, clipped), state_); });
  settle_boundaries();
  ledger_.record(complete(state_, clock_.time, Keep::kPressure).thermo);
  ignite_if_due();
  ledger_.open(held());
  if (averages_) averages_->begin(clock_.time);
  return static_cast<std::int64_t>(ranks_.sum(clipped));
}

void Solver::restore(const Checkpoint& checkpoint) {
  clock_ = checkpoint.clock;
  ledger_.restore(checkpoint.statistics);
  upload_state(block(), checkpoint.state, state_);
  settle_boundaries();
  domain_->inflows().restore(checkpoint.state);
  domain_->outlets().restore(checkpoint.state);
  if (averages_) averages_->restore(checkpoint);
  const HostField* energy = sound_ ? checkpoint.state.find(kEnergyField) : nullptr;
  if (energy != nullptr) upload_field(block(), energy, state_.view(StateArrays::kRhoE));
  if (sound_) sound_->restore(checkpoint.state);
  complete(state_, clock_.time, energy != nullptr ? Keep::kEnergy : Keep::kPressure);
  ignite_if_due();
}

Checkpoint Solver::checkpoint() const {
  Checkpoint checkpoint{clock_, statistics(), download_state(block(), state_), {}};
  domain_->inflows().save(checkpoint.state);
  domain_->outlets().save(checkpoint.state);
  if (sound_) {
    checkpoint.state.fields.push_back(
        {kEnergyField, download_field(block(), state_.view(StateArrays::kRhoE))});
    sound_->save(checkpoint.state);
  }
  if (averages_) averages_->save(checkpoint);
  return checkpoint;
}

// Strang splitting puts half a step of diffusion and reaction on each side of convection. The
// closing half of one step and the opening half of the next are taken as one, at half the cost.
// At constant pressure they come wholly first, since convection must then make room for them.
void Solver::step(double latest) {
  if (problem_.ignition && !clock_.ignited) latest = std::min(latest, problem_.ignition->time);
  Stride stride = pace_.plan(clock_, latest);
  ledger_.begin_step();

  // Should the step fail, `state_` is the last good state as it stands.
  const bool split = problem_.viscous || domain_->table().on_host().reacts();
  const bool isobaric = stride.in_substeps || keep_after_step() == Keep::kEnergy;
  const double lead = isobaric ? stride.dt : 0.5 * stride.dt;
  const double due = std::exchange(clock_.lag, 0.0) + lead;
  const double span = std::clamp(due, 0.0, kMostCatchingUp * stride.planned);
  double wall_heat = 0.0;
  if (stride.in_substeps) sound_->begin_step(state_.arrays());
  if (split) {
    const Exchange exchange = isobaric ? diffuse_at_pressure(span) : diffuse_at_density(span);
    ledger_.record(exchange.entered);
    ledger_.record_clipping(exchange.thermo);
    wall_heat = exchange.wall_heat;
    std::swap(state_, next_);
  }
  if (isobaric) expand(stride);

  while (stride.in_substeps && !convect_in_substeps(stride)) stride = pace_.plan(clock_, latest);
  if (!stride.in_substeps) convect_explicitly(stride, isobaric);

  const IsobaricReport report = complete(next_, stride.end, keep_after_step());
  if (!stride.in_substeps)
    domain_->outlets().relax(next_.arrays(), properties_.arrays(), stride.dt);
  ledger_.record(report.thermo);
  ledger_.record_lags(report);
  ledger_.record_step(stride.dt, wall_heat);
  std::swap(state_, next_);

  ++clock_.step;
  clock_.time = stride.end;
  clock_.lag = split ? stride.dt - lead + (due - span) : 0.0;
  clock_.planned_step = stride.planned;
  if (averages_ && averages_->is_due(clock_))
    averages_->add(observer(), state_.arrays(), clock_.time);
  ignite_if_due();
}

/// From `state_` to `next_`. Heun's method, with the source integrated exactly in its middle.
/// `settle` may bring p and the properties up to date with the predicted state.
template <class Settle>
Solver::Exchange Solver::diffuse_and_react(double dt, const Settle& settle) {
  const StateArrays result = next_.arrays();
  const StateArrays predicted = work_.arrays();
  const PropertyArrays properties = properties_.arrays();
  Exchange exchange;
  const auto add = [&](const DiffusiveInflux& influx) {
    exchange.entered.add_scaled(0.5 * dt, influx.total);
    exchange.wall_heat -= 0.5 * influx.wall_heat;
  };
  if (problem_.viscous) {
    add(predict_diffusion(*domain_, state_.arrays(), properties, dt, result, predicted));
    react(*domain_, result, dt, predicted);
    settle();
    add(correct_diffusion(*domain_, predicted, properties, dt, result));
  } else {
    next_.copy_from(state_);
    react(*domain_, result, dt, std::nullopt);
  }
  return exchange;
}

/// From `state_` to `next_`, with the pressure that results.
Solver::Exchange Solver::diffuse_at_density(double span) {
  const PropertyArrays properties = properties_.arrays();
  Exchange exchange = diffuse_and_react(span, [&] {
    note_failure(complete_from_energy(*domain_, work_.arrays(), properties, Consumer::kDiffusion),
                 work_);
  });
  exchange.thermo =
      complete_from_energy(*domain_, next_.arrays(), properties, Consumer::kConvection);
  note_failure(exchange.thermo, next_);
  stop_if_failed();
  return exchange;
}

/// From `state_` to `next_`, with p as it is, in as many cycles as stability needs.
Solver::Exchange Solver::diffuse_at_pressure(double span) {
  const int cycles = pace_.diffusion_cycles(span);
  Exchange total;
  for (int cycle = 0; cycle < cycles; ++cycle) {
    if (cycle > 0) {
      renew_properties(next_);
      std::swap(state_, next_);
    }
    const Exchange exchange = diffuse_and_react(span / cycles, [] {});
    total.entered.add_scaled(1.0, exchange.entered);
    total.wall_heat += exchange.wall_heat / cycles;
  }
  return total;
}

/// Within a step, so the lags stay as they are.
void Solver::renew_properties(const State& state) {
  double* unused_lags = work_.arrays().data;
  const ThermoReport report = complete_at_pressure(*domain_, state.arrays(), properties_.arrays(),
                                                   Keep::kEnergy, unused_lags)
                                  .thermo;
  ledger_.record_clipping(report);
  note_failure(report, state);
  stop_if_failed();
}

void Solver::expand(const Stride& stride) {
  const ThermoReport report = find_expansion(*domain_, state_.arrays(), properties_.arrays(),
                                             keep_after_step(), sound_->arrays().lags(), stride);
  ledger_.record_clipping(report);
  note_failure(report, state_);
  stop_if_failed();
}

/// From `state_` to `next_`. Returns false if the stride proves too long.
bool Solver::convect_in_substeps(const Stride& stride) {
  const StateArrays base = state_.arrays();
  PropertyArrays properties = properties_.arrays();
  properties.frozen_p = base.field(StateArrays::kP);
  const StateArrays middle = work_.arrays();
  const StateArrays result = next_.arrays();
  const FaceVelocities faces = sound_->arrays().velocity();
  const double dt = stride.dt;
  const bool unsteady = domain_->inflows().is_unsteady();
  domain_->inflows().relax(base, dt);

  if (unsteady) update_inflows(state_, clock_.time + 0.5 * dt);
  drift(*domain_, {base, base, result, faces, dt / 3.0}, properties);
  drift(*domain_, {base, result, middle, faces, dt / 2.0}, properties);
  const int substeps = sound_->run_to_middle(stride, base, middle, next_);

  drift(*domain_, {base, middle, result, sound_->carrying(), dt}, properties);
  if (unsteady) update_inflows(state_, stride.end);
  const Strain strain = sound_->run_to_end(stride, base, middle, next_);
  ledger_.record_substeps(substeps + strain.substeps, strain.is_bearable());
  clock_.longest_step = pace_.longest_after(stride, strain, clock_);
  if (!strain.is_bearable()) {
    sound_->forget_faces();
    sound_->begin_step(base);
    renew_properties(state_);
    return false;
  }

  StageReport report =
      carry(*domain_, {base, middle, result, sound_->carrying(), dt}, status_.data());
  report.influx.add(Amounts::kEnergy, sound_->push(result));
  ledger_.record(report, dt);
  return true;
}

/// From `state_` to `next_`.
void Solver::convect_explicitly(const Stride& stride, bool expanding) {
  if (expanding)
    pressurise(block(), state_.arrays(), properties_.arrays(), sound_->arrays().lags(), stride.dt);
  if (domain_->inflows().is_unsteady()) update_inflows(state_, clock_.time + 0.5 * stride.dt);
  convect_three_stages(stride.dt);
  domain_->inflows().relax(state_.arrays(), stride.dt);
  if (!sound_) return;
  sound_->forget_faces();
  const double jolt = greatest_jolt(block(), state_.arrays(), next_.arrays(), properties_.arrays());
  clock_.longest_step = pace_.longest_after(stride, {0.0, ranks_.maximum(jolt), 0}, clock_);
}

/// From `state_` to `next_`, by SSP-RK3 (Gottlieb, Shu and Tadmor, 2001).
void Solver::convect_three_stages(double dt) {
  struct Coefficients {
    const State& input;
    const State& result;
    double weight;
    double share_of_step;
  };
  const PropertyArrays properties = properties_.arrays();

  for (const auto& [input, result, weight, share_of_step] :
       {Coefficients{state_, next_, 1.0, 1.0 / 6.0}, Coefficients{next_, work_, 0.25, 1.0 / 6.0},
        Coefficients{work_, next_, 2.0 / 3.0, 2.0 / 3.0}}) {
    const Stage stage{state_.arrays(), input.arrays(), result.arrays(), weight, dt};
    const StageReport report = convect(*domain_, stage, properties, status_.data());
    if (problem_.flux == FluxForm::kConservative && !sound_) {
      note_failure(complete_from_energy(*domain_, stage.result, properties, Consumer::kConvection),
                   result);
    } else {
      conserve_in_shocks(*domain_, stage, properties, status_.data());
    }
    ledger_.record(report, share_of_step * dt);
  }
}

Keep Solver::keep_after_step() const {
  if (sound_ && problem_.flux == FluxForm::kConservative) return Keep::kEnergy;
  return problem_.conserve_in_flame ? Keep::kEnergyInFlame : Keep::kPressure;
}

IsobaricReport Solver::find_properties(const State& state, Keep keep) {
  const PropertyArrays properties = properties_.arrays();
  if (sound_)
    return complete_at_pressure(*domain_, state.arrays(), properties, keep,
                                sound_->arrays().lags());
  return {complete_from_pressure(*domain_, state.arrays(), properties, keep), {}};
}

/// Makes everything else a function of `time` and of what this state keeps.
IsobaricReport Solver::complete(const State& state, double time, Keep keep) {
  const IsobaricReport report = find_properties(state, keep);
  note_failure(report.thermo, state);
  update_inflows(state, time);
  double diffusion = report.more[IsobaricReport::kDiffusionRate];
  if (problem_.viscous && block().has_variance()) {
    diffusion =
        std::max(diffusion, update_eddy_viscosity(*domain_, state.arrays(), properties_.arrays()));
  }
  std::array most{failure_.empty() ? report.thermo[ThermoReport::kFastestRate] : DBL_MAX,
                  report.more[IsobaricReport::kFlowRate], diffusion,
                  report.more[IsobaricReport::kFastestSound]};
  ranks_.maximum(most.data(), most.size());
  if (most[0] == DBL_MAX) stop_if_failed();
  pace_.set({most[0], most[1], most[2], most[3]});
  return report;
}

void Solver::update_inflows(const State& state, double time) {
  try {
    domain_->inflows().set_time(time);
  } catch (const InputError& error) {
    if (failure_.empty()) failure_ = error.what();
  }
  domain_->inflows().update(state.arrays());
}

/// As if the flow had always been what it is now.
void Solver::settle_boundaries() {
  domain_->inflows().settle(state_.arrays());
  domain_->outlets().settle(state_.arrays());
}

void Solver::ignite_if_due() {
  if (!problem_.ignition || clock_.ignited || clock_.time < problem_.ignition->time) return;
  Amounts entered = Amounts::empty();
  entered.add_scaled(-1.0, held());
  ranks_.together([&] {
    FieldSet state = download_state(block(), state_);
    ignite(*domain_, *problem_.ignition, state);
    upload_state(block(), state, state_);
  });
  ledger_.record(complete(state_, clock_.time, Keep::kPressure).thermo);
  entered.add_scaled(1.0, held());
  ledger_.record(entered);
  clock_.ignited = true;
}

void Solver::note_failure(const ThermoReport& report, const State& state) {
  const double cell = report[ThermoReport::kUnphysicalCell];
  if (cell < 0.0 || !failure_.empty()) return;
  failure_ =
      describe_failure(*domain_, clock_, static_cast<Index>(cell), state_, state, properties_);
}

void Solver::stop_if_failed() {
  const std::optional<int> first = ranks_.first_rank_where(!failure_.empty());
  if (!first) return;
  std::string message = std::exchange(failure_, {});
  ranks_.broadcast(message, *first);
  // For the output of the last good state.
  find_properties(state_, keep_all());
  throw UnphysicalFlow(message);
}

StepRecord Solver::last_step() {
  const Survey survey = observer().survey();
  StepRecord record = ledger_.last_step(held(), survey[Survey::kTStray]);
  record.two_phase_cells = ranks_.sum(survey[Survey::kTwoPhaseCells]);
  if (!loads_) loads_.emplace(block());
  const bool carried = sound_ && sound_->has_faces();
  loads_->measure(*domain_, state_.arrays(), properties_.arrays(),
                  {status_.data(), carried ? sound_->arrays().velocity() : FaceVelocities{}},
                  ranks_, record);
  return record;
}

FieldSet Solver::fields(const Observables& observables) {
  const Box all = problem_.mesh.cells();
  const bool is_explicit = keep_after_step() != Keep::kEnergy && !(sound_ && sound_->has_faces());
  if (clock_.lag <= 0.0 || !is_explicit) return observer().fields(observables, all);
  const double lag = std::exchange(clock_.lag, 0.0);  // as in `step`
  diffuse_at_density(std::min(lag, kMostCatchingUp * pace_.explicit_step()));
  clock_.lag = lag;
  FieldSet result =
      Observer(*domain_, next_.arrays(), properties_.arrays(), work_).fields(observables, all);
  complete(state_, clock_.time, keep_all());
  return result;
}

}  // namespace cryoflame
