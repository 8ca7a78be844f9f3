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

/// The parts of a sweep's kernel that most kernels have no use for.
struct PlainKernel {
  using Result = NoTally;
  using Repeatable = std::bool_constant<true>;  // `compute` writes nothing that it reads
  static constexpr bool kIsHeavy = false;       // it would fill a GPU thread's registers

  /// On a CPU, asks for the memory that `compute` will be first to touch at this cell. A stencil
  /// reads more rows at once than the hardware's prefetcher can follow.
  static void prefetch(const Cell& /*cell*/) {}

  KOKKOS_INLINE_FUNCTION static NoTally locate(const Cell& /*cell*/) { return {}; }

  template <class Located, class AnyTally>
  KOKKOS_INLINE_FUNCTION static Located gather(const Cell& /*cell*/, const Located& located,
                                               AnyTally& /*tally*/) {
    return located;
  }

  KOKKOS_INLINE_FUNCTION static void finish(const Cell& /*cell*/, double /*outcome*/,
                                            NoTally& /*tally*/) {}
};

/// Runs the four parts of `kernel` on every cell of `box`, each handing its result to the next:
///   locate(cell)                  vectorised, so free of branches; finds what must be read
///   gather(cell, located, tally)  scalar, for irregular reads
///   compute(cell, gathered)       vectorised; returns a double, or an array of a few
///   finish(cell, outcome, tally)  scalar, for counting and for the rare cell that needs more
/// In `compute`, a local object that has a constructor must not be const: GCC 12 would keep it in
/// memory and leave the loop scalar. ci/check-vectorisation catches such slips.
template <class Kernel>
Promised<typename Kernel::Result> sweep(const std::string& name, const Grid& grid, const Box& box,
                                        const Kernel& kernel) {
  return loops::run_sweep(name, grid, box, kernel);
}

/// Runs `compute(cell, fluxes)` and `finish` as `sweep` does, where `fluxes.through<axis>(cell,
/// side)` is the flux as `kernel.faces` gives it. There may be six boxes.
template <class Kernel>
Promised<typename Kernel::Result> sweep_faces(const std::string& name, const Grid& grid,
                                              const std::vector<Box>& boxes, const Kernel& kernel) {
  return loops::run_faces(name, grid, boxes, kernel);
}

/// For fluxes that a CPU finds twice faster than it could store them: `sweep` there, and
/// `sweep_faces` on a GPU.
template <class Kernel>
void sweep_cheap_faces(const std::string& name, const Grid& grid, const std::vector<Box>& boxes,
                       const Kernel& kernel) {
  if constexpr (kKernelsRunLater) {
    sweep_faces(name, grid, boxes, kernel);
  } else {
    for (const Box& box : boxes) sweep(name, grid, box, kernel);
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
