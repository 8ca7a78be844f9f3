#include "core/solver.hpp"

#include <utility>

#include "core/problem/patches.hpp"
#include "core/results/failure.hpp"
#include "core/scheme/diffusion.hpp"
#include "core/scheme/eddy_viscosity.hpp"
#include "core/scheme/reaction.hpp"
#include "core/scheme/shocks.hpp"
#include "core/start/setup_checks.hpp"

namespace cryoflame {
namespace {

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
      ledger_(ranks),
      fluid_cells_(check_regions(block(), ranks)) {
  if (problem.averaging) averages_.emplace(*problem.averaging, block());
}

std::int64_t Solver::start(const StateProfiles& initial) {
  double clipped = 0.0;
  ranks_.together(
      [&] { upload_state(block(), initial_state(*domain_, initial, clipped), state_); });
  settle_boundaries();
  ledger_.record(complete(state_, clock_.time));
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
  complete(state_, clock_.time);
  ignite_if_due();
}

Checkpoint Solver::checkpoint() const {
  Checkpoint checkpoint{clock_, statistics(), download_state(block(), state_), {}};
  domain_->inflows().save(checkpoint.state);
  domain_->outlets().save(checkpoint.state);
  if (averages_) averages_->save(checkpoint);
  return checkpoint;
}

// Strang splitting puts half a step of diffusion and reaction on each side of convection. The
// closing half of one step and the opening half of the next are taken as one, at half the cost.
void Solver::step(double latest) {
  if (problem_.ignition && !clock_.ignited) latest = std::min(latest, problem_.ignition->time);
  const bool lands = clock_.time + stable_step() >= latest;
  const double dt = lands ? latest - clock_.time : stable_step();
  const double end = lands ? latest : clock_.time + dt;
  ledger_.begin_step();

  // Should the step fail, `state_` is the last good state as it stands.
  const double lag = std::exchange(clock_.lag, 0.0);
  const bool split = problem_.viscous || domain_->table().on_host().reacts();
  Exchange exchange;
  if (split) {
    exchange = diffuse_and_react(lag + 0.5 * dt);
    ledger_.record(exchange.entered);
    ledger_.record_clipping(exchange.thermo);
    std::swap(state_, next_);
  }
  if (domain_->inflows().is_unsteady()) update_inflows(state_, clock_.time + 0.5 * dt);
  convect_three_stages(dt);
  domain_->inflows().relax(state_.arrays(), dt);
  ledger_.record(
      complete(next_, end, problem_.conserve_in_flame ? Keep::kEnergyInFlame : Keep::kPressure));
  domain_->outlets().relax(next_.arrays(), properties_.arrays(), dt);
  ledger_.record_step(dt, exchange.wall_heat);
  std::swap(state_, next_);

  clock_ = {clock_.step + 1, end, split ? 0.5 * dt : 0.0, clock_.ignited};
  if (averages_ && averages_->is_due(clock_)) averages_->add(observer(), state_.arrays(), end);
  ignite_if_due();
}

/// From `state_` to `next_`. Heun's method, with the source integrated exactly in its middle.
Solver::Exchange Solver::diffuse_and_react(double dt) {
  const StateArrays start = state_.arrays();
  const StateArrays result = next_.arrays();
  const StateArrays predicted = work_.arrays();
  const PropertyArrays properties = properties_.arrays();
  Exchange exchange;
  const auto add = [&](const DiffusiveInflux& influx) {
    exchange.entered.add_scaled(0.5 * dt, influx.total);
    exchange.wall_heat -= 0.5 * influx.wall_heat;
  };
  if (problem_.viscous) {
    add(predict_diffusion(*domain_, start, properties, dt, result, predicted));
    react(*domain_, result, dt, predicted);
    note_failure(complete_from_energy(*domain_, predicted, properties, Consumer::kDiffusion),
                 work_);
    add(correct_diffusion(*domain_, predicted, properties, dt, result));
  } else {
    next_.copy_from(state_);
    react(*domain_, result, dt, std::nullopt);
  }
  exchange.thermo = complete_from_energy(*domain_, result, properties, Consumer::kConvection);
  note_failure(exchange.thermo, next_);
  stop_if_failed();
  return exchange;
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
    if (problem_.flux == FluxForm::kConservative) {
      note_failure(complete_from_energy(*domain_, stage.result, properties, Consumer::kConvection),
                   result);
    } else {
      conserve_in_shocks(*domain_, stage, properties, status_.data());
    }
    ledger_.record(report, share_of_step * dt);
  }
}

/// Makes everything else a function of `time` and this state's rho, u, p and composition alone.
ThermoReport Solver::complete(const State& state, double time, Keep keep) {
  const PropertyArrays properties = properties_.arrays();
  const ThermoReport report = complete_from_pressure(*domain_, state.arrays(), properties, keep);
  note_failure(report, state);
  update_inflows(state, time);
  double rate = report[ThermoReport::kFastestRate];
  if (problem_.viscous && block().has_variance()) {
    rate = std::max(rate, update_eddy_viscosity(*domain_, state.arrays(), properties));
  }
  fastest_rate_ = ranks_.maximum(failure_.empty() ? rate : DBL_MAX);
  if (fastest_rate_ == DBL_MAX) stop_if_failed();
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
  ledger_.record(complete(state_, clock_.time));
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
  complete_from_pressure(*domain_, state_.arrays(), properties_.arrays(), Keep::kPressure);
  throw UnphysicalFlow(message);
}

StepRecord Solver::last_step() {
  const Survey survey = observer().survey();
  StepRecord record = ledger_.last_step(held(), survey[Survey::kTStray]);
  record.two_phase_cells = ranks_.sum(survey[Survey::kTwoPhaseCells]);
  if (!loads_) loads_.emplace(block());
  loads_->measure(*domain_, state_.arrays(), properties_.arrays(), status_.data(), ranks_, record);
  return record;
}

FieldSet Solver::fields(const Observables& observables) {
  const Box all = problem_.mesh.cells();
  if (clock_.lag == 0.0) return observer().fields(observables, all);
  const double lag = std::exchange(clock_.lag, 0.0);  // as in `step`
  diffuse_and_react(lag);
  clock_.lag = lag;
  FieldSet result =
      Observer(*domain_, next_.arrays(), properties_.arrays(), work_).fields(observables, all);
  complete(state_, clock_.time);
  return result;
}

}  // namespace cryoflame
