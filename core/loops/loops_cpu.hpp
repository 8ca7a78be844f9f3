// The loops of loops.hpp over cells on a CPU: threads over rows, and a vectorised loop along each.
#pragma once

#include <tuple>

#include "core/loops/cpu_lanes.hpp"
#include "core/loops/launch.hpp"

namespace cryoflame::loops {

template <class Kernel, int HandsPerThread>
class OverRows {
 public:
  OverRows(const Grid& grid, const Box& box, const Kernel& kernel)
      : kernel_(kernel),
        kinds_(grid.kinds),
        rows_(grid, box),
        deal_(rows_.count(), Kokkos::DefaultExecutionSpace().concurrency(), HandsPerThread) {}

  Index count() const { return deal_.items(); }

 protected:
  Row row(Index item) const { return rows_[deal_.row(item)]; }

  Kernel kernel_;
  const std::uint8_t* kinds_;

 private:
  Rows rows_;
  Deal deal_;
};

inline constexpr int kFewHands = 6;  // each starts with its stencil out of cache
inline constexpr int kRowByRow = 1 << 20;

template <class Kernel>
class Sweep : public OverRows<Kernel, kFewHands> {
 public:
  using OverRows<Kernel, kFewHands>::OverRows;
  using Result = typename Kernel::Result;

  void operator()(Index item, Result& total) const {
    [[maybe_unused]] const FlushDenormals flush;
    along(this->row(item), this->kernel_, this->kinds_, total);
  }

  static void along(const Row& row, const Kernel& kernel, const std::uint8_t* kinds,
                    Result& total) {
    LaneTallies<Result> lanes;
    in_runs(kernel, kinds, row, [&](int /*start*/, Row rest) {
      while (rest.length > 0) {
        const Row chunk = rest.part(0, rest.length > kChunk ? kChunk - kVectorLength : kChunk);
        rest = rest.part(chunk.length, rest.length);
        alignas(64) Array<Gathered, kChunk> gathered;
        alignas(64) Array<Outcome, kChunk> outcomes;
        gather(kernel, chunk, gathered.values, total);
        if (chunk.length < kVectorLength) {
          singly(kernel, chunk, gathered.values, outcomes.values);
        } else {
          in_vectors(kernel, chunk, [&](int start, int count) {
            compute(kernel, chunk.part(start, count), &gathered[start], &outcomes[start]);
          });
        }
        if constexpr (Kernel::Mends::value || Result::kSize > 0)
          conclude_row(kernel, kinds, chunk, outcomes.values, lanes, total);
      }
    });
    lanes.add_to(total);
  }

 private:
  using Gathered = decltype(input_of(std::declval<Kernel>(), Cell(), std::declval<Result&>()));
  using Outcome = decltype(std::declval<Kernel>().compute(Cell(), Gathered()));
  static constexpr int kPrefetchDistance = 10 * kVectorLength;  // past a chunk that reads a table
  static constexpr bool kReadsTable = Kernel::ReadsTable::value;
  static constexpr int kChunk = kReadsTable ? 72 : Rows::kLongestRow;  // fits level 1

  // Copies of the kernel and the row are known not to change, so their loads leave the loop.
  [[gnu::flatten, gnu::noinline]] static void gather(const Kernel& shared, const Row& cells,
                                                     Gathered* gathered, Result& total) {
    const Kernel kernel = shared;
    const Row row = cells;
    if constexpr (kReadsTable) {
      alignas(64) Array<decltype(kernel.locate(Cell())), kChunk> located;
      alignas(64) Array<decltype(kernel.search(located[0])), kChunk> found;
      alignas(64) Array<decltype(kernel.place(located[0], found[0])), kChunk> placed;
      CRYOFLAME_INDEPENDENT
      for (int n = 0; n < row.length; ++n) located[n] = kernel.locate(row[n]);
      CRYOFLAME_KEEP_LOOP
      for (int n = 0; n < row.length; ++n) {
        found[n] = kernel.search(located[n]);
        asm("");  // or GCC would make slower gathers of these loads
      }
      CRYOFLAME_INDEPENDENT
      for (int n = 0; n < row.length; ++n) placed[n] = kernel.place(located[n], found[n]);
      Result tally = total;  // a local copy can stay in registers
      // In place: GCC would copy an assigned node through the integer registers.
      for (int n = 0; n < row.length; ++n)
        new (&gathered[n]) Gathered(kernel.gather(row[n], placed[n], tally));
      total = tally;
    } else {
      CRYOFLAME_INDEPENDENT
      for (int n = 0; n < row.length; ++n) gathered[n] = kernel.locate(row[n]);
    }
  }

