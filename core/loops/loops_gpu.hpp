// The loops of loops.hpp on a GPU: a thread for each cell.
#pragma once

#include "core/loops/kernel_parts.hpp"
#include "core/loops/launch.hpp"
#include "core/loops/numbering.hpp"

namespace cryoflame::loops {

template <class Kernel>
class OverCells {
 public:
  OverCells(const Grid& grid, const Box& box, const Kernel& kernel)
      : grid_(grid), cells_(box), kernel_(kernel) {}

  KOKKOS_INLINE_FUNCTION int count() const { return cells_.count(); }

 protected:
  KOKKOS_INLINE_FUNCTION Cell cell(int item) const { return grid_.cell(cells_.nth(item)); }

  Grid grid_;
  Numbering cells_;
  Kernel kernel_;
};

template <class Kernel>
struct Sweep : OverCells<Kernel> {
  using OverCells<Kernel>::OverCells;

  int size = block_size();
  TallyRows rows{};

  /// Each tally is handed in at once, so that it takes no registers from `compute`.
  KOKKOS_INLINE_FUNCTION void operator()(const Team& team, int number) const {
    for_own_lane(team, size, [&](int lane) {
      const int item = number * size + lane;
      if (item >= this->count()) return;
      const Kernel& kernel = this->kernel_;
      const Cell cell = this->cell(item);
      if (passes_over(kernel, this->grid_.kinds, cell)) return;
      typename Kernel::Result tally = Kernel::Result::empty();
      const auto gathered = input_of(kernel, cell, tally);
      rows.take(lane, tally);
      tally = Kernel::Result::empty();
      conclude(kernel, this->grid_.kinds, cell, kernel.compute(cell, gathered), tally);
      rows.take(lane, tally);
    });
  }
};

template <class Kernel, class Result = typename Kernel::Result>
Promised<Result> run_sweep(const std::string& name, const Grid& grid, const Box& box,
                           const Kernel& kernel) {
  Sweep<Kernel> work{grid, box, kernel};
  make_room_for_tallies();
  Promised<Result> result = promise_tally<Result>(work.count(), work.rows);
  const League league{(work.count() + work.size - 1) / work.size, work.size};
  if constexpr (Kernel::TakesAnyRegisters::value) {
    run_teams<kAnyRegisters>(name, league, work);
  } else {
    run_sweep_teams<Kernel::kIsHeavy>(name, league, work);
  }
  return result;
}

template <class... Kernels>
struct Together : PlainKernel, OverBox<Kernels>... {
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*located*/) const {
    (run<Kernels>(*this, cell), ...);
    return 0.0;
  }

  template <class Kernel>
  KOKKOS_INLINE_FUNCTION static void run(const OverBox<Kernel>& part, const Cell& cell) {
    if (part.box.holds(cell.at)) part.kernel.compute(cell, part.kernel.locate(cell));
  }
};

template <class... Kernels>
void run_together(const std::string& name, const Grid& grid, const OverBox<Kernels>&... parts) {
  run_sweep(name, grid, hull({parts.box...}), Together<Kernels...>{{}, parts...});
}

template <class Kernel>
struct Marked : OverCells<Kernel> {
  using OverCells<Kernel>::OverCells;

  KOKKOS_INLINE_FUNCTION void operator()(Index item, typename Kernel::Result& tally) const {
    const Cell cell = this->cell(static_cast<int>(item));
    if (this->kernel_.marked(cell)) this->kernel_.visit(cell, tally);
  }
};

/// For `MarkedItems`.
template <class Kernel>
struct Scattered : OverCells<Kernel> {
  using OverCells<Kernel>::OverCells;

  KOKKOS_INLINE_FUNCTION bool marked(int item) const {
    return this->kernel_.marked(this->cell(item));
  }

  KOKKOS_INLINE_FUNCTION void visit(int item, typename Kernel::Result& tally) const {
    this->kernel_.visit(this->cell(item), tally);
  }
};

}  // namespace cryoflame::loops
