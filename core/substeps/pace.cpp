#include "core/substeps/pace.hpp"

#include <cstdlib>
namespace cryoflame {
namespace {
double knob(const char* name, double value) {
  const char* text = std::getenv(name);
  return text ? std::atof(text) : value;
}

const double kCourant = knob("COURANT", 0.8);  // at a CFL number of one
constexpr double kMostCourant = 0.9;           // at any; past one, first order is no longer bounded
const double kJolt = knob("JOLT", 0.04);  // a shock of Mach 1.1 has twice this in an explicit step
constexpr double kMostSoundSteps = 200;   // in a fluid at rest
constexpr double kMostCycles = 4;         // of diffusion
constexpr double kWorthwhile = 1.5;       // times the explicit step
constexpr double kGrowth = 1.2;

// The share of a lag that is made up in a step of the flow, or in so many of sound if that is more.
const double kRelaxed = knob("RELAX", 0.4);
constexpr double kFewestRelaxing = 8;

}  // namespace

bool Strain::is_bearable() const { return courant <= 1.0 && jolt <= 3.0 * kJolt; }

double Pace::courant() const { return std::min(kCourant * problem_.cfl, kMostCourant); }

double Pace::explicit_step() const {
  return problem_.cfl / std::max(rates_.sound, rates_.diffusion);
}

double Pace::flow_step() const {
  if (problem_.sound == SoundScheme::kExplicit || rates_.diffusion > rates_.sound)
    return explicit_step();
  const double slow = std::max(rates_.sound / kMostSoundSteps, rates_.diffusion / kMostCycles);
  const double step = std::min(courant() / rates_.flow, problem_.cfl / slow);
  return step > kWorthwhile * explicit_step() ? step : explicit_step();
}

Stride Pace::plan(const Clock& clock, double latest) const {
  const double shortest = explicit_step();
  const double longest = std::min(flow_step(), clock.longest_step);
  const bool in_substeps = longest > kWorthwhile * shortest;
  const double planned =
      in_substeps ? std::min(longest, kGrowth * std::max(clock.planned_step, shortest)) : shortest;
  const bool lands = clock.time + planned >= latest;
  double dt = lands ? latest - clock.time : planned;
  // Two even steps to land, rather than a long and a short one.
  if (in_substeps && !lands) dt = std::min(dt, 0.5 * (latest - clock.time));
  // Both shares go by time. Over a short step, the same share would be a blow.
  return {dt,
          lands ? latest : clock.time + dt,
          planned,
          in_substeps,
          dt / std::max(planned, clock.planned_step),
          kRelaxed * dt / std::max(flow_step(), kFewestRelaxing * shortest),
          rates_.fastest_sound};
}

double Pace::longest_after(const Stride& stride, const Strain& strain, const Clock& clock) const {
  // A sliver of a step sees every ripple of pressure as a trend.
  if (strain.is_bearable() && stride.dt < 0.5 * stride.planned) return clock.longest_step;
  constexpr double kFree = 1e-6;
  return stride.dt / std::max({strain.courant / courant(), strain.jolt / kJolt, kFree});
}

int Pace::diffusion_cycles(double span) const {
  constexpr double kMost = 1e3;
  if (problem_.sound == SoundScheme::kExplicit) return 1;
  return static_cast<int>(std::clamp(std::ceil(span * rates_.diffusion), 1.0, kMost));
}

}  // namespace cryoflame
