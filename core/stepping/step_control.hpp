// The length of each step, and whether sound takes sub-steps in it.
#pragma once

#include "core/problem/problem.hpp"
#include "core/problem/run_record.hpp"

namespace cryoflame {

/// The greatest over all ranks. A rate is the inverse of a time step at a CFL number of one [1/s].
struct Rates {
  double sound = 0.0;  // with the explicit scheme, this covers diffusion too
  double flow = 0.0;
  double diffusion = 0.0;
  double fastest_sound = 0.0;  // [m/s]
  bool is_sonic = false;       // some cell's flow
};

/// The plan of one step.
struct TimeStep {
  double dt;
  double end;      // the time after it
  double planned;  // its length, if it had not to land on some time
  bool in_substeps;
  double nudging;  // the share of the way that faces go towards their cells' velocity
  double relaxed;  // the share of its volume discrepancy that a cell makes up
  double fastest_sound;
  double damping_speed;  // times a cell's width, the coefficient of divergence damping
  int repeats = 0;       // how often it has been given up after convection

  bool is_first_order() const { return repeats > 1; }
};

/// How hard a step worked the fluid, over all ranks.
struct StepCheck {
  double courant;  // the greatest share of a cell that left it
  double nonlinearity;
  int substeps;
  bool is_too_fast = false;  // for sub-steps, as before a standing shock

  /// If not, the step must be taken again.
  bool passes() const;
};

enum class StepLimit { kSound, kDiffusion, kFlow, kStrongWaves };

enum class DiffusionMethod { kEuler, kHeun };

class StepControl {
 public:
  /// Diffusion and reaction catch up by no more than this many steps at a time.
  static constexpr double kMostCatchingUp = 2.0;

  /// Until `sound_ends` [s], it takes no sub-steps.
  StepControl(const Problem& problem, double sound_ends);

  void set(const Rates& rates) { rates_ = rates; }
  const Rates& rates() const { return rates_; }

  /// [s]
  double explicit_step() const;

  /// What the next step may grow to.
  double longest_step(const Clock& clock) const;

  /// What sets that.
  StepLimit limit(const Clock& clock) const;

  /// It ends at `latest` or before.
  TimeStep plan(const Clock& clock, double latest) const;

  /// Whether an explicit step left waves so fast that it cannot have been stable.
  bool has_outrun(const TimeStep& step) const;

  bool may_repeat(const TimeStep& step) const;

  /// An explicit step in its place, at most half as long.
  TimeStep repeated(TimeStep step, const Clock& clock) const;

  /// Whether the step is now a vanishing share of the run's mean.
  bool has_stalled(const Clock& clock) const;

  /// The longest step that may follow this one, or replace it.
  double longest_after(const TimeStep& step, const StepCheck& check, const Clock& clock) const;

  /// How many turns of Heun's method diffusion needs over `span`.
  int diffusion_cycles(double span) const;

  /// For steps that are planned to be so long [s].
  DiffusionMethod diffusion_method(double planned) const;

 private:
  /// That of sub-steps if nothing but the present flow limits it, or else the explicit one.
  double flow_step() const;

  bool is_worth_it_if_sonic() const;
  double most_cycles() const;  // of diffusion, in a step
  double courant() const;
  double damping(double dt) const;

  const Problem& problem_;
  double sound_ends_;
  bool has_steered_boundary_ = false;
  Rates rates_;
};

}  // namespace cryoflame
