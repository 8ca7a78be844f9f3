// A checksum whose parts can be summed apart, in any order.
#pragma once

#include <cstdint>

#include "physics/vector_math.hpp"

namespace cryoflame {

class Checksum {
 public:
  /// Small enough for the values of a million ranks to add up exactly in a double.
  static constexpr double kModulus = 0x1p32;

  /// A value that lies `offset` places into the next stretch of the data.
  void add_at(std::int64_t offset, double value) {
    sum_ += mixed(bits_of(value) + mixed(position_ + offset));
  }

  void skip(std::int64_t count) { position_ += count; }

  template <class Values>
  void add_all(const Values& values) {
    for (const auto value : values) {
      add_at(0, value);
      skip(1);
    }
  }

  double value() const { return static_cast<std::uint32_t>(sum_); }

 private:
  /// The finaliser of SplitMix64, in which each bit of the input moves every bit of the result.
  static std::uint64_t mixed(std::uint64_t x) {
    x = (x ^ x >> 30) * 0xbf58476d1ce4e5b9;
    x = (x ^ x >> 27) * 0x94d049bb133111eb;
    return x ^ x >> 31;
  }

  std::uint64_t sum_ = 0;
  std::uint64_t position_ = 1;
};

}  // namespace cryoflame