  [[gnu::flatten, gnu::noinline]] static void compute(const Kernel& shared, const Row& cells,
                                                      const Gathered* gathered, Outcome* outcomes) {
    const Kernel kernel = shared;
    const Row row = cells;
    with_option(kernel, [&] {
      for (int first = 0; first < row.length; first += kVectorLength) {
        kernel.prefetch(row[first + kPrefetchDistance]);
        const auto one = [&](int n) { outcomes[n] = kernel.compute(row[n], gathered[n]); };
        if constexpr (kReadsTable) {  // a stencil is short of registers, not of work to overlap
          in_interleaved_lanes(first, one);
        } else {
          in_lanes(first, one);
        }
      }
    });
  }

  [[gnu::flatten, gnu::noinline, gnu::cold]] static void singly(const Kernel& kernel,
                                                                const Row& row,
                                                                const Gathered* gathered,
                                                                Outcome* outcomes) {
    CRYOFLAME_KEEP_LOOP
    for (int n = 0; n < row.length; ++n) outcomes[n] = kernel.compute(row[n], gathered[n]);
  }
};

template <class Kernel, class Result = typename Kernel::Result>
Promised<Result> run_sweep(const std::string& name, const Grid& grid, const Box& box,
                           const Kernel& kernel) {
  const Sweep<Kernel> work{grid, box, kernel};
  return launch<Result>(name, work.count(), work);
}

template <class... Kernels>
class Together : public OverRows<std::tuple<OverBox<Kernels>...>, kFewHands> {
 public:
  using OverRows<std::tuple<OverBox<Kernels>...>, kFewHands>::OverRows;

  void operator()(Index item, NoTally& none) const {
    [[maybe_unused]] const FlushDenormals flush;
    const Row row = this->row(item);
    std::apply(
        [&](const OverBox<Kernels>&... parts) {
          (Sweep<Kernels>::along(row.within(parts.box), parts.kernel, this->kinds_, none), ...);
        },
        this->kernel_);
  }
};

template <class... Kernels>
void run_together(const std::string& name, const Grid& grid, const OverBox<Kernels>&... parts) {
  const Together<Kernels...> work{grid, hull({parts.box...}), {parts...}};
  launch<NoTally>(name, work.count(), work);
}

template <class Kernel, class = void>
struct Prefetches : std::false_type {};

template <class Kernel>
struct Prefetches<Kernel, std::void_t<decltype(&Kernel::prefetch)>> : std::true_type {};

template <class Kernel>
class Marked : public OverRows<Kernel, kRowByRow> {
 public:
  using OverRows<Kernel, kRowByRow>::OverRows;

  [[gnu::flatten]] void operator()(Index item, typename Kernel::Result& tally) const {
    [[maybe_unused]] const FlushDenormals flush;
    const Kernel kernel = this->kernel_;
    const Row row = this->row(item);
    Array<std::uint8_t, Rows::kLongestRow + kVectorLength> marks;
    CRYOFLAME_INDEPENDENT
    for (int n = 0; n < row.length; ++n) marks[n] = kernel.marked(row[n]) ? 1 : 0;
    std::memset(&marks[row.length], 0, kVectorLength);
    const auto each_marked = [&](const auto& visit) {
      for (int start = 0; start < row.length; start += kVectorLength) {
        if (vector_of_bytes(&marks[start]) != 0) visit(start);
      }
    };
    if constexpr (Prefetches<Kernel>::value)
      each_marked([&](int start) { kernel.prefetch(row[start]); });
    each_marked([&](int start) {
      CRYOFLAME_KEEP_LOOP
      for (int n = start; n < start + kVectorLength; ++n) {
        if (marks[n] != 0) this->kernel_.visit(row[n], tally);
      }
    });
  }
};

}  // namespace cryoflame::loops
