// What can be asked of a flow. None of it changes the flow's course.
#pragma once

#include "core/results/averages.hpp"
#include "core/results/boundary_loads.hpp"
#include "core/results/chamber_gauge.hpp"
#include "core/results/wall_profiles.hpp"
#include "core/stepping/stepper.hpp"

namespace cryoflame {

/// It writes only ghost cells, the flow's scratch space and its own sums. The flow and its stepper
/// must outlive it. What is not a plain accessor is collective.
class Diagnostics {
 public:
  Diagnostics(const Flow& flow, const Stepper& stepper);

  /// The fields at the present time.
  void stream_fields(const Observables& observables,
                     const std::function<void(const FieldStream&)>& take) const;

  /// The same, all on the host at once.
  FieldSet fields(const Observables& observables) const;

  /// Far cheaper than `fields`, but diffusion and reaction are the clock's `split_offset` behind.
  Observer observer() const;

  RunStatistics statistics() const;
  ConservationErrors conservation_errors() const { return flow_.ledger.errors(flow_.held()); }

  /// With the extremes since it was last asked.
  StepRecord last_step();

  const std::optional<Averages>& averages() const { return averages_; }

  /// Over the window of the averages, or at the present time if that is empty.
  std::vector<WallProfile> wall_profiles() const;

  // The solver tells it of these.
  void begin();
  void note_new_state() { since_last_.include(flow_.ledger.extremes()); }
  void note_step();
  void save(Checkpoint& checkpoint) const;
  void restore(const Checkpoint& checkpoint);

 private:
  const WallExchange* measure_walls() const;

  const Flow& flow_;
  const Stepper& stepper_;
  std::optional<Averages> averages_;
  std::optional<BoundaryLoads> loads_;
  WallProfiles wall_profiles_;
  std::optional<ChamberGauge> chamber_;
  Extremes since_last_;  // on this rank
  double T_stray_ = 0.0;
};

}  // namespace cryoflame
