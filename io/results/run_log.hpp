// What a run met, and when, so that a warning can leave out what is long past.
#pragma once

#include "core/problem/run_record.hpp"

namespace cryoflame {

/// A stretch of a run. A checkpoint holds these doubles in this order, so they are part of its
/// format.
struct Stretch {
  double end = 0.0;  // [s]

  // Sums over it.
  double states = 0.0;  // its steps, and the start if it has that
  double energy_added = 0.0;
  double cells_outside_table = 0.0;
  double cells_inside_spinodal = 0.0;
  double discrepancy_sum = 0.0;
  double fillings = 0.0;  // what the inflows brought, over the fluid's mass
  double flushes = 0.0;   // likewise, if as much left

  Extremes met;
  double two_phase_cells = 0.0;  // these two are the most at a sample
  double flame_rise = 0.0;
};

/// Of one inflow, over a stretch.
struct InflowStretch {
  double asked = 0.0;  // [kg]
  double delivered = 0.0;
  double supersonic_faces = 0.0;  // the most at a sample
};

class RunLog {
 public:
  struct Entry : Stretch {
    std::vector<InflowStretch> inflows;

    void append(const Entry& next);
  };

  /// The stretch since the last sample, or since the first start.
  void add(const Clock& clock, const StepRecord& record);

  /// All that ends after `time`, as one, and at least the last.
  Entry since(double time) const;

  /// When the fluid that was there at `time` had all still to enter. Negative if some of it has
  /// been there from the start.
  double flush_before(double time) const;

  void save(SavedSeries& series) const;
  void restore(const SavedSeries& series);

 private:
  void thin();

  std::vector<Entry> entries_;
  double mass_ = 0.0;  // at the last sample
};

}  // namespace cryoflame
