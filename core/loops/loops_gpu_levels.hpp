// Several time levels of a stencil on a GPU, in one pass through memory. A team marches along the
// last axis. Each level follows a row or a plane behind the one before, in its threads' registers,
// and neighbours across the march meet in scratch memory. A team's rim is lost, a cell for each
// level, so teams overlap. This is the 3.5D blocking of Nguyen et al. (SC10).
#pragma once

#include "core/loops/numbering.hpp"
#include "core/loops/teams.hpp"
#include "core/mesh/wide_grid.hpp"

namespace cryoflame::loops {

/// In 3D a cell has more to hold, and a team more rim to lose.
inline int levels_in_a_pass(int dimension) {
  return chosen_or(tuning().levels, dimension == 3 ? 2 : 4);
}

template <class Stencil, int Dim, int Levels>
struct March {
  static constexpr int kOuter = Dim == 3 ? 2 : 1;
  static constexpr int kWidth = Dim == 3 ? 32 : 128;
  static constexpr int kHeight = Dim == 3 ? 16 : 1;
  static constexpr int kThreads = kWidth * kHeight;
  static constexpr int kRegisters = Dim == 3 || Levels < 4 ? 128 : 168;
  using Own = typename Stencil::Own;
  /// Each level's values. Two of these take turns, so that one barrier serves each plane.
  using Planes = Array<Array<double, kThreads>, Levels>;
  static constexpr int kScratchBytes = 2 * sizeof(Planes);

  WideGrid grid;
  Box stored;
  Box result;
  Coordinates size{};  // of a team's part of that
  Numbering parts{};
  Array<Stencil, Levels> stencils{};
  int levels = 0;  // the rest pass their values on

  /// What one thread holds.
  struct Column {
    Index index;  // of its cell in plane zero
    bool is_stored;
    bool is_kept;
    double ahead;
    Array<double, Levels> here;
    Array<double, Levels> behind;
    Array<Own, Levels> own;
  };

  KOKKOS_INLINE_FUNCTION void operator()(const Team& team, int number) const {
    Planes* planes = scratch_of<Planes>(team, int{kScratchBytes});
    const Coordinates place = parts.nth(number);
    const int start = result.begin[kOuter] + place[kOuter] * size[kOuter];
    const int stop =
        start + size[kOuter] < result.end[kOuter] ? start + size[kOuter] : result.end[kOuter];
    Array<Column, kTeamsOnHost ? kThreads : 1> columns;
    for_own_lane(team, kThreads, [&](int lane) {
      columns[kTeamsOnHost ? lane : 0] = column_at(place, lane, start - Levels);
      for (int level = 0; level < Levels; ++level) planes[0][level][lane] = 0.0;
    });
    int turn = 0;  // not the parity of `front`, on which AMD's Clang 15 crashes
    CRYOFLAME_KEEP_LOOP
    for (int front = start - Levels; front < stop + Levels; ++front, turn = 1 - turn) {
      team.team_barrier();
      for_own_lane(team, kThreads, [&](int lane) {
        Column& column = columns[kTeamsOnHost ? lane : 0];
        // These are for the next plane, and arrive while this one is computed.
        const double further = value(column, front + 1);
        const Own next = holds(column, front)
                             ? stencils[0].load(index(column, front),
                                                column.is_kept && front >= start && front < stop)
                             : Own{};
        const double last = advance(column, lane, planes[turn], planes[1 - turn]);
        if (column.is_kept && front - Levels >= start)
          stencils[0].store(index(column, front - Levels), column.own[Levels - 1], last);
        for (int level = Levels - 1; level > 0; --level) column.own[level] = column.own[level - 1];
        column.own[0] = next;
        column.ahead = further;
      });
    }
  }

  /// Takes each level a plane further, and returns the last one's value.
  KOKKOS_INLINE_FUNCTION double advance(Column& column, int lane, const Planes& before,
                                        Planes& after) const {
    double ahead = column.ahead;
    for (int level = 0; level < Levels; ++level) {
      Star star{column.here[level], {}, {}};
      for (int d = 0; d < kOuter; ++d) {  // on the rim, any neighbour will do
        const int step = d == 0 ? 1 : kWidth;
        star.low[d] = before[level][(lane - step) & (kThreads - 1)];
        star.high[d] = before[level][(lane + step) & (kThreads - 1)];
      }
      star.low[kOuter] = column.behind[level];
      star.high[kOuter] = ahead;
      column.behind[level] = star.own;
      column.here[level] = after[level][lane] = ahead;
      ahead = level < levels ? stencils[level].advance(column.own[level], star) : star.own;
    }
    return ahead;
  }

  KOKKOS_INLINE_FUNCTION Column column_at(const Coordinates& place, int lane, int front) const {
    Column column{0, true, true, 0.0, {}, {}, {}};
    Coordinates at{};
    for (int d = 0; d < kOuter; ++d) {
      const int in_part = (d == 0 ? lane % kWidth : lane / kWidth) - Levels;
      at[d] = result.begin[d] + place[d] * size[d] + in_part;
      column.is_stored = column.is_stored && at[d] >= stored.begin[d] && at[d] < stored.end[d];
      column.is_kept = column.is_kept && in_part >= 0 && in_part < size[d] && at[d] < result.end[d];
    }
    column.index = grid.index(at);
    column.ahead = value(column, front);
    return column;
  }

  KOKKOS_INLINE_FUNCTION Index index(const Column& column, int plane) const {
    return column.index + plane * grid.strides[kOuter];
  }

  KOKKOS_INLINE_FUNCTION bool holds(const Column& column, int plane) const {
    return column.is_stored && plane >= stored.begin[kOuter] && plane < stored.end[kOuter];
  }

  KOKKOS_INLINE_FUNCTION double value(const Column& column, int plane) const {
    return holds(column, plane) ? stencils[0].value(index(column, plane)) : 0.0;
  }
};

template <int Levels = Tuning::kMostLevels, class Kernel>
void run_levels(const std::string& name, const WideGrid& grid, const ShrinkingBox& boxes,
                int levels, const Kernel& kernel) {
  if constexpr (Levels > 1) {
    if (levels_in_a_pass(Kernel::kDim) < Levels)
      return run_levels<Levels - 1>(name, grid, boxes, levels, kernel);
  }
  using Work = March<decltype(kernel.level(0)), Kernel::kDim, Levels>;
  for (int first = 0; first < levels; first += Levels) {
    const int count = std::min(Levels, levels - first);
    Work work{grid, boxes.stored, boxes.at(first + count - 1)};
    work.levels = count;
    for (int n = 0; n < count; ++n) work.stencils[n] = kernel.level(first + n);
    work.size = {{Work::kWidth - 2 * Levels, std::max(Work::kHeight - 2 * Levels, 1), 1}};
    // Long marches overlap less, but there must be enough of them to fill the device.
    const Index threads = tiles_of(work.result, work.size).count() * Work::kThreads;
    work.size[Work::kOuter] = chosen_or(
        tuning().march, static_cast<int>(std::clamp<Index>(6 * threads / device_threads(), 2, 48)));
    work.parts = Numbering(tiles_of(work.result, work.size));
    run_teams<Work::kRegisters>(name, {work.parts.count(), Work::kThreads, Work::kScratchBytes},
                                work);
  }
}

}  // namespace cryoflame::loops
