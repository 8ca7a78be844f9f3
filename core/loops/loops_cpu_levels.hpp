// Several time levels of a stencil on a CPU, in one pass through memory. A thread takes a slab, and
// each level follows a row or a plane behind the one before, while that is in cache. The slabs
// narrow from level to level, and a second launch fills the wedges between them.
#pragma once

#include "core/loops/cpu_lanes.hpp"
#include "core/loops/launch.hpp"
#include "core/mesh/wide_grid.hpp"

namespace cryoflame::loops {

/// Each level is written to memory.
inline int levels_in_a_pass(int /*dimension*/) { return 1; }

template <class Kernel>
struct Levels {
  static constexpr int kOuter = Kernel::kDim == 3 ? 2 : 1;
  static constexpr int kCellsInCache = 5000;  // of a dozen fields, in 512 KiB
  static constexpr int kMostLevels = 16;

  WideGrid grid;
  ShrinkingBox boxes;
  Kernel kernel;
  int first;  // level
  int count;
  int slabs;
  bool wedges;

  void operator()(Index item, NoTally& /*tally*/) const {
    [[maybe_unused]] const FlushDenormals flush;
    const auto slab = static_cast<int>(item);
    const Box whole = boxes.at(first);
    const int band_rows =
        kOuter == 2 ? std::max<int>(kCellsInCache / (grid.strides[1] * (count + 2)), count) : 0;
    const int bands = kOuter == 2 ? (whole.size(1) + count + band_rows - 1) / band_rows : 1;
    const int start = wedges ? edge(slab + 1) - count : edge(slab);
    const int stop = edge(slab + 1) + (wedges ? 2 : 1) * count;
    for (int band = 0; band < bands; ++band) {
      for (int front = start; front < stop; ++front) {
        for (int lag = 0; lag < count; ++lag) {
          Box box = part(slab, lag);
          if (front - lag < box.begin[kOuter] || front - lag >= box.end[kOuter]) continue;
          box.begin[kOuter] = front - lag;
          box.end[kOuter] = front - lag + 1;
          if constexpr (kOuter == 2) {
            const int top = whole.begin[1] + band * band_rows - lag;
            box.begin[1] = std::max(box.begin[1], top);
            box.end[1] = std::min(box.end[1], top + band_rows);
          }
          box.begin[0] = boxes.stored.begin[0];  // whole rows, which lie end to end
          compute(kernel.level(first + lag), grid.index(box.begin), box.size(1) * grid.strides[1]);
        }
      }
    }
  }

  int edge(int slab) const {
    const Box whole = boxes.at(first);
    return whole.begin[kOuter] + whole.size(kOuter) * slab / slabs;
  }

  /// What this slab, or the wedge after it, does of a level.
  Box part(int slab, int lag) const {
    Box box = boxes.at(first + lag);
    if (wedges || slab > 0) box.begin[kOuter] = wedges ? edge(slab + 1) - lag : edge(slab) + lag;
    if (wedges || slab + 1 < slabs) box.end[kOuter] = edge(slab + 1) + (wedges ? lag : -lag);
    return box;
  }

  using Stencil = decltype(std::declval<Kernel>().level(0));

  [[gnu::flatten, gnu::noinline]] static void compute(const Stencil& shared, Index begin,
                                                      Index length) {
    const Stencil stencil = shared;
    with_option(stencil, [&] {
      for (Index start = begin; start < begin + length; start += kVectorLength) {
        if (stencil.is_idle(start) &&
            !in_any_lane([&](int lane) { return !stencil.is_idle(start + lane); }))
          continue;
        CRYOFLAME_INDEPENDENT
        for (int lane = 0; lane < kVectorLength; ++lane) stencil(start + lane);
      }
    });
  }
};

template <class Kernel>
void run_levels(const std::string& name, const WideGrid& grid, const ShrinkingBox& boxes,
                int levels, const Kernel& kernel) {
  const int threads = Kokkos::DefaultExecutionSpace().concurrency();
  for (int first = 0; first < levels;) {
    const int layers = boxes.at(first).size(Levels<Kernel>::kOuter);
    const int slabs = std::clamp(layers / 2, 1, threads);
    const int most =
        std::min(slabs == 1 ? levels : layers / (2 * slabs), Levels<Kernel>::kMostLevels);
    const int passes = (levels - first + most - 1) / most;
    const int count = (levels - first + passes - 1) / passes;
    Levels<Kernel> work{grid, boxes, kernel, first, count, slabs, false};
    launch<NoTally>(name, slabs, work);
    work.wedges = true;
    if (count > 1) launch<NoTally>(name, slabs - 1, work);
    first += count;
  }
}

}  // namespace cryoflame::loops
