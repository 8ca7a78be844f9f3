#include "table/flamelet/s_curve.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "physics/errors.hpp"
#include "table/flamelet/diagnosis.hpp"
#include "table/flamelet/flamelet_grid.hpp"
#include "table/flamelet/flamelet_newton.hpp"
#include "table/flamelet/stoichiometry.hpp"

namespace cryoflame {
namespace {

// The curve is followed in the plane of T(Z_st) and ln(chi_st), in these units.
constexpr double kTemperatureUnit = 40.0;  // K
constexpr double kLogChiUnit = 0.5;

double required_Z_st(const Fluid& fluid) {
  const std::optional<double> Z_st = stoichiometric_mixture_fraction(fluid.spec());
  if (!Z_st) throw InputError("", "no mixture of these streams is stoichiometric");
  return *Z_st;
}

double inert_temperature(const Fluid& fluid, double Z) {
  return inert_mixing_line(fluid).sample(fluid, Z).state.T;
}

/// How much failed work is put up with. It counts nodes rather than seconds, so that every machine
/// gives the same answer. A flame that can be solved seldom fails more than twice running.
class Patience {
 public:
  void count_failure(const Flamelet& tried) {
    ++failures_;
    nodes_ += tried.nodes.size();
  }

  bool is_spent() const { return failures_ >= 12 && nodes_ > 7000; }

 private:
  int failures_ = 0;
  std::size_t nodes_ = 0;
};

using Heartbeat = std::function<void()>;

/// Follows the unsteady equations from `flamelet` until Newton's method finds the steady state.
Flamelet relaxed(const Fluid& fluid, double Z_st, Flamelet flamelet, const Heartbeat& beat) {
  constexpr int kStepsBetweenTries = 8;
  constexpr int kMostSteps = 400;
  Patience patience;
  double dt = 1e-9;
  for (int step = 0; step < kMostSteps && !patience.is_spent(); ++step) {
    beat();
    if (step % kStepsBetweenTries == 0) {
      flamelet = regridded(fluid, flamelet, Z_st);
      if (auto steady = solve_steady(fluid, Z_st, flamelet, fixed_dissipation(flamelet.chi_st))) {
        return *std::move(steady);
      }
      patience.count_failure(flamelet);
    }
    if (auto next = step_unsteady(fluid, Z_st, flamelet, dt)) {
      flamelet = *std::move(next);
      dt *= 4.0;
    } else {
      patience.count_failure(flamelet);
      dt /= 8.0;
    }
  }
  throw RunError(fmt::format("the flamelet at chi_st = {:g} /s did not converge. {}",
                             flamelet.chi_st, likely_cause_of_failure(fluid.spec())));
}

/// Solves again on grids adapted to the solution itself.
Flamelet refined(const Fluid& fluid, double Z_st, const Flamelet& flamelet, const Heartbeat& beat) {
  return relaxed(fluid, Z_st, relaxed(fluid, Z_st, flamelet, beat), beat);
}

/// A burning flamelet, started from complete combustion.
Flamelet first_flamelet(const Fluid& fluid, double Z_st, double chi_st, const Heartbeat& beat) {
  constexpr double kFlameTemperature = 2500.0;  // K; only a first guess
  Flamelet guess{chi_st, {}};
  for (const double Z : {0.0, Z_st, 1.0}) {
    const Composition Y = fluid.burnt(Z);
    guess.nodes.push_back({Z, Y, fluid.state(Z, Y, kFlameTemperature)});
  }
  Flamelet flamelet = refined(fluid, Z_st, relaxed(fluid, Z_st, guess, beat), beat);
  if (flamelet.temperature(Z_st) < inert_temperature(fluid, Z_st) + kLeastHeating) {
    throw RunError(
        fmt::format("these streams sustain no flame at chi_st = {:g} /s: they are too dilute or "
                    "cold, or the mechanism lacks the reactions to burn them",
                    chi_st));
  }
  return flamelet;
}

/// Pseudo-arclength continuation, starting towards higher dissipation.
class Continuation {
 public:
  Continuation(const Fluid& fluid, Flamelet start)
      : fluid_(fluid), Z_st_(required_Z_st(fluid)), curve_{std::move(start)} {}

