// The loops over cells. A GPU runs a thread per cell. A CPU runs threads over rows, with the
// kernel's arithmetic in a vectorised inner loop. Kernels are the same source for both.
#pragma once

#include "core/grid.hpp"
#include "core/kokkos_compat.hpp"

#ifndef CRYOFLAME_GPU_PATH
#include "core/cpu_rows.hpp"
#endif

namespace cryoflame {
namespace loops {

/// The tally that a kernel gathers.
template <class Kernel>
using Result = typename Kernel::Result;

#ifdef CRYOFLAME_GPU_PATH

template <class Kernel>
struct Sweep {
  Grid grid;
  Box box;
  Kernel kernel;

  Index count() const { return box.count(); }

  KOKKOS_INLINE_FUNCTION void operator()(Index item, Result<Kernel>& tally) const {
    const Cell cell = grid.cell(box.nth(item));
    kernel.finish(cell, kernel.compute(cell, kernel.gather(kernel.locate(cell), tally)), tally);
  }
};

template <class Kernel>
struct Marked {
  Grid grid;
  Box box;
  Kernel kernel;

  Index count() const { return box.count(); }

  KOKKOS_INLINE_FUNCTION void operator()(Index item, Result<Kernel>& tally) const {
    const Cell cell = grid.cell(box.nth(item));
    if (kernel.marked(cell)) kernel.visit(cell, tally);
  }
};

#else

template <class Kernel>
class Sweep {
 public:
  Sweep(const Grid& grid, const Box& box, const Kernel& kernel)
      : rows_(grid, box), kernel_(kernel) {}

  Index count() const { return rows_.count(); }

  void operator()(Index item, Result<Kernel>& total) const {
    [[maybe_unused]] const FlushDenormals flush;
    const Row row = rows_[item];
    Result<Kernel> tally = total;  // a local copy can stay in registers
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
      decltype(std::declval<Kernel>().gather(Located(), std::declval<Result<Kernel>&>()));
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
    CRYOFLAME_INDEPENDENT
    for (int n = 0; n < row.length; ++n) outcome[n] = kernel.compute(row[n], gathered[n]);
  }

  Rows rows_;
  Kernel kernel_;
};

template <class Kernel>
class Marked {
 public:
  Marked(const Grid& grid, const Box& box, const Kernel& kernel)
      : rows_(grid, box), kernel_(kernel) {}

  Index count() const { return rows_.count(); }

  void operator()(Index item, Result<Kernel>& tally) const {
    [[maybe_unused]] const FlushDenormals flush;
    constexpr int kGroup = sizeof(std::uint64_t);
    const Kernel kernel = kernel_;
    const Row row = rows_[item];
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
  Rows rows_;
  Kernel kernel_;
};

#endif

}  // namespace loops

/// The parts of a sweep's kernel that most kernels have no use for.
struct PlainKernel {
  using Result = NoTally;

  KOKKOS_INLINE_FUNCTION static NoTally locate(const Cell& /*cell*/) { return {}; }

  template <class Located>
  KOKKOS_INLINE_FUNCTION static Located gather(const Located& located, NoTally& /*tally*/) {
    return located;
  }

  KOKKOS_INLINE_FUNCTION static void finish(const Cell& /*cell*/, double /*outcome*/,
                                            NoTally& /*tally*/) {}
};

/// Runs the four parts of `kernel` on every cell of `box`, each handing its result to the next:
///   locate(cell)                  vectorised, so free of branches; finds what must be read
///   gather(located, tally)        scalar, for irregular reads
///   compute(cell, gathered)       vectorised; returns a double
///   finish(cell, outcome, tally)  scalar, for counting and for the rare cell that needs more
/// In `compute`, a local object that has a constructor must not be const: GCC 12 would keep it in
/// memory and leave the loop scalar. ci/check-vectorisation catches such slips.
template <class Kernel>
loops::Result<Kernel> sweep(const std::string& name, const Grid& grid, const Box& box,
                            const Kernel& kernel) {
  const loops::Sweep<Kernel> work{grid, box, kernel};
  return launch<loops::Result<Kernel>>(name, work.count(), work);
}

/// Runs `kernel.visit(cell, tally)` on the cells of `box` for which `kernel.marked(cell)` holds.
/// The test is vectorised; the visit is scalar and may branch.
template <class Kernel>
loops::Result<Kernel> visit_marked(const std::string& name, const Grid& grid, const Box& box,
                                   const Kernel& kernel) {
  const loops::Marked<Kernel> work{grid, box, kernel};
  return launch<loops::Result<Kernel>>(name, work.count(), work);
}

}  // namespace cryoflame
