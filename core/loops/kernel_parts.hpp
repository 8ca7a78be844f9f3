// The parts of a sweep's kernel, which loops.hpp describes.
#pragma once

#include "core/loops/tally.hpp"
#include "core/mesh/fields.hpp"

namespace cryoflame {

/// Those that most kernels have no use for.
struct PlainKernel {
  using Result = NoTally;
  static constexpr bool kIsHeavy = false;     // it would fill a GPU thread's registers
  using TakesAnyRegisters = std::false_type;  // few of a GPU's threads run it, and it would spill
  using ReadsTable = std::false_type;         // it has `search`, `place` and `gather`
  using Mends = std::false_type;              // it has `is_rare` and `mend`
  using PassesSolids = std::false_type;       // it has `pass`
  using SkipsIdle = std::false_type;          // it has nothing to do where `is_idle(cell)`
  using HasOption = std::false_type;          // `compute` branches on `takes_option()`

  /// The fields that `compute` both reads and writes. A CPU may do a cell twice, from a copy of
  /// them.
  static FieldList<double> in_place() { return {}; }

  /// On a CPU, asks for the memory that `compute` will be first to touch at this cell. A stencil
  /// reads more rows at once than the hardware's prefetcher can follow.
  static void prefetch(const Cell& /*cell*/) {}

  KOKKOS_INLINE_FUNCTION static NoTally locate(const Cell& /*cell*/) { return {}; }

  template <class Outcome>
  KOKKOS_INLINE_FUNCTION static bool is_rare(const Outcome& /*outcome*/) {
    return false;
  }

  template <class AnyTally>
  KOKKOS_INLINE_FUNCTION static void note(const Cell& /*cell*/, double /*outcome*/,
                                          AnyTally& /*tally*/) {}
};

/// One of the kernels that `sweep_together` runs.
template <class Kernel>
struct OverBox {
  Box box;
  Kernel kernel;
};

template <class Kernel>
OverBox(Box, Kernel) -> OverBox<Kernel>;

namespace loops {

/// What `compute` takes, for one cell.
template <class Kernel>
KOKKOS_INLINE_FUNCTION auto input_of(const Kernel& kernel, const Cell& cell,
                                     typename Kernel::Result& tally) {
  const auto located = kernel.locate(cell);
  if constexpr (Kernel::ReadsTable::value) {
    return kernel.gather(cell, kernel.place(located, kernel.search(located)), tally);
  } else {
    return located;
  }
}

template <class Kernel, class Outcome>
KOKKOS_INLINE_FUNCTION void conclude(const Kernel& kernel, const std::uint8_t* kinds,
                                     const Cell& cell, Outcome outcome,
                                     typename Kernel::Result& tally) {
  if constexpr (Kernel::Mends::value) {
    const bool is_rare =
        Kernel::is_rare(outcome) || (kinds[cell.index] & cell_kind::kNearSolid) != 0;
    if (is_rare && !kernel.mend(cell, outcome, tally)) return;
  }
  kernel.note(cell, outcome, tally);
}

/// Returns whether that was all that the cell needs.
template <class Kernel>
KOKKOS_INLINE_FUNCTION bool passes_over(const Kernel& kernel, const std::uint8_t* kinds,
                                        const Cell& cell) {
  if constexpr (Kernel::PassesSolids::value) {
    if ((kinds[cell.index] & cell_kind::kSolid) != 0) {
      kernel.pass(cell);
      return true;
    }
  }
  if constexpr (Kernel::SkipsIdle::value) return kernel.is_idle(cell);
  return false;
}

}  // namespace loops
}  // namespace cryoflame
