#include "core/results/diagnostics.hpp"

#include <utility>

namespace cryoflame {

Diagnostics::Diagnostics(const Flow& flow, const Stepper& stepper)
    : flow_(flow), stepper_(stepper), wall_profiles_(*flow.domain, flow.ranks) {
  if (flow.problem.chamber) chamber_.emplace(flow.block(), flow.ranks);
  if (flow.problem.averaging) averages_.emplace(*flow.problem.averaging, flow.block());
}

Observer Diagnostics::observer() const {
  return {*flow_.domain, flow_.state.arrays(), flow_.properties.arrays(), flow_.scratch};
}

// The closing half of Strang's splitting is taken on a copy.
void Diagnostics::stream_fields(const Observables& observables,
                                const std::function<void(const FieldStream&)>& take) const {
  const Box all = flow_.problem.mesh.cells();
  if (flow_.clock.split_offset > 0.0 && stepper_.splits_at_density()) {
    const Properties properties = make_properties(flow_.block());
    properties.copy_from(flow_.properties);
    const double span = std::min(flow_.clock.split_offset,
                                 StepControl::kMostCatchingUp * stepper_.control().explicit_step());
    bool failed = false;
    diffuse_at_density(
        flow_, properties.arrays(), span, DiffusionMethod::kHeun,
        [&](const Later& cell, const State&) { failed = failed || cell.get() >= 0.0; });
    // If that fails, the next step will, and say why. These are then the last good fields.
    if (!flow_.ranks.first_rank_where(failed)) {
      return take(Observer(*flow_.domain, flow_.next.arrays(), properties.arrays(), flow_.scratch)
                      .fields(observables, all));
    }
  }
  take(observer().fields(observables, all));
}

FieldSet Diagnostics::fields(const Observables& observables) const {
  FieldSet result;
  stream_fields(observables, [&](const FieldStream& stream) { result = stream.fetch_all(); });
  return result;
}

RunStatistics Diagnostics::statistics() const {
  RunStatistics all = flow_.ledger.statistics();
  all.T_stray = std::max(all.T_stray, T_stray_);
  return all;
}

StepRecord Diagnostics::last_step() {
  const Communicator& ranks = flow_.ranks;
  const Survey survey = observer().survey();
  StepRecord record = flow_.ledger.last_step(flow_.held());
  record.T_stray = ranks.maximum(survey[Survey::kTStray]);
  T_stray_ = std::max(flow_.problem.is_steady ? 0.0 : T_stray_, record.T_stray);
  record.statistics = statistics();
  const Extremes own = std::exchange(since_last_, {});
  record.since_last = {ranks.maximum(own.T_max), ranks.minimum(own.p_min), ranks.maximum(own.p_max),
                       ranks.maximum(own.largest_discrepancy)};
  record.two_phase_cells = ranks.sum(survey[Survey::kTwoPhaseCells]);
  record.hot_stray = std::max(ranks.maximum(survey[Survey::kHotStray]), 0.0);
  record.heat_content = ranks.sum(survey[Survey::kHeatContent]);
  record.flame_rise = std::max(ranks.maximum(survey[Survey::kFlameRise]), 0.0);
  if (chamber_) chamber_->measure(observer(), record.chamber.emplace());
  record.heat_release = ranks.sum(observer().heat_release());
  std::optional<FaceLoads> faces = stepper_.loads();
  if (!faces) {
    if (!loads_) loads_.emplace(*flow_.domain);
    faces = loads_->measure(*flow_.domain, flow_.state.arrays(), flow_.properties.arrays(),
                            {flow_.status.data(), stepper_.face_velocities()});
  }
  record_loads(*flow_.domain, *faces, ranks, record);
  return record;
}

const WallExchange* Diagnostics::measure_walls() const {
  const bool resists = stepper_.walls_resist();
  return flow_.domain->measure_walls(flow_.state.arrays(), flow_.properties.arrays(), resists)
      .data();
}

std::vector<WallProfile> Diagnostics::wall_profiles() const {
  return wall_profiles_.profiles(measure_walls());
}

void Diagnostics::begin() {
  if (averages_) averages_->begin(flow_.clock.time);
  wall_profiles_.begin();
}

void Diagnostics::note_step() {
  note_new_state();
  if (!averages_ || !averages_->is_due(flow_.clock)) return;
  wall_profiles_.add(measure_walls(), flow_.clock.time - averages_->window().to);
  averages_->add(observer(), flow_.state.arrays(), flow_.clock.time);
}

void Diagnostics::save(Checkpoint& checkpoint) const {
  if (averages_) averages_->save(checkpoint);
  if (!checkpoint.window.is_empty()) checkpoint.wall_sums = wall_profiles_.save();
}

void Diagnostics::restore(const Checkpoint& checkpoint) {
  if (averages_) averages_->restore(checkpoint);
  const bool goes_on = averages_ && !averages_->window().is_empty();
  wall_profiles_.restore(goes_on ? checkpoint.wall_sums : std::vector<double>());
  since_last_ = {};
  T_stray_ = 0.0;
}

}  // namespace cryoflame
