// The cells of a box by their numbers, with no division: a GPU has no instruction for one.
#pragma once

#include <stdexcept>

#include "core/mesh/box.hpp"

namespace cryoflame {

/// Exact for dividends below 2^31 (Granlund and Montgomery, PLDI 1994).
class Divisor {
 public:
  Divisor() = default;
  explicit Divisor(int value) : value_(std::max(value, 1)) {
    while (Index{1} << (shift_ - 31) < value_) ++shift_;
    factor_ = static_cast<std::uint32_t>(((Index{1} << shift_) + value_ - 1) / value_);
  }

  KOKKOS_INLINE_FUNCTION int value() const { return value_; }

  KOKKOS_INLINE_FUNCTION int into(int dividend) const {
    return static_cast<int>(std::uint64_t{static_cast<std::uint32_t>(dividend)} * factor_ >>
                            shift_);
  }

 private:
  int value_ = 1;
  int shift_ = 31;
  std::uint32_t factor_ = 1U << 31;
};

class Numbering {
 public:
  Numbering() = default;
  explicit Numbering(const Box& box)
      : begin_(box.begin),
        row_(box.size(0)),
        rows_(box.size(1)),
        count_(static_cast<int>(box.count())) {
    constexpr Index kMost = 2'000'000'000;  // which leaves a team room to overshoot
    if (box.count() > kMost)
      throw std::length_error("a GPU can take at most 2e9 cells; use more ranks");
  }

  KOKKOS_INLINE_FUNCTION int count() const { return count_; }

  /// As `Box::nth`, for a box that is one cell thick past `Dim` axes.
  template <int Dim = 3>
  KOKKOS_INLINE_FUNCTION Coordinates nth(int n) const {
    const int row = Dim > 1 ? row_.into(n) : 0;
    const int plane = Dim > 2 ? rows_.into(row) : 0;
    return {{begin_[0] + n - row * row_.value(), begin_[1] + row - plane * rows_.value(),
             begin_[2] + plane}};
  }

 private:
  Coordinates begin_{};
  Divisor row_;
  Divisor rows_;
  int count_ = 0;
};

/// The tiles of this size that cover a box, counted from zero.
inline Box tiles_of(const Box& box, const Coordinates& size) {
  Box tiles{};
  for (int d = 0; d < 3; ++d) tiles.end[d] = (box.size(d) + size[d] - 1) / size[d];
  return tiles;
}

}  // namespace cryoflame
