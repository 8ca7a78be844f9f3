// Running means and RMS values in time, plain (Reynolds) and weighted by density (Favre).
#pragma once

#include "core/problem/run_record.hpp"
#include "core/results/observer.hpp"

namespace cryoflame {

/// The settings and the block must outlive it.
class Averages {
 public:
  Averages(const Averaging& settings, const Block& block);

  const AveragingWindow& window() const { return window_; }

  /// Starts with no sample, at the settings' start or at `time` if that is later.
  void begin(double time);

  bool is_due(const Clock& clock) const {
    return clock.time > window_.to && clock.step % settings_.steps == 0;
  }

  /// The sample stands for all the time since the last one. Collective.
  void add(const Observer& observer, const StateArrays& state, double time);

  /// NAME_mean, NAME_rms, NAME_favre_mean and NAME_favre_rms, and `solid`.
  FieldStream fields() const;

  void save(Checkpoint& checkpoint) const;

  /// Goes on with the checkpoint's averages, unless the settings start later than its time.
  /// Throws InputError if they began at another start, or lack an observable.
  void restore(const Checkpoint& checkpoint);

 private:
  Kokkos::View<double*> array(std::size_t number) const;
  std::vector<std::string> array_names() const;

  /// From that array of squares, over the time or over the integral of density.
  HostField rms(std::size_t number, bool by_density) const;

  const Averaging& settings_;
  const Block& block_;
  AveragingWindow window_;
  Kokkos::View<double*> sums_;  // the integral of density, then four arrays for each observable
};

}  // namespace cryoflame
