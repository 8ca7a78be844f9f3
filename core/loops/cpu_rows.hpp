// How a CPU walks a box: threads over rows, in an order that keeps a stencil in cache.
#pragma once

#include "core/loops/kokkos_compat.hpp"
#include "core/mesh/grid.hpp"

#ifdef __SSE2__
#include <xmmintrin.h>
#endif

// The iterations of the loop that follows are independent, so it may be vectorised.
#if defined(__clang__)
#define CRYOFLAME_INDEPENDENT _Pragma("clang loop vectorize(assume_safety) interleave(disable)")
#else
#define CRYOFLAME_INDEPENDENT _Pragma("GCC ivdep")
#endif

namespace cryoflame {

/// Treats numbers below 2.2e-308 as zero while it lives. The tails of Z and C decay through that
/// range, where an x86 core can take a hundred times as long over each operation.
class FlushDenormals {
#ifdef __SSE2__
 public:
  FlushDenormals() : saved_(_mm_getcsr()) { _mm_setcsr(saved_ | kFlushInputsAndResults); }
  ~FlushDenormals() { _mm_setcsr(saved_); }
  FlushDenormals(const FlushDenormals&) = delete;
  FlushDenormals& operator=(const FlushDenormals&) = delete;

 private:
  static constexpr unsigned kFlushInputsAndResults = 0x8040;
  unsigned saved_;
#endif
};

/// A vector's worth of bytes, to be tested all at once.
inline std::uint64_t vector_of_bytes(const std::uint8_t* first) {
  static_assert(kVectorLength == sizeof(std::uint64_t));
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, first, sizeof bytes);
  return bytes;
}

constexpr std::uint64_t in_each_lane(std::uint8_t bits) { return 0x0101010101010101ULL * bits; }

inline bool any_has(std::uint64_t bytes, std::uint8_t bits) {
  return (bytes & in_each_lane(bits)) != 0;
}

inline bool all_have(std::uint64_t bytes, std::uint8_t bits) {
  return (bytes & in_each_lane(bits)) == in_each_lane(bits);
}

/// Calls `body(n)` on a vector from `first`.
template <class Body>
void in_lanes(int first, const Body& body) {
  CRYOFLAME_KEEP_LOOP  // unrolled early, a short body would stay scalar
      CRYOFLAME_INDEPENDENT for (int lane = 0; lane < kVectorLength; ++lane) body(first + lane);
}

/// Likewise, with the instructions of its two AVX2 halves interleaved. That hides the latency of a
/// long chain of arithmetic. A 32-bit store is what makes GCC do so. With AVX-512, that store would
/// keep it from the wide registers.
template <class Body>
void in_interleaved_lanes(int first, const Body& body) {
#ifdef __AVX512F__
  in_lanes(first, body);
#else
  Array<int, kVectorLength> visited;
  CRYOFLAME_INDEPENDENT
  for (int lane = 0; lane < kVectorLength; ++lane) {
    body(first + lane);
    visited[lane] = first + lane;
  }
  asm volatile("" : : "m"(visited));
#endif
}

/// Consecutive cells along x.
struct Row {
  Cell first;
  int length;

  Cell operator[](int n) const {
    return {{{first.at[0] + n, first.at[1], first.at[2]}}, first.index + n};
  }

  Row part(int start, int longest) const {
    return {(*this)[start], std::min(longest, length - start)};
  }

  /// May be empty.
  Row within(const Box& box) const {
    const int start = std::max(box.begin[0] - first.at[0], 0);
    return box.holds((*this)[start].at) ? part(start, box.end[0] - first.at[0] - start) : Row{};
  }
};

/// The rows of a box. A band of rows is followed through every plane before the next band starts.
class Rows {
 public:
  Rows(const Grid& grid, const Box& box)
      : grid_(grid),
        box_(box),
        pieces_((box.size(0) + kLongestRow - 1) / kLongestRow),
        band_rows_(std::max(kBandCells / std::max(box.size(0), 1), kFewestBandRows)) {}

  Index count() const {
    return box_.count() == 0 ? 0 : Index{pieces_} * box_.size(1) * box_.size(2);
  }

