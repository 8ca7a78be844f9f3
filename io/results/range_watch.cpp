#include "io/results/range_watch.hpp"

#include <fmt/format.h>

#include "table/equilibrium_lookup.hpp"

namespace cryoflame {
namespace {

constexpr double kLargeEnergyError = 0.02;  // each time that the fluid is replaced
constexpr double kFarPressureRatio = 1.5;
constexpr double kFarTemperature = 1000.0;  // K; an unresolved flame strays less
constexpr double kManyLookups = 0.01;
constexpr double kOtherMassFlow = 0.02;
constexpr double kLargeMeanDiscrepancy = 0.005;
constexpr double kLargeDiscrepancy = 2.0;
constexpr double kBurningRise = 300.0;  // K

}  // namespace

void RangeWatch::add(const Clock& clock, const StepRecord& record) {
  log_.add(clock, record);
  time_ = clock.time;
  last_ = record;
}

double RangeWatch::judged_from(const ResultScope& scope) const {
  const double results_from = std::min(scope.means_from, time_);
  const double flushed = log_.flush_before(results_from);
  const double settled = std::min(scope.steady_from.value_or(0.0), results_from);
  return settled > 0.0 ? std::max(flushed, settled) : flushed;
}

/// With those of its figures that the warnings read taken over this stretch alone.
RunSummary RangeWatch::over(const Stretch& stretch, RunSummary summary) const {
  RunStatistics& statistics = summary.statistics;
  summary.clock.step = std::llround(stretch.states) - 1;
  // The heat of formation cancels most of hot products' rho E, which is then no measure of them.
  summary.errors.energy =
      std::abs(stretch.energy_added) / std::max(statistics.energy_scale, last_.heat_content);
  statistics.cells_outside_table = stretch.cells_outside_table;
  statistics.cells_inside_spinodal = stretch.cells_inside_spinodal;
  statistics.discrepancy_sum = stretch.discrepancy_sum;
  statistics.largest_discrepancy = stretch.met.largest_discrepancy;
  statistics.T_max = stretch.met.T_max;
  statistics.p_min = stretch.met.p_min;
  statistics.p_max = stretch.met.p_max;
  return summary;
}

std::string RangeWatch::flame(Chemistry chemistry) const {
  if (chemistry == Chemistry::kInert) return "";
  if (last_.flame_rise > kBurningRise) return "burning";
  return log_.since(-1.0).flame_rise > kBurningRise ? "went out" : "never lit";
}

void RangeWatch::warn_of_flame(Chemistry chemistry, const ResultScope& scope,
                               std::vector<std::string>& warnings) const {
  if (chemistry == Chemistry::kInert || last_.flame_rise > kBurningRise) return;
  const std::string state = flame(chemistry);
  const std::optional<double> ignition = scope.ignition_time;
  std::string cause =
      "nothing holds it, or its streams are too fast or too far from stoichiometric";
  if (state == "never lit" && !ignition) {
    cause = "the case has no `ignition`; give it one, or set `fluid.reacting: false`";
  } else if (ignition && *ignition > time_) {
    cause = fmt::format("`ignition.time` is {:g} s, after the run's end", *ignition);
  } else if (state == "never lit") {
    cause =
        "the `ignition` met no mixture that burns; move it to where the streams have mixed, "
        "or make it later";
  }
  warnings.push_back(fmt::format("the flame {}: {}", state, cause));
}

void RangeWatch::warn_of_inflows(const ResultScope& scope,
                                 std::vector<std::string>& warnings) const {
  // Sound moves an instant's flow, so with no average of the case's own, take the run's later half.
  const double from = judged_from(scope);
  const RunLog::Entry judged = log_.since(from);
  const RunLog::Entry mean =
      log_.since(scope.means_from < time_ ? scope.means_from : std::max(from, 0.5 * time_));
  for (std::size_t n = 0; n < last_.inflows.size(); ++n) {
    const InflowRecord& inflow = last_.inflows[n];
    const auto warn = [&](const std::string& text) {
      warnings.push_back(inflow.origin + ": " + text);
    };
    const bool supersonic = judged.inflows[n].supersonic_faces > 0.0;
    const double excess = mean.inflows[n].delivered / mean.inflows[n].asked - 1.0;
    if (mean.inflows[n].asked != 0.0 && std::abs(excess) > kOtherMassFlow) {
      const char* cause =
          supersonic ? "A shock has left through it; lower the back pressure, or start the mesh "
                       "further upstream"
          : inflow.gives_relaxation
              ? "It yields while the pressure changes; with no `relaxation`, it finds its own"
              : "A non-reflecting inflow yields to the waves of the start; run longer";
      warn(fmt::format("its mass flow was {:.2g}% {} than asked for. {}", 100.0 * std::abs(excess),
                       excess > 0.0 ? "more" : "less", cause));
    }
    if (inflow.choked_faces > 0.0) {
      warn(
          "it is choked: its mass flow enters at the speed of sound, above the pressure inside. If "
          "that is not meant, widen it or give it less");
    }
    if (supersonic && !inflow.gives_pressure)
      warn("it is supersonic and has no `p`, so it kept the pressure that it had; give it one");
    if (!supersonic && inflow.gives_pressure)
      warn("it is not supersonic, so its `p` was not used; the flow inside sets its pressure");
  }
}

void RangeWatch::warn_of_composition(const RunSummary& summary, Chemistry chemistry,
                                     std::vector<std::string>& warnings) const {
  using Axes = EquilibriumLookup;
  const RunStatistics& statistics = summary.statistics;
  const double own = summary.table_pressure;
  const auto is_far = [&](double p) {
    return p > kFarPressureRatio * own || p * kFarPressureRatio < own;
  };
  if (chemistry == Chemistry::kAdiabatic &&
      (is_far(statistics.p_max) || is_far(statistics.p_min))) {
    warnings.push_back(fmt::format(
        "the pressure ranged from {:.3g} to {:.3g} bar, but composition and reaction rates are "
        "those of the table at {:.3g} bar; set `fluid.pressure` to the pressure at which the flame "
        "burns, and `table.heat_loss: true` for composition to follow the pressure",
        1e-5 * statistics.p_min, 1e-5 * statistics.p_max, 1e-5 * own));
  } else if (chemistry == Chemistry::kAdiabatic && last_.hot_stray > kFarTemperature) {
    warnings.push_back(
        fmt::format("hot products lie up to {:.0f} K from the table's temperature, but keep its "
                    "radicals, which would recombine as they cool; if a wall or an expansion cools "
                    "them, set `table.heat_loss: true`",
                    last_.hot_stray));
  }
  if (chemistry != Chemistry::kHeatLoss) return;
  if (last_.p_max > 0.0 && is_far(last_.p_max)) {
    warnings.push_back(fmt::format(
        "the highest pressure is now {:.3g} bar, but reaction rates are those of the table at "
        "{:.3g} bar; set `fluid.pressure` to the pressure at which the flame burns",
        1e-5 * last_.p_max, 1e-5 * own));
  }
  const double hottest = Axes::temperature(Axes::kTPoints - 1);
  const double least = std::ldexp(own, -Axes::kOwnPressure);
  const double most = std::ldexp(least, Axes::kPressures - 1);
  if (statistics.T_max > hottest || statistics.p_max > most || statistics.p_min < least) {
    warnings.push_back(
        fmt::format("composition follows equilibrium only up to {:.0f} K, and from {:.3g} to "
                    "{:.3g} bar. Cells beyond that kept the composition at its edge",
                    hottest, 1e-5 * least, 1e-5 * most));
  }
}

// A monatomic gas heats the most in a compression, and a strong shock by a quarter of its ratio.
void RangeWatch::warn_of_temperature(const RunSummary& summary, Chemistry chemistry,
                                     std::vector<std::string>& warnings) const {
  constexpr double kMargin = 1.05;
  const RunStatistics& met = summary.statistics;
  const GivenLimits& given = summary.given;
  if (met.p_min <= 0.0) return;
  const double ratio = std::max(met.p_max, given.p_max) / std::min(met.p_min, given.p_min);
  const double hottest =
      kMargin * given.T_max * std::max(std::pow(ratio, 0.4), 0.25 * ratio + 0.75);
  const double coldest = given.T_min / (kMargin * std::pow(ratio, 0.4));
  const bool is_too_hot = chemistry == Chemistry::kInert && met.T_max > hottest;
  if (!is_too_hot && met.T_min >= coldest) return;
  warnings.push_back(fmt::format(
      "T reached {:.0f} K, which the case's streams, walls and pressures cannot give; do not trust "
      "the flow round it, and refine the mesh there",
      is_too_hot ? met.T_max : met.T_min));
}

std::vector<std::string> wall_warnings(const std::vector<WallProfile>& walls) {
  constexpr double kSublayer = 10.0;  // in wall units
  std::vector<std::string> warnings;
  for (const WallProfile& wall : walls) {
    double heat = 0.0;
    double sum = 0.0;
    for (const std::vector<double>& row : wall.rows) {
      const double own = row[WallProfile::kArea] * std::abs(row[WallProfile::kHeatFlux]);
      heat += own;
      sum += own * row.back();
    }
    if (wall.is_modelled || sum <= kSublayer * heat) continue;
    warnings.push_back(
        fmt::format("the first cells on `{}` lie at y+ = {:.0f}, so its shear and heat transfer "
                    "are too low; refine the mesh there, or give it `wall_model: true`",
                    wall.name, sum / heat));
  }
  return warnings;
}

std::vector<std::string> chamber_warnings(const Performance& chamber, bool has_cut_walls) {
  constexpr double kImbalance = 0.02;
  constexpr double kChoking = 0.6;  // of the total pressure
  std::vector<std::string> warnings;
  if (!has_cut_walls) {
    warnings.emplace_back(
        "a nozzle of stepped cells loses total pressure, which makes the chamber's pressure and c* "
        "too high; set `mesh.walls: cut`");
  }
  if (!(std::abs(chamber.mass_imbalance()) < kImbalance) ||
      std::abs(chamber.heat_imbalance()) > kImbalance) {
    warnings.push_back(fmt::format(
        "the chamber's figures are not those of a steady flow: mass is out of balance by {:.2g}% "
        "and heat by {:.2g}%; run longer, or average over a longer `chamber.window`",
        100.0 * chamber.mass_imbalance(), 100.0 * chamber.heat_imbalance()));
  }
  if (chamber.ambient_pressure > kChoking * chamber.mean.total_pressure)
    warnings.emplace_back("the throat may not be choked, and then c* means nothing");
  return warnings;
}

std::vector<std::string> RangeWatch::warnings(const RunSummary& whole_run, Chemistry chemistry,
                                              const ResultScope& scope) const {
  const Stretch judged = log_.since(judged_from(scope));
  const RunSummary summary = over(judged, whole_run);
  const RunStatistics& statistics = summary.statistics;
  std::vector<std::string> warnings;
  if (summary.errors.energy > kLargeEnergyError * std::max(judged.fillings, 1.0)) {
    warnings.push_back(fmt::format(
        "the energy error is {:.2g}%, so temperatures where the fluid mixes may be wrong. The "
        "double flux makes it at interfaces that the mesh does not resolve; refine the mesh there, "
        "or leave out `numerics.flux`",
        100.0 * summary.errors.energy));
  }
  // An inviscid fluid does not truly mix, so a smeared cell rightly has its two sides' volume.
  if ((summary.is_viscous && summary.mean_volume_discrepancy() > kLargeMeanDiscrepancy) ||
      statistics.largest_discrepancy > kLargeDiscrepancy) {
    warnings.push_back(fmt::format(
        "the cells' volume discrepancy was {:.2g}% on average and {:.0f}% at most, so their "
        "density is not that of their T and p. The scheme holds the pressure so where an interface "
        "is smeared or a dense mixture explodes; refine the mesh there",
        100.0 * summary.mean_volume_discrepancy(), 100.0 * statistics.largest_discrepancy));
  }
  warn_of_composition(summary, chemistry, warnings);
  const double lookups =
      static_cast<double>(summary.fluid_cells) * static_cast<double>(summary.clock.step + 1);
  if (statistics.cells_outside_table > kManyLookups * lookups) {
    warnings.push_back(fmt::format(
        "{:.2g}% of lookups lay past the table's edge, and used its values there; refine the mesh "
        "in the flame, or lower `table.chi_st_min` if C passes its largest value",
        100.0 * statistics.cells_outside_table / lookups));
  }
  if (statistics.p_min <= 0.0) {
    warnings.emplace_back(
        "the pressure fell below zero, since the double flux does not cavitate; leave out "
        "`numerics.flux`");
  }
  if (judged.two_phase_cells > 0.0 || statistics.cells_inside_spinodal > 0.0) {
    warnings.push_back(fmt::format(
        "up to {:.0f} cells at a time were in two-phase states, where the fluid boils, cavitates "
        "or condenses. The solver has no surface tension, slip or spray; do not trust the detail "
        "there, or raise the pressure",
        std::max(judged.two_phase_cells, 1.0)));
  }
  warn_of_temperature(whole_run, chemistry, warnings);
  warn_of_flame(chemistry, scope, warnings);
  warn_of_inflows(scope, warnings);
  return warnings;
}

}  // namespace cryoflame
