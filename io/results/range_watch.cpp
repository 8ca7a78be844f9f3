#include "io/results/range_watch.hpp"

#include <fmt/format.h>

namespace cryoflame {
namespace {

constexpr double kLargeEnergyError = 0.02;  // each time that the fluid is replaced
constexpr double kFarPressureRatio = 1.5;
constexpr double kManyLookups = 0.01;
constexpr double kOtherMassFlow = 0.02;
constexpr double kLargeMeanLag = 0.005;
constexpr double kLargeLag = 2.0;

}  // namespace

void RangeWatch::add(const Clock& clock, const StepRecord& record) {
  ++rows_;
  most_two_phase_cells_ = std::max(most_two_phase_cells_, record.two_phase_cells);
  inflows_.resize(record.inflows.size());
  for (std::size_t n = 0; n < inflows_.size(); ++n) {
    const InflowRecord& now = record.inflows[n];
    InflowRecord& sum = inflows_[n];
    sum = {now.origin,
           now.gives_pressure,
           sum.asked + rows_ * now.asked,
           sum.delivered + rows_ * now.delivered,
           now.choked_faces,
           std::max(sum.supersonic_faces, now.supersonic_faces)};
    renewals_ += std::max(now.delivered, 0.0) * (clock.time - time_) / record.mass;
  }
  time_ = clock.time;
}

void RangeWatch::warn_of_inflows(std::vector<std::string>& warnings) const {
  for (const InflowRecord& inflow : inflows_) {
    const auto warn = [&](const std::string& text) {
      warnings.push_back(inflow.origin + ": " + text);
    };
    const bool supersonic = inflow.supersonic_faces > 0.0;
    const double excess = inflow.delivered / inflow.asked - 1.0;
    if (inflow.asked != 0.0 && std::abs(excess) > kOtherMassFlow) {
      warn(fmt::format("its mass flow was {:.2g}% {} than asked for. {}", 100.0 * std::abs(excess),
                       excess > 0.0 ? "more" : "less",
                       supersonic
                           ? "A shock has left through it; lower the back pressure, or start the "
                             "mesh further upstream"
                           : "A non-reflecting inflow yields while the pressure changes; run "
                             "longer, raise its `relaxation`, or make it reflect"));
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

std::vector<std::string> RangeWatch::warnings(const RunSummary& summary, bool reacts) const {
  const RunStatistics& statistics = summary.statistics;
  std::vector<std::string> warnings;
  if (summary.errors.energy > kLargeEnergyError * std::max(renewals_, 1.0)) {
    warnings.push_back(fmt::format(
        "the energy error is {:.2g}%, so temperatures where the fluid mixes may be wrong. The "
        "double flux makes it at interfaces that the mesh does not resolve; refine the mesh there, "
        "or set `numerics: {{sound: substeps, flux: conservative}}`",
        100.0 * summary.errors.energy));
  }
  if (summary.mean_volume_lag() > kLargeMeanLag || statistics.largest_lag > kLargeLag) {
    warnings.push_back(fmt::format(
        "the cells' volume lagged the equation of state's by {:.2g}% on average and {:.0f}% at "
        "most, so sub-steps have held back pressure that the fluid would make, as where a dense "
        "mixture explodes; refine the mesh, or set `numerics.sound: explicit`",
        100.0 * summary.mean_volume_lag(), 100.0 * statistics.largest_lag));
  }
  if (reacts && (statistics.p_max > kFarPressureRatio * summary.table_pressure ||
                 statistics.p_min * kFarPressureRatio < summary.table_pressure)) {
    warnings.push_back(fmt::format(
        "the pressure ranged from {:.3g} to {:.3g} bar, but composition and reaction rates are "
        "those "
        "of the table at {:.3g} bar; set `fluid.pressure` to the pressure at which the flame burns",
        1e-5 * statistics.p_min, 1e-5 * statistics.p_max, 1e-5 * summary.table_pressure));
  }
  const double lookups =
      static_cast<double>(summary.fluid_cells) * static_cast<double>(summary.clock.step + 1);
  if (statistics.cells_outside_table > kManyLookups * lookups) {
    warnings.push_back(
        fmt::format("{:.2g}% of lookups lay past the table's edge, and used its values there; "
                    "refine the mesh in "
                    "the flame, or lower `table.chi_st_min` if C passes its largest value",
                    100.0 * statistics.cells_outside_table / lookups));
  }
  if (statistics.p_min <= 0.0) {
    warnings.emplace_back(
        "the pressure fell below zero, where a real liquid would cavitate; raise it, or let the "
        "flow start, stop or turn more gently");
  }
  if (most_two_phase_cells_ > 0.0 || statistics.cells_inside_spinodal > 0.0) {
    warnings.push_back(fmt::format(
        "up to {:.0f} cells at a time were in two-phase states, and {:.0f} cell-steps lay inside "
        "the "
        "spinodal. A real fluid would boil, cavitate or condense there, and the solver has one "
        "phase, "
        "with no surface tension or spray; do not trust those cells, or raise the pressure",
        most_two_phase_cells_, statistics.cells_inside_spinodal));
  }
  warn_of_inflows(warnings);
  return warnings;
}

}  // namespace cryoflame
