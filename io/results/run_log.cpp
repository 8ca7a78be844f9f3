#include "io/results/run_log.hpp"

#include <cstring>

namespace cryoflame {
namespace {

constexpr const char* kLogSeries = "log";

template <class Doubles>
void pack(const Doubles& from, std::vector<double>& to) {
  const std::size_t first = to.size();
  to.resize(first + sizeof from / sizeof(double));
  std::memcpy(&to[first], &from, sizeof from);
}

template <class Doubles>
void unpack(const double*& from, Doubles& to) {
  std::memcpy(static_cast<void*>(&to), from, sizeof to);
  from += sizeof to / sizeof(double);
}

}  // namespace

void RunLog::Entry::append(const Entry& next) {
  end = next.end;
  for (const auto sum : {&Stretch::states, &Stretch::energy_added, &Stretch::cells_outside_table,
                         &Stretch::cells_inside_spinodal, &Stretch::discrepancy_sum,
                         &Stretch::fillings, &Stretch::flushes})
    this->*sum += next.*sum;
  met.include(next.met);
  two_phase_cells = std::max(two_phase_cells, next.two_phase_cells);
  flame_rise = std::max(flame_rise, next.flame_rise);
  if (inflows.size() != next.inflows.size())  // a restart has changed them
    inflows.assign(next.inflows.size(), {});
  for (std::size_t n = 0; n < inflows.size(); ++n) {
    inflows[n].asked += next.inflows[n].asked;
    inflows[n].delivered += next.inflows[n].delivered;
    inflows[n].supersonic_faces =
        std::max(inflows[n].supersonic_faces, next.inflows[n].supersonic_faces);
  }
}

void RunLog::add(const Clock& clock, const StepRecord& record) {
  const RunStatistics& all = record.statistics;
  const Entry before = since(-1.0);
  Entry entry;
  entry.end = clock.time;
  entry.states = static_cast<double>(clock.step + 1) - before.states;
  entry.energy_added = record.errors.energy_added - before.energy_added;
  entry.cells_outside_table = all.cells_outside_table - before.cells_outside_table;
  entry.cells_inside_spinodal = all.cells_inside_spinodal - before.cells_inside_spinodal;
  entry.discrepancy_sum = all.discrepancy_sum - before.discrepancy_sum;
  entry.met = entries_.empty() ? Extremes{all.T_max, all.p_min, all.p_max, all.largest_discrepancy}
                               : record.since_last;
  entry.two_phase_cells = record.two_phase_cells;
  entry.flame_rise = record.flame_rise;
  const double span = clock.time - before.end;
  for (const InflowRecord& inflow : record.inflows) {
    entry.inflows.push_back(
        {span * inflow.asked, span * inflow.delivered, inflow.supersonic_faces});
    entry.fillings += span * std::max(inflow.delivered, 0.0) / record.mass;
  }
  const double kept = 1.0 - (entries_.empty() ? all.initial_mass : mass_) / record.mass;
  entry.flushes = std::clamp(entry.fillings - kept, 0.0, entry.fillings);
  mass_ = record.mass;
  entries_.push_back(entry);
  thin();
}

/// Joins the two neighbours that cover the least time, so a long run is kept in even stretches.
void RunLog::thin() {
  constexpr std::size_t kMost = 256;
  if (entries_.size() <= kMost) return;
  const auto span = [&](std::size_t n) { return entries_[n + 1].end - entries_[n - 1].end; };
  std::size_t shortest = 1;
  for (std::size_t n = 2; n + 2 < entries_.size(); ++n) {
    if (span(n) < span(shortest)) shortest = n;
  }
  entries_[shortest].append(entries_[shortest + 1]);
  entries_.erase(entries_.begin() + static_cast<std::ptrdiff_t>(shortest) + 1);
}

RunLog::Entry RunLog::since(double time) const {
  Entry whole;
  for (const Entry& entry : entries_) {
    if (entry.end > time || entry.end == entries_.back().end) whole.append(entry);
  }
  return whole;
}

double RunLog::flush_before(double time) const {
  double flushes = 0.0;
  for (auto entry = entries_.rbegin(); entry != entries_.rend(); ++entry) {
    if (flushes >= 1.0) return entry->end;
    if (entry->end <= time) flushes += entry->flushes;
  }
  return -1.0;
}

void RunLog::save(SavedSeries& series) const {
  std::vector<double>& saved = series[kLogSeries] = {mass_};
  for (const Entry& entry : entries_) {
    pack<Stretch>(entry, saved);
    saved.push_back(static_cast<double>(entry.inflows.size()));
    for (const InflowStretch& inflow : entry.inflows) pack(inflow, saved);
  }
}

void RunLog::restore(const SavedSeries& series) {
  if (series.count(kLogSeries) == 0) return;
  const std::vector<double>& saved = series.at(kLogSeries);
  const double* next = saved.data();
  for (mass_ = *next++; next < saved.data() + saved.size();) {
    Entry& entry = entries_.emplace_back();
    unpack<Stretch>(next, entry);
    entry.inflows.resize(static_cast<std::size_t>(*next++));
    for (InflowStretch& inflow : entry.inflows) unpack(next, inflow);
  }
}

}  // namespace cryoflame
