#include "core/solver.hpp"

#include <fmt/core.h>

#include <utility>

#include "core/convection.hpp"
#include "core/diffusion.hpp"
#include "core/reaction.hpp"
#include "core/setup_checks.hpp"

namespace cryoflame {
namespace {

std::unique_ptr<Domain> make_domain(const Problem& problem, const Table& table,
                                    const Communicator& ranks, const ParallelOptions& options) {
  std::unique_ptr<Domain> domain;
  ranks.together([&] { domain = std::make_unique<Domain>(problem, table, ranks, options); });
  return domain;
}

State make_state(const Block& block) {
  return {"state", StateArrays::variables(block.dimension()), block.field_size()};
}

double value_at(const Kokkos::View<double*>& field, Index cell) {
  double value = 0.0;
  Kokkos::deep_copy(value, Kokkos::subview(field, cell));
  return value;
}

std::string describe_state(const Block& block, const State& state, Index cell) {
  const auto value = [&](int variable) { return value_at(state.view(variable), cell); };
  const double rho = value(StateArrays::kRho);
  std::string text =
      fmt::format("rho = {:g} kg/m^3, p = {:g} Pa, Z = {:g}, C = {:g}", rho, value(StateArrays::kP),
                  value(StateArrays::kRhoZ) / rho, value(StateArrays::kRhoC) / rho);
  for (int d = 0; d < block.dimension(); ++d) {
    text += fmt::format(", {} = {:g} m/s", kVelocityNames[d], value(StateArrays::kVelocity + d));
  }
  return text;
}

}  // namespace

Solver::Solver(const Problem& problem, const Table& table, const Communicator& ranks,
               const ParallelOptions& options)
    : problem_(problem),
      ranks_(ranks),
      domain_(make_domain(problem, table, ranks, options)),
      state_(make_state(block())),
      next_(make_state(block())),
      work_(make_state(block())),
      properties_("properties", PropertyArrays::kVariables, block().field_size()),
      status_("cell status", block().field_size()),
      fluid_cells_(check_regions(block(), ranks)) {
  ranks_.together([&] { upload_state(block(), initial_state(*domain_), state_); });
  record(complete(state_));
  ignite_if_due();
  const Amounts held = held_amounts(block(), state_.arrays());
  own_.initial_mass = held[Amounts::kMass];
  own_.initial_energy = held[Amounts::kEnergy];
  own_.energy_scale = held[Amounts::kEnergyMagnitude];
  own_.mass_entered = own_.energy_entered = 0.0;
}

// Strang splitting puts half a step of diffusion and reaction on each side of convection. The
// closing half of one step and the opening half of the next are taken as one, at half the cost.
void Solver::step(double latest) {
  if (problem_.ignition && !clock_.ignited) latest = std::min(latest, problem_.ignition->time);
  const bool lands = clock_.time + stable_step() >= latest;
  const double dt = lands ? latest - clock_.time : stable_step();

  // Should the step fail, `state_` is the last good state as it stands.
  const double lag = std::exchange(clock_.lag, 0.0);
  const bool split = problem_.viscous || domain_->table().on_host().reacts();
  if (split) {
    record(diffuse_and_react(lag + 0.5 * dt));
    std::swap(state_, next_);
  }
  convect_three_stages(dt);
  record(complete(next_, problem_.conserve_in_flame ? Keep::kEnergyInFlame : Keep::kPressure));
  std::swap(state_, next_);

  ++clock_.step;
  clock_.time = lands ? latest : clock_.time + dt;
  clock_.lag = split ? 0.5 * dt : 0.0;
  ignite_if_due();
}

/// From `state_` to `next_`. Heun's method, with the source integrated exactly in its middle.
Amounts Solver::diffuse_and_react(double dt) {
  const StateArrays start = state_.arrays();
  const StateArrays result = next_.arrays();
  const StateArrays predicted = work_.arrays();
  const PropertyArrays properties = properties_.arrays();
  Amounts entered = Amounts::empty();
  if (problem_.viscous) {
    entered.add_scaled(0.5 * dt,
                       predict_diffusion(*domain_, start, properties, dt, result, predicted));
    react(*domain_, result, dt, predicted);
    note_failure(complete_from_energy(*domain_, predicted, properties, Consumer::kDiffusion),
                 work_);
    entered.add_scaled(0.5 * dt, correct_diffusion(*domain_, predicted, properties, dt, result));
  } else {
    next_.copy_from(state_);
    react(*domain_, result, dt, std::nullopt);
  }
  note_failure(complete_from_energy(*domain_, result, properties, Consumer::kConvection), next_);
  stop_if_failed();
  return entered;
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
    }
    own_.flagged_faces += report.flagged_faces;
    own_.corrected_cells += report.corrected_cells;
    own_.mass_entered += share_of_step * dt * report.influx[Amounts::kMass];
    own_.energy_entered += share_of_step * dt * report.influx[Amounts::kEnergy];
  }
}

