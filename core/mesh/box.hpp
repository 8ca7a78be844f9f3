// Rectangular ranges of cells.
#pragma once

#include <algorithm>
#include <cstdint>
#include <vector>

#include "physics/flow_state.hpp"
#include "physics/host_threads.hpp"

namespace cryoflame {

using Index = std::int64_t;
using Coordinates = Array<int, 3>;

inline bool operator==(const Coordinates& a, const Coordinates& b) {
  return a[0] == b[0] && a[1] == b[1] && a[2] == b[2];
}

/// Across the cell's low (0) or high (1) face.
inline Coordinates neighbour(Coordinates at, int axis, int side) {
  at[axis] += 2 * side - 1;
  return at;
}

/// From `begin` up to but excluding `end`.
struct Box {
  Coordinates begin;
  Coordinates end;

  KOKKOS_INLINE_FUNCTION int size(int axis) const { return end[axis] - begin[axis]; }

  KOKKOS_INLINE_FUNCTION Index count() const {
    return size(0) > 0 && size(1) > 0 && size(2) > 0 ? Index{size(0)} * size(1) * size(2) : 0;
  }

  KOKKOS_INLINE_FUNCTION bool holds(const Coordinates& at) const {
    return at[0] >= begin[0] && at[0] < end[0] && at[1] >= begin[1] && at[1] < end[1] &&
           at[2] >= begin[2] && at[2] < end[2];
  }

  /// The inverse of `nth`.
  KOKKOS_INLINE_FUNCTION Index position(const Coordinates& at) const {
    return at[0] - begin[0] +
           Index{size(0)} * (at[1] - begin[1] + Index{size(1)} * (at[2] - begin[2]));
  }

  /// The layer of cells at the low (0) or high (1) end of an axis.
  Box layer(int axis, int side) const {
    Box result = *this;
    result.begin[axis] = side == 0 ? begin[axis] : end[axis] - 1;
    result.end[axis] = result.begin[axis] + 1;
    return result;
  }

  /// The coordinates of cell `n`, counting along x first.
  KOKKOS_INLINE_FUNCTION Coordinates nth(Index n) const {
    // A 64-bit division costs several times a 32-bit one, on a CPU and on a GPU.
    const auto row = static_cast<std::uint32_t>(
        n <= UINT32_MAX ? Index{static_cast<std::uint32_t>(n) / static_cast<std::uint32_t>(size(0))}
                        : n / size(0));
    const auto rows = static_cast<std::uint32_t>(size(1));
    return {{begin[0] + static_cast<int>(n - Index{row} * size(0)),
             begin[1] + static_cast<int>(row % rows), begin[2] + static_cast<int>(row / rows)}};
  }
};

/// The cell, and all that touch it.
inline Box cells_around(const Coordinates& at) {
  return {{{at[0] - 1, at[1] - 1, at[2] - 1}}, {{at[0] + 2, at[1] + 2, at[2] + 2}}};
}

/// May be empty.
inline Box intersection(const Box& a, const Box& b) {
  Box common{};
  for (int d = 0; d < 3; ++d) {
    common.begin[d] = std::clamp(b.begin[d], a.begin[d], a.end[d]);
    common.end[d] = std::clamp(b.end[d], common.begin[d], a.end[d]);
  }
  return common;
}

/// The least box that holds them all.
inline Box hull(std::initializer_list<Box> boxes) {
  Box all = *boxes.begin();
  for (const Box& box : boxes) {
    for (int d = 0; d < 3; ++d) {
      all.begin[d] = std::min(all.begin[d], box.begin[d]);
      all.end[d] = std::max(all.end[d], box.end[d]);
    }
  }
  return all;
}

/// Disjoint slabs that cover `whole` outside `hole`, with rows as long as they can be.
inline std::vector<Box> difference(Box whole, const Box& hole) {
  const Box inner = intersection(whole, hole);
  if (inner.count() == 0) return {whole};
  std::vector<Box> slabs;
  for (int d = 2; d >= 0; --d) {
    Box low = whole;
    Box high = whole;
    low.end[d] = whole.begin[d] = inner.begin[d];
    high.begin[d] = whole.end[d] = inner.end[d];
    if (low.count() > 0) slabs.push_back(low);
    if (high.count() > 0) slabs.push_back(high);
  }
  return slabs;
}

/// Runs of whole planes that cover a box in order or, if one plane has over `most` cells, of rows.
inline std::vector<Box> slabs_of(const Box& box, Index most) {
  if (box.count() == 0) return {};
  const Index plane = Index{box.size(0)} * box.size(1);
  const auto planes = static_cast<int>(std::clamp<Index>(most / plane, 1, box.size(2)));
  const auto rows = static_cast<int>(std::clamp<Index>(most / box.size(0), 1, box.size(1)));
  std::vector<Box> slabs;
  for (int k = box.begin[2]; k < box.end[2]; k += planes) {
    for (int j = box.begin[1]; j < box.end[1]; j += rows) {
      slabs.push_back(
          intersection(box, {{{box.begin[0], j, k}}, {{box.end[0], j + rows, k + planes}}}));
    }
  }
  return slabs;
}

/// Calls `visit` with the coordinates of each cell, along x first. Host code.
template <class Visit>
void for_each_in(const Box& box, const Visit& visit) {
  for (int k = box.begin[2]; k < box.end[2]; ++k) {
    for (int j = box.begin[1]; j < box.end[1]; ++j) {
      for (int i = box.begin[0]; i < box.end[0]; ++i) visit(Coordinates{{i, j, k}});
    }
  }
}

/// The same on all the host's threads, in any order.
template <class Visit>
void for_each_in_parallel(const Box& box, const Visit& visit) {
  constexpr Index kCellsAtOnce = 4096;
  const std::vector<Box> slabs = slabs_of(box, kCellsAtOnce);
  in_parallel(slabs.size(), [&](std::size_t n) { for_each_in(slabs[n], visit); });
}

}  // namespace cryoflame
