#include "core/stepping/step_control.hpp"

namespace cryoflame {
namespace {

constexpr double kCourant = 0.8;         // at a CFL number of one
constexpr double kMostCourant = 0.9;     // at any; past one, first order is no longer bounded
constexpr double kNonlinearity = 0.03;   // a shock of Mach 1.1 has twice this in an explicit step
constexpr double kMostSoundSteps = 200;  // in a fluid at rest
constexpr double kMostCycles = 4;        // of diffusion
constexpr double kWorthwhile = 1.5;      // times the explicit step
constexpr double kGrowth = 1.2;
constexpr double kEvenSteps = 24;

// The share of a volume discrepancy that is made up in a step of the flow, or in so many of sound
// if that is more.
constexpr double kRelaxed = 0.4;
constexpr double kFewestRelaxing = 8;

}  // namespace

bool StepCheck::passes() const {
  return courant <= 1.0 && nonlinearity <= 3.0 * kNonlinearity && !is_too_fast;
}

StepControl::StepControl(const Problem& problem, double sound_ends)
    : problem_(problem), sound_ends_(sound_ends) {
  problem.for_each_patch([&](const Patch& patch, int /*axis*/, int /*side*/) {
    has_steered_boundary_ = has_steered_boundary_ || patch.non_reflecting;
  });
}

double StepControl::courant() const { return std::min(kCourant * problem_.cfl, kMostCourant); }

// It is a share of the fastest sound's speed: with a cell's own, pressure bursts where the fluid is
// soft. Friction comes a step late, and in a narrow, viscous channel it would feed the waves whose
// period is about a step, so it is greater there.
double StepControl::damping(double dt) const {
  constexpr double kLeast = 0.1;
  constexpr double kAgainstFriction = 0.004;
  const double cells_crossed = dt * rates_.sound / problem_.mesh.dimension;
  const double friction = dt * rates_.diffusion;
  return std::max(kLeast,
                  kAgainstFriction * cells_crossed * std::min(friction, std::sqrt(friction)));
}

double StepControl::explicit_step() const {
  return problem_.cfl / std::max(rates_.sound, rates_.diffusion);
}

double StepControl::flow_step() const {
  if (!problem_.may_take_substeps() || rates_.diffusion > rates_.sound) return explicit_step();
  if (rates_.is_sonic && !is_worth_it_if_sonic()) return explicit_step();
  const double slow = std::max(rates_.sound / kMostSoundSteps, rates_.diffusion / most_cycles());
  const double step = std::min(courant() / rates_.flow, problem_.cfl / slow);
  // A non-reflecting boundary steers once a step, at a rate that the mesh's length sets.
  if (problem_.sound != SoundScheme::kAuto || !has_steered_boundary_) return step;
  return std::min(step, 0.5 * problem_.longest_extent() / rates_.fastest_sound);
}

// Sub-steps are less accurate in a nozzle, so there they must halve the run's time. The double flux
// would not keep its energy.
bool StepControl::is_worth_it_if_sonic() const {
  constexpr double kLeast = 2.5;  // times the explicit step
  return problem_.flux == FluxForm::kConservative &&
         (problem_.sound != SoundScheme::kAuto ||
          courant() / rates_.flow > kLeast * explicit_step());
}

// Pressure acts only between the cycles, so a creeping flow would slip along its walls.
double StepControl::most_cycles() const {
  if (problem_.sound != SoundScheme::kAuto || rates_.diffusion == 0.0) return kMostCycles;
  return std::clamp(8.0 * kMostCycles * (rates_.flow / rates_.diffusion), 1.0, kMostCycles);
}

double StepControl::longest_step(const Clock& clock) const {
  if (clock.time < sound_ends_) return explicit_step();
  const double longest = std::min(flow_step(), clock.longest_step);
  return longest > kWorthwhile * explicit_step() ? longest : explicit_step();
}

StepLimit StepControl::limit(const Clock& clock) const {
  const double step = longest_step(clock);
  if (step == explicit_step())
    return rates_.diffusion > rates_.sound ? StepLimit::kDiffusion : StepLimit::kSound;
  if (step < 0.8 * flow_step()) return StepLimit::kStrongWaves;  // or else the flow's own change
  if (flow_step() == courant() / rates_.flow) return StepLimit::kFlow;
  return rates_.diffusion / most_cycles() > rates_.sound / kMostSoundSteps ? StepLimit::kDiffusion
                                                                           : StepLimit::kSound;
}

TimeStep StepControl::plan(const Clock& clock, double latest) const {
  const double shortest = explicit_step();
  const double longest = longest_step(clock);
  const bool in_substeps = longest > shortest;
  const double planned =
      in_substeps ? std::min(longest, kGrowth * std::max(clock.planned_step, shortest)) : shortest;
  const bool lands = clock.time + planned >= latest;
  double dt = lands ? latest - clock.time : planned;
  // A few even steps to land, rather than long ones and a sliver.
  const double steps_left = std::ceil((latest - clock.time) / planned);
  if (in_substeps && !lands && steps_left <= kEvenSteps) dt = (latest - clock.time) / steps_left;
  // Over a sliver of a step, the same shares would be a blow.
  return {dt,
          lands ? latest : clock.time + dt,
          planned,
          in_substeps,
          std::min(2.0 * dt / std::max(planned, clock.planned_step), 1.0),
          kRelaxed * dt / std::max(flow_step(), kFewestRelaxing * shortest),
          rates_.fastest_sound,
          damping(dt) * rates_.fastest_sound};
}

bool StepControl::has_outrun(const TimeStep& step) const {
  constexpr double kUnstable = 1.5;  // the CFL number; the central scheme's limit is 1.26
  return problem_.flux == FluxForm::kConservative && !step.in_substeps &&
         step.dt * rates_.sound > kUnstable;
}

// A step past the stable one is the user's own choice, and repeats would only hide that it fails.
bool StepControl::may_repeat(const TimeStep& step) const {
  constexpr int kMostRepeats = 10;
  return problem_.cfl <= 1.0 && step.repeats < kMostRepeats;
}

TimeStep StepControl::repeated(TimeStep step, const Clock& clock) const {
  step.planned = step.dt = std::min(0.5 * step.dt, explicit_step());
  step.end = clock.time + step.dt;
  step.in_substeps = false;
  ++step.repeats;
  return step;
}

bool StepControl::has_stalled(const Clock& clock) const {
  constexpr double kVanishing = 1e-3 / kMostSoundSteps;
  return explicit_step() * static_cast<double>(clock.step) < kVanishing * clock.time;
}

double StepControl::longest_after(const TimeStep& step, const StepCheck& check,
                                  const Clock& clock) const {
  if (check.is_too_fast) return explicit_step();
  // A sliver of a step sees every ripple of pressure as a trend.
  if (check.passes() && step.dt < 0.5 * step.planned) return clock.longest_step;
  // The first ones after explicit steps settle the faces' velocities.
  if (check.passes() && step.in_substeps && problem_.sound == SoundScheme::kAuto &&
      step.planned < kWorthwhile * explicit_step())
    return clock.longest_step;
  constexpr double kFree = 1e-6;
  const double longest =
      step.dt / std::max({check.courant / courant(), check.nonlinearity / kNonlinearity, kFree});
  // What an explicit step shows of that is only a guess, so sub-steps are not tried again at once.
  constexpr double kRecovery = 1.05;
  if (step.in_substeps || problem_.sound != SoundScheme::kAuto) return longest;
  return std::min(longest, kRecovery * std::clamp(clock.longest_step, step.planned, 1.0 / kFree));
}

int StepControl::diffusion_cycles(double span) const {
  constexpr double kMost = 1e3;
  return static_cast<int>(std::clamp(std::ceil(span * rates_.diffusion), 1.0, kMost));
}

// A wave's rate of decay is off by (k dx)^2/12 for its differences, and by (k dx)^2 D dt/(2 dx^2)
// for Euler's step. Under this share of the stable step, the second is a twentieth of the first.
// The choice is the same at any shorter step, so that a study of those sees a single method.
DiffusionMethod StepControl::diffusion_method(double planned) const {
  constexpr double kSlow = 1.0 / 30.0;
  if (problem_.diffuses_by_heun) return DiffusionMethod::kHeun;
  return rates_.diffusion * planned < kSlow * std::min(problem_.cfl, 1.0) ? DiffusionMethod::kEuler
                                                                          : DiffusionMethod::kHeun;
}

}  // namespace cryoflame
