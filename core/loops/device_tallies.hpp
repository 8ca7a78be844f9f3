// Where a GPU's kernels gather their tallies. A reduction would make the host wait at each, would
// run on too few blocks in Kokkos 3.4, and there assumes that a warp's threads keep in step.
#pragma once

#include "core/loops/kokkos_compat.hpp"
#include "core/loops/later.hpp"
#include "core/mesh/box.hpp"

namespace cryoflame {

/// A launch's part of the device's pool. Each entry has a row of lanes, over which the threads
/// spread their atomic operations. Rows for sums and for maxima take turns.
struct TallyRows {
  static constexpr int kLanes = 64;
  double* first;

  template <class Result>
  KOKKOS_INLINE_FUNCTION static constexpr int row_of(int entry) {
    int alike = 0;
    for (int n = 0; n < entry; ++n) alike += Result::is_sum(n) == Result::is_sum(entry) ? 1 : 0;
    return 2 * alike + (Result::is_sum(entry) ? 0 : 1);
  }

  template <class Result, int Entry = 0>
  KOKKOS_INLINE_FUNCTION void take(Index thread, Result& tally) const {
    if constexpr (Entry < Result::kSize) {
      constexpr Index kRow = row_of<Result>(Entry);
      double* lane = first + kRow * kLanes + (thread & (kLanes - 1));
      const double value = tally.entry(Entry);
      if constexpr (Result::is_sum(Entry)) {
        if (value != 0.0) add_atomically(lane, value);
      } else if (value > -DBL_MAX) {
        for (double seen = *lane; value > seen;)
          seen = Kokkos::atomic_compare_exchange(lane, seen, value);
      }
      take<Result, Entry + 1>(thread, tally);
    }
  }
};

/// `rows` has that of each entry. They are kept until `readout` has come.
TallyRows reserve_tally_rows(const std::vector<int>& rows, const std::shared_ptr<Readout>& readout);

/// Waits for the device if few rows are left, so that none of the next launch's are read too soon.
void make_room_for_tallies();

/// How often the host has waited for tallies, and so for all that came before them.
std::int64_t tally_waits();

/// Sets `rows`, unless there is nothing to gather.
template <class Result>
Promised<Result> promise_tally(Index items, TallyRows& rows) {
  if constexpr (Result::kSize == 0) {
    return Promised<Result>();
  } else {
    if (items == 0) return Promised<Result>();
    std::vector<int> numbers(Result::kSize);
    for (int n = 0; n < Result::kSize; ++n) numbers[n] = TallyRows::row_of<Result>(n);
    const auto readout = std::make_shared<Readout>();
    rows = reserve_tally_rows(numbers, readout);
    return Promised<Result>(readout);
  }
}

}  // namespace cryoflame