/// Makes everything else a function of this state's rho, u, p, Z and C alone.
ThermoReport Solver::complete(const State& state, Keep keep) {
  const ThermoReport report =
      complete_from_pressure(*domain_, state.arrays(), properties_.arrays(), keep);
  note_failure(report, state);
  fastest_rate_ = ranks_.maximum(failure_.empty() ? report[ThermoReport::kFastestRate] : DBL_MAX);
  if (fastest_rate_ == DBL_MAX) stop_if_failed();
  domain_->boundaries().update(state.arrays());
  return report;
}

void Solver::ignite_if_due() {
  if (!problem_.ignition || clock_.ignited || clock_.time < problem_.ignition->time) return;
  Amounts entered = Amounts::empty();
  entered.add_scaled(-1.0, held_amounts(block(), state_.arrays()));
  ranks_.together([&] {
    FieldSet state = download_state(block(), state_);
    ignite(*domain_, *problem_.ignition, state);
    upload_state(block(), state, state_);
  });
  record(complete(state_));
  entered.add_scaled(1.0, held_amounts(block(), state_.arrays()));
  record(entered);
  clock_.ignited = true;
}

void Solver::note_failure(const ThermoReport& report, const State& state) {
  const double cell = report[ThermoReport::kUnphysicalCell];
  if (cell < 0.0 || !failure_.empty()) return;
  const auto index = static_cast<Index>(cell);
  failure_ = fmt::format(
      "the flow became unphysical in step {}, from t = {:g} s, at {}: T = {:g} K, {} (before: {})",
      clock_.step + 1, clock_.time,
      problem_.mesh.describe(block().centre(block().coordinates(index))),
      value_at(properties_.view(PropertyArrays::kT), index), describe_state(block(), state, index),
      describe_state(block(), state_, index));
}

void Solver::stop_if_failed() {
  const double first_rank = -ranks_.maximum(failure_.empty() ? -ranks_.size() : -ranks_.rank());
  if (first_rank == ranks_.size()) return;
  std::string message = std::exchange(failure_, {});
  ranks_.broadcast(message, static_cast<int>(first_rank));
  complete_from_pressure(*domain_, state_.arrays(), properties_.arrays(),
                         Keep::kPressure);  // for its output
  throw UnphysicalFlow(message);
}

void Solver::record(const ThermoReport& report) {
  own_.cells_outside_table += report[ThermoReport::kOutsideTable];
  own_.cells_inside_spinodal += report[ThermoReport::kInsideSpinodal];
  own_.T_min = std::min(own_.T_min, -report[ThermoReport::kMinusLowestT]);
  own_.T_max = std::max(own_.T_max, report[ThermoReport::kHighestT]);
  own_.p_min = std::min(own_.p_min, -report[ThermoReport::kMinusLowestP]);
  own_.p_max = std::max(own_.p_max, report[ThermoReport::kHighestP]);
}

void Solver::record(const Amounts& entered) {
  own_.mass_entered += entered[Amounts::kMass];
  own_.energy_entered += entered[Amounts::kEnergy];
}

FieldSet Solver::fields(const std::vector<NamedSpecies>& species) {
  if (clock_.lag == 0.0) return output_fields(*domain_, state_, properties_, species);
  const double lag = std::exchange(clock_.lag, 0.0);  // as in `step`
  diffuse_and_react(lag);
  clock_.lag = lag;
  FieldSet result = output_fields(*domain_, next_, properties_, species);
  complete(state_);
  return result;
}

RunStatistics Solver::statistics() const {
  RunStatistics all = own_;
  for_each_statistic(all, [&](const char* /*name*/, double& value) { value = ranks_.sum(value); });
  all.T_min = -ranks_.maximum(-own_.T_min);
  all.T_max = ranks_.maximum(own_.T_max);
  all.p_min = -ranks_.maximum(-own_.p_min);
  all.p_max = ranks_.maximum(own_.p_max);
  return all;
}

ConservationErrors Solver::conservation_errors() const {
  const RunStatistics all = statistics();
  const Amounts held = ranks_.joined(held_amounts(block(), state_.arrays()));
  const double mass_added = held[Amounts::kMass] - all.initial_mass - all.mass_entered;
  const double energy_added = held[Amounts::kEnergy] - all.initial_energy - all.energy_entered;
  return {std::abs(mass_added) / all.initial_mass, std::abs(energy_added) / all.energy_scale,
          energy_added};
}

Checkpoint Solver::checkpoint() const {
  return {clock_, statistics(), download_state(block(), state_)};
}

void Solver::restore(const Checkpoint& checkpoint) {
  clock_ = checkpoint.clock;
  own_ = ranks_.is_root() ? checkpoint.statistics : RunStatistics();
  upload_state(block(), checkpoint.state, state_);
  complete(state_);
  ignite_if_due();
}

}  // namespace cryoflame