  /// Empty past the last.
  Row operator[](int n) const {
    if (n >= count()) return {};
    const int rows = box_.size(1) * box_.size(2);
    const int per_band = std::min(band_rows_, box_.size(1)) * box_.size(2);
    const int band_start = n % rows / per_band * band_rows_;
    const int in_band = n % rows % per_band;
    const int height = std::min(band_rows_, box_.size(1) - band_start);
    const Cell first = grid_.cell({{box_.begin[0], box_.begin[1] + band_start + in_band % height,
                                    box_.begin[2] + in_band / height}});
    return Row{first, box_.size(0)}.part(n / rows * kLongestRow, kLongestRow);
  }

  // Five rows of a state in 2D, or five planes of a band in 3D, fit a level-2 cache of 512 KiB.
  static constexpr int kLongestRow = 1280;

 private:
  static constexpr int kBandCells = 1280;
  static constexpr int kFewestBandRows = 8;

  Grid grid_;
  Box box_;
  int pieces_;
  int band_rows_;
};

/// A box cut into nearly equal tiles.
class Tiles {
 public:
  /// They are shorter than `largest` along `free_axis` if that gives the threads an even share.
  Tiles(const Box& box, const Coordinates& largest, int free_axis, int threads) : box_(box) {
    constexpr int kPerThread = 8;
    constexpr int kShortest = 6;
    for (int d = 0; d < 3; ++d) numbers_.end[d] = ceiling(box.size(d), largest[d]);
    if (threads == 1 || free_axis == 0 || box.count() == 0) return;
    int& cuts = numbers_.end[free_axis];
    const auto others = static_cast<int>(numbers_.count() / cuts);
    if (free_axis == 2 && numbers_.end[1] >= kPerThread / 2 * threads) {
      // Enough bands, each of which is cheaper whole.
      numbers_.end[1] = ceiling(numbers_.end[1], threads) * threads;
      return;
    }
    cuts = std::max(cuts, std::min(ceiling(kPerThread * threads, others),
                                   ceiling(box.size(free_axis), kShortest)));
  }

  Index count() const { return numbers_.count(); }

  /// Empty past the last. Rows start a whole number of vectors into the box.
  Box operator[](int n) const {
    if (n >= count()) return {};
    // Along y first: a flame lies along x, and would otherwise fall to every so-manyth thread.
    const Coordinates number =
        Box{{}, {{numbers_.end[1], numbers_.end[0], numbers_.end[2]}}}.nth(n);
    Box tile{};
    for (int d = 0; d < 3; ++d) {
      const int own = number[d == 2 ? 2 : 1 - d];
      tile.begin[d] = edge(d, own);
      tile.end[d] = edge(d, own + 1);
    }
    return tile;
  }

 private:
  static int ceiling(int a, int b) { return (a + b - 1) / b; }

  int edge(int axis, int number) const {
    const int unit = axis == 0 ? kVectorLength : 1;
    const Index units = Index{ceiling(box_.size(axis), unit)} * number / numbers_.end[axis];
    return std::min(box_.begin[axis] + unit * static_cast<int>(units), box_.end[axis]);
  }

  Box box_;
  Box numbers_{};
};

/// Deals rows to the threads in hands, since the costly cells cluster along a flame. Kokkos gives
/// each thread one run of consecutive items, so this reorders the items.
class Deal {
 public:
  Deal(Index rows, int threads, int hands_per_thread)
      : threads_(threads),
        hand_(static_cast<int>(std::max<Index>(rows / (Index{threads} * hands_per_thread), 1))),
        per_thread_(
            static_cast<int>((rows + Index{threads} * hand_ - 1) / (Index{threads} * hand_)) *
            hand_) {}

  Index items() const { return Index{per_thread_} * threads_; }

  /// May lie past the last row.
  int row(Index item) const {
    const int thread = static_cast<int>(item) / per_thread_;
    const int own = static_cast<int>(item) % per_thread_;
    return (own / hand_ * threads_ + thread) * hand_ + own % hand_;
  }

 private:
  int threads_;
  int hand_;
  int per_thread_;
};

}  // namespace cryoflame
