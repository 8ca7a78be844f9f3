// The loops of loops.hpp on a CPU: threads over rows, and a vectorised loop along each.
#pragma once

#include "core/cpu_rows.hpp"
#include "core/kokkos_compat.hpp"

namespace cryoflame::loops {

template <class Kernel>
class Sweep {
 public:
  Sweep(const Grid& grid, const Box& box, const Kernel& kernel)
      : rows_(grid, box),
        deal_(rows_.count(), Kokkos::DefaultExecutionSpace().concurrency(), kHands),
        kernel_(kernel) {}

  Index count() const { return deal_.items(); }

  void operator()(Index item, typename Kernel::Result& total) const {
    [[maybe_unused]] const FlushDenormals flush;
    const Row row = rows_[deal_.row(item)];
    typename Kernel::Result tally = total;  // a local copy can stay in registers
    for (int start = 0; start < row.length; start += kChunk) {
      const Row chunk = row.part(start, kChunk);
      alignas(64) Array<Located, kChunk> located;
      alignas(64) Array<Gathered, kChunk> gathered;
      alignas(64) Array<double, kChunk> outcome;
      locate(kernel_, chunk, located.values);
      for (int n = 0; n < chunk.length; ++n) gathered[n] = kernel_.gather(located[n], tally);
      compute(kernel_, chunk, gathered.values, outcome.values);
      for (int n = 0; n < chunk.length; ++n) kernel_.finish(chunk[n], outcome[n], tally);
    }
    total = tally;
  }

 private:
  using Located = decltype(std::declval<Kernel>().locate(Cell()));
  using Gathered =
      decltype(std::declval<Kernel>().gather(Located(), std::declval<typename Kernel::Result&>()));
  static constexpr int kHands = 12;  // each starts with its stencil out of cache
  static constexpr int kPrefetchDistance = 4 * kVectorLength;
  static constexpr int kChunk = sizeof(Gathered) > 8 ? 64 : Rows::kLongestRow;  // fits level 1

  // Copies of the kernel and the row are known not to change, so their loads leave the loop.
  [[gnu::flatten]] static void locate(const Kernel& shared, const Row& cells, Located* located) {
    const Kernel kernel = shared;
    const Row row = cells;
    CRYOFLAME_INDEPENDENT
    for (int n = 0; n < row.length; ++n) located[n] = kernel.locate(row[n]);
  }

  [[gnu::flatten, gnu::noinline]] static void compute(const Kernel& shared, const Row& cells,
                                                      const Gathered* gathered, double* outcome) {
    const Kernel kernel = shared;
    const Row row = cells;
    int done = 0;
    while (done < row.length && row.length >= kVectorLength) {
      // Doing a few cells twice in a last vector is cheaper than doing the rest one by one.
      const int first = std::min(done, row.length - kVectorLength);
      if (first < done && !Kernel::Repeatable::value) break;
      kernel.prefetch(row[first].index + kPrefetchDistance);
      CRYOFLAME_INDEPENDENT
      for (int lane = 0; lane < kVectorLength; ++lane)
        outcome[first + lane] = kernel.compute(row[first + lane], gathered[first + lane]);
      done = first + kVectorLength;
    }
    if (done < row.length) compute_singly(shared, cells, done, gathered, outcome);
  }

  [[gnu::flatten, gnu::noinline]] static void compute_singly(const Kernel& kernel, const Row& row,
                                                             int first, const Gathered* gathered,
                                                             double* outcome) {
    for (int n = first; n < row.length; ++n) outcome[n] = kernel.compute(row[n], gathered[n]);
  }

  Rows rows_;
  Deal deal_;
  Kernel kernel_;
};
template <class Kernel>
class Marked {
 public:
  Marked(const Grid& grid, const Box& box, const Kernel& kernel)
      : rows_(grid, box),
        deal_(rows_.count(), Kokkos::DefaultExecutionSpace().concurrency(), kHands),
        kernel_(kernel) {}

  Index count() const { return deal_.items(); }

  [[gnu::flatten]] void operator()(Index item, typename Kernel::Result& tally) const {
    [[maybe_unused]] const FlushDenormals flush;
    constexpr int kGroup = sizeof(std::uint64_t);
    const Kernel kernel = kernel_;
    const Row row = rows_[deal_.row(item)];
    Array<std::uint8_t, Rows::kLongestRow + kGroup> marks;
    CRYOFLAME_INDEPENDENT
    for (int n = 0; n < row.length; ++n) marks[n] = kernel.marked(row[n]) ? 1 : 0;
    std::memset(&marks[row.length], 0, kGroup);
    for (int start = 0; start < row.length; start += kGroup) {
      std::uint64_t any = 0;
      std::memcpy(&any, &marks[start], kGroup);
      for (int n = start; any != 0 && n < start + kGroup; ++n) {
        if (marks[n] != 0) kernel_.visit(row[n], tally);
      }
    }
  }

 private:
  static constexpr int kHands = 1 << 20;  // a row at a time

  Rows rows_;
  Deal deal_;
  Kernel kernel_;
};

}  // namespace cryoflame::loops
