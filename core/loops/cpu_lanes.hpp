// What a CPU's sweeps do along a row before and after their arithmetic.
#pragma once

#include "core/loops/cpu_rows.hpp"
#include "core/loops/kernel_parts.hpp"

namespace cryoflame::loops {

/// A tally to each lane, since a compiler may not reorder the sums and maxima of a single one.
template <class Result>
class LaneTallies {
 public:
  LaneTallies() {
    for (int lane = 0; lane < kVectorLength; ++lane) put(lane, Result::empty());
  }

  Result get(int lane) const {
    Result tally{};
    if constexpr (Result::kSize > 0) {
      CRYOFLAME_UNROLL
      for (int n = 0; n < Result::kSize; ++n) tally.entry(n) = entries_[n][lane];
    }
    return tally;
  }

  void put(int lane, Result tally) {
    if constexpr (Result::kSize > 0) {
      CRYOFLAME_UNROLL
      for (int n = 0; n < Result::kSize; ++n) entries_[n][lane] = tally.entry(n);
    }
  }

  void add_to(Result& total) const {
    if constexpr (Result::kSize > 0) {
      for (int lane = 0; lane < kVectorLength; ++lane) Result::join(total, get(lane));
    }
  }

 private:
  alignas(64) Array<Array<double, kVectorLength>, std::max(Result::kSize, 1)> entries_;
};

template <class Test>
bool in_any_lane(const Test& test) {
  std::uint64_t any = 0;
  CRYOFLAME_KEEP_LOOP
  for (int lane = 0; lane < kVectorLength; ++lane) any |= bits_of(test(lane) ? 1.0 : 0.0);
  return any != 0;
}

/// Calls `compute(start, count)` on whole vectors that cover a row of one vector or more. The last
/// may do some cells again, which is cheaper than doing the rest one by one.
template <class Kernel, class Compute>
void in_vectors(const Kernel& kernel, const Row& row, const Compute& compute) {
  const int whole = row.length / kVectorLength * kVectorLength;
  if (whole == row.length) return compute(0, whole);
  const FieldList<double> fields = kernel.in_place();
  const int last = row.length - kVectorLength;
  Array<Array<double, kVectorLength>, FieldList<double>::kCapacity> before;
  for (int f = 0; f < fields.count; ++f)
    std::memcpy(&before[f], fields.fields[f] + row[last].index, sizeof before[f]);
  compute(0, whole);
  for (int f = 0; f < fields.count; ++f)
    std::memcpy(fields.fields[f] + row[last].index, &before[f], sizeof before[f]);
  compute(last, kVectorLength);
}

/// Calls `run()`, in which a branch on the kernel's option is then known and can be vectorised.
template <class Kernel, class Run>
void with_option(const Kernel& kernel, const Run& run) {
  if constexpr (Kernel::HasOption::value) {
    if (kernel.takes_option()) return run();
  }
  run();
}

template <class Kernel, class Outcome, class Result>
[[gnu::flatten, gnu::noinline]] void conclude_singly(const Kernel& kernel,
                                                     const std::uint8_t* kinds, const Row row,
                                                     const Outcome* outcomes, Result& total) {
  CRYOFLAME_KEEP_LOOP
  for (int n = 0; n < row.length; ++n) conclude(kernel, kinds, row[n], outcomes[n], total);
}

/// `conclude` on each cell, in a vector wherever none of its cells needs mending.
template <class Kernel, class Outcome, class Result>
[[gnu::flatten, gnu::noinline]] void conclude_row(const Kernel& shared, const std::uint8_t* kinds,
                                                  const Row row, const Outcome* outcomes,
                                                  LaneTallies<Result>& tallies, Result& total) {
  const Kernel kernel = shared;
  LaneTallies<Result> lanes = tallies;
  for (int first = 0; first < row.length; first += kVectorLength) {
    const Row cells = row.part(first, kVectorLength);
    const auto needs_mending = [&] {
      return any_has(vector_of_bytes(kinds + cells.first.index), cell_kind::kNearSolid) ||
             in_any_lane([&](int lane) { return Kernel::is_rare(outcomes[first + lane]); });
    };
    if (cells.length < kVectorLength || (Kernel::Mends::value && needs_mending())) {
      conclude_singly(shared, kinds, cells, outcomes + first, total);
      continue;
    }
    in_lanes(0, [&](int lane) {
      Result tally = lanes.get(lane);
      kernel.note(cells[lane], outcomes[first + lane], tally);
      lanes.put(lane, tally);
    });
  }
  tallies = lanes;
}

/// `passes_over` for a whole vector of cells.
template <class Kernel>
bool passes_over_vector(const Kernel& kernel, const std::uint8_t* kinds, const Row cells) {
  if constexpr (Kernel::PassesSolids::value) {
    if (all_have(vector_of_bytes(kinds + cells.first.index), cell_kind::kSolid)) {
      in_lanes(0, [&](int lane) { kernel.pass(cells[lane]); });
      return true;
    }
  }
  if constexpr (Kernel::SkipsIdle::value)
    return !in_any_lane([&](int lane) { return !kernel.is_idle(cells[lane]); });
  return false;
}

/// Calls `work(start, run)` on the runs of a row between the vectors that the kernel passes over.
template <class Kernel, class Work>
void in_runs(const Kernel& kernel, const std::uint8_t* kinds, const Row row, const Work& work) {
  int start = 0;
  // What is left of the row must fill a vector.
  const int spared = row.length % kVectorLength == 0 ? 0 : kVectorLength;
  for (int first = 0; first + kVectorLength + spared <= row.length; first += kVectorLength) {
    if (!passes_over_vector(kernel, kinds, row.part(first, kVectorLength))) continue;
    if (first > start) work(start, row.part(start, first - start));
    start = first + kVectorLength;
  }
  if (start < row.length) work(start, row.part(start, row.length));
}

}  // namespace cryoflame::loops