  double Z_st() const { return Z_st_; }
  const std::vector<Flamelet>& curve() const { return curve_; }
  bool past_extinction() const { return heading_.log_chi < 0.0; }

  void advance() {
    constexpr double kShortestStep = 1e-3;
    constexpr std::size_t kMostFlamelets = 2000;
    const Point here = point(curve_.back());
    const Flamelet start = regridded(fluid_, curve_.back(), Z_st_);
    while (step_ > kShortestStep && curve_.size() < kMostFlamelets && !patience_.is_spent()) {
      const CurveConstraint ahead{heading_.T / kTemperatureUnit, heading_.log_chi / kLogChiUnit,
                                  heading_.T * here.T + heading_.log_chi * here.log_chi + step_};
      if (auto next = solve_steady(fluid_, Z_st_, start, ahead)) {
        const Point there = point(*next);
        const double distance = std::hypot(there.T - here.T, there.log_chi - here.log_chi);
        // Farther is a jump to another branch, except at the start, where the heading is a guess.
        if (distance < 2.0 * (curve_.size() == 1 ? 1.0 : step_)) {
          heading_ = {(there.T - here.T) / distance, (there.log_chi - here.log_chi) / distance};
          if (step_ >= 0.25) patience_ = {};
          step_ = std::min(1.0, 2.0 * step_);
          curve_.push_back(*std::move(next));
          return;
        }
      }
      patience_.count_failure(start);
      step_ /= 2.0;
    }
    throw RunError(fmt::format(
        "the S-curve cannot be followed past chi_st = {:g} /s, T = {:.0f} K. {}",
        curve_.back().chi_st, curve_.back().T_max(), likely_cause_of_failure(fluid_.spec())));
  }

 private:
  struct Point {
    double T;
    double log_chi;
  };

  Point point(const Flamelet& flamelet) const {
    return {flamelet.temperature(Z_st_) / kTemperatureUnit,
            std::log(flamelet.chi_st) / kLogChiUnit};
  }

  const Fluid& fluid_;
  double Z_st_;
  std::vector<Flamelet> curve_;
  Point heading_{0.0, 1.0};
  double step_ = 1.0;
  Patience patience_;  // since the last long step
};

}  // namespace

std::vector<Flamelet> s_curve(const Fluid& fluid, double chi_st_min,
                              const ProgressCallback& progress) {
  Continuation continuation(fluid,
                            burning_flamelet(fluid, chi_st_min, [&](double) { progress(0.0); }));
  const double Z_st = continuation.Z_st();
  const double hottest = continuation.curve().front().temperature(Z_st);
  const double coldest = inert_temperature(fluid, Z_st) + kLeastHeating;
  while (true) {
    continuation.advance();
    const Flamelet& latest = continuation.curve().back();
    const double T = latest.temperature(Z_st);
    if (T < coldest || latest.chi_st < chi_st_min) return continuation.curve();
    progress(clamped((hottest - T) / (hottest - coldest), 0.0, 1.0));
  }
}

Flamelet burning_flamelet(const Fluid& fluid, double chi_st, const ProgressCallback& progress) {
  constexpr double kSafeStart = 1.0;  // 1/s; far below the extinction of any practical flame
  Continuation continuation(
      fluid, first_flamelet(fluid, required_Z_st(fluid), std::min(chi_st, kSafeStart),
                            [&] { progress(0.0); }));
  const std::vector<Flamelet>& curve = continuation.curve();
  if (chi_st <= kSafeStart) return curve.front();
  while (curve.back().chi_st < chi_st) {
    if (continuation.past_extinction()) {
      throw InputError(
          "", fmt::format("no flame burns at chi_st = {:g} /s: extinction is at {:.4g}", chi_st,
                          curve[curve.size() - 2].chi_st));
    }
    progress(std::log(curve.back().chi_st / kSafeStart) / std::log(chi_st / kSafeStart));
    continuation.advance();
  }
  // The last flamelet may be just past the turning point; the one before it is surely burning.
  Flamelet guess = curve[curve.size() - 2];
  guess.chi_st = chi_st;
  return refined(fluid, continuation.Z_st(), guess, [] {});
}

}  // namespace cryoflame
