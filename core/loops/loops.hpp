// The loops over cells. A GPU runs a thread per cell. A CPU runs threads over rows, with the
// kernel's arithmetic in a vectorised inner loop. Kernels are the same source for both.
#pragma once

#ifdef CRYOFLAME_GPU_PATH
#include "core/loops/loops_gpu.hpp"
#include "core/loops/loops_gpu_faces.hpp"
#include "core/loops/loops_gpu_levels.hpp"
#else
#include "core/loops/loops_cpu.hpp"
#include "core/loops/loops_cpu_faces.hpp"
#include "core/loops/loops_cpu_levels.hpp"
#endif

namespace cryoflame {

/// Runs the parts of `kernel` on every cell of `box`, each handing its result to the next:
///   locate(cell)                  vectorised, so free of branches
///   search(located)               scalar, for irregular reads; this and the next two read a table
///   place(located, found)         vectorised
///   gather(cell, placed, tally)   scalar
///   compute(cell, gathered)       vectorised; returns a double, or an array of a few
///   mend(cell, outcome, tally)    scalar; only near a solid, or if `is_rare(outcome)`. It may
///                                 change that, and returns whether to go on
///   note(cell, outcome, tally)    vectorised, for counting
/// A solid cell may get `pass(cell)` in place of them all. Either way, its values must stay finite.
/// In `compute`, a local object that has a constructor must not be const: GCC 12 would keep it in
/// memory and leave the loop scalar. ci/check-vectorisation catches such slips.
template <class Kernel>
Promised<typename Kernel::Result> sweep(const std::string& name, const Grid& grid, const Box& box,
                                        const Kernel& kernel) {
  return loops::run_sweep(name, grid, box, kernel);
}

/// Sweeps several kernels, each over its own box, in one pass through the memory that they share.
/// They have only `locate` and `compute`, and none reads what another writes.
template <class... Kernels>
void sweep_together(const std::string& name, const Grid& grid, const OverBox<Kernels>&... parts) {
  loops::run_together(name, grid, parts...);
}

/// Runs `locate`, `compute(cell, fluxes, located)` and what follows as `sweep` does, where
/// `fluxes.through<axis>(cell, side)` is the flux as `kernel.faces` gives it. There may be six
/// boxes.
template <class Kernel>
Promised<typename Kernel::Result> sweep_faces(const std::string& name, const Grid& grid,
                                              const std::vector<Box>& boxes, const Kernel& kernel) {
  return loops::run_faces(name, grid, boxes, kernel);
}

/// A kernel over faces, as one that finds each flux from both sides.
template <class Kernel>
struct WithoutStoring : Kernel {
  void prefetch(const Cell& cell) const {
    Kernel::template prefetch<0>(cell.index);
    Kernel::template prefetch<1>(cell.index);
    if constexpr (Kernel::Faces::kDim == 2) Kernel::template prefetch<2>(cell.index);
  }

  template <class Located>
  double compute(const Cell& cell, const Located& located) const {
    return Kernel::compute(cell, this->faces, located);
  }
};

/// For fluxes that a CPU finds twice faster than it could store them, unless there are three axes.
template <class Kernel>
void sweep_cheap_faces(const std::string& name, const Grid& grid, const std::vector<Box>& boxes,
                       const Kernel& kernel) {
  if constexpr (kKernelsRunLater || Kernel::Faces::kDim == 3) {
    sweep_faces(name, grid, boxes, kernel);
  } else {
    for (const Box& box : boxes) sweep(name, grid, box, WithoutStoring<Kernel>{kernel});
  }
}

/// `kernel.visit(cell, tally)` on the cells of `box` for which `kernel.marked(cell)` holds.
/// The test is vectorised; the visit is scalar and may branch.
template <class Kernel>
auto marked_job(const std::string& name, const Grid& grid, const Box& box, const Kernel& kernel) {
  const loops::Marked<Kernel> work{grid, box, kernel};
  return job<typename Kernel::Result>(name, work.count(), work);
}

template <class Kernel>
Promised<typename Kernel::Result> visit_marked(const std::string& name, const Grid& grid,
                                               const Box& box, const Kernel& kernel) {
  return launch(marked_job(name, grid, box, kernel));
}

/// The same, where the marked cells are few and far apart, and no visit changes what `marked`
/// reads. A GPU lists them first.
template <class Kernel>
auto scattered_job(const std::string& name, const Grid& grid, const Box& box,
                   const Kernel& kernel) {
  using Work =
      std::conditional_t<kKernelsRunLater, loops::Scattered<Kernel>, loops::Marked<Kernel>>;
  const Work work{grid, box, kernel};
  return job<typename Kernel::Result>(name, work.count(), work);
}

/// For each level in turn, runs the branch-free `kernel.level(n)(index)` on `boxes.at(n)`, and
/// perhaps on the rest of its rows. It may read a cell's neighbours only from the level before.
/// A CPU leaves out a vector of which each `is_idle(index)`, and honours `HasOption`.
/// A GPU keeps `loops::levels_in_a_pass` of them in registers, by the parts of that stencil:
///   value(index), load(index, is_kept)   the pass's first: what neighbours read, and all the rest
///   advance(own, around)                 each level: changes `own`, and returns the new value
///   store(index, own, value)             the pass's first again
template <class Kernel>
void sweep_levels(const std::string& name, const WideGrid& grid, const ShrinkingBox& boxes,
                  int levels, const Kernel& kernel) {
  loops::run_levels(name, grid, boxes, levels, kernel);
}

}  // namespace cryoflame
