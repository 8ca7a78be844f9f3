// The loops of loops.hpp on a GPU: a thread for each cell.
#pragma once

#include "core/grid.hpp"
#include "core/kokkos_compat.hpp"

namespace cryoflame::loops {

template <class Kernel>
struct Sweep {
  Grid grid;
  Box box;
  Kernel kernel;

  Index count() const { return box.count(); }

  KOKKOS_INLINE_FUNCTION void operator()(Index item, typename Kernel::Result& tally) const {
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

  KOKKOS_INLINE_FUNCTION void operator()(Index item, typename Kernel::Result& tally) const {
    const Cell cell = grid.cell(box.nth(item));
    if (kernel.marked(cell)) kernel.visit(cell, tally);
  }
};

}  // namespace cryoflame::loops
