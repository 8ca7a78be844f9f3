// Elementary functions that a compiler can vectorise without -ffast-math.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstring>

#include "physics/portable.hpp"

namespace cryoflame {

/// As many doubles as a CPU's register holds, for work on values that lie together.
#if defined(__NVCC__) || defined(__HIPCC__) || defined(__CUDA__)
using Pack = double;
#elif defined(__AVX512F__)
using Pack [[gnu::vector_size(64)]] = double;
#elif defined(__AVX__)
using Pack [[gnu::vector_size(32)]] = double;
#else
using Pack [[gnu::vector_size(16)]] = double;
#endif

/// Sets `Count` doubles, a `Pack` at a time if they fill some. `value(at)` makes one of what
/// `at(pointer)` reads from each pointer, which is to the first of `Count`.
template <int Count, class Value>
KOKKOS_INLINE_FUNCTION void in_packs(double* results, const Value& value) {
  constexpr int kWidth = sizeof(Pack) / sizeof(double);
  if constexpr (kWidth > 1 && Count % kWidth == 0) {
    for (int n = 0; n < Count; n += kWidth) {
      const Pack pack = value([n](const double* values) {
        Pack loaded;
        memcpy(&loaded, values + n, sizeof loaded);
        return loaded;
      });
      memcpy(results + n, &pack, sizeof pack);
    }
  } else {
    for (int n = 0; n < Count; ++n)
      results[n] = value([n](const double* values) { return values[n]; });
  }
}

template <class Value>
KOKKOS_INLINE_FUNCTION Value between(Value low, Value high, double weight) {
  return low + weight * (high - low);
}

/// The smaller value, or `b` if either is NaN.
KOKKOS_INLINE_FUNCTION constexpr double lesser(double a, double b) { return a < b ? a : b; }

/// The larger value, or `b` if either is NaN.
KOKKOS_INLINE_FUNCTION constexpr double greater(double a, double b) { return a > b ? a : b; }

/// `x` brought into [low, high]. NaN gives `low`, so the result is safe to index with.
KOKKOS_INLINE_FUNCTION constexpr double clamped(double x, double low, double high) {
  return lesser(greater(x, low), high);
}

KOKKOS_INLINE_FUNCTION constexpr double square(double x) { return x * x; }

/// a b + c. A CPU's compiler fuses no product unless told, and a GPU's fuses all that it can.
KOKKOS_INLINE_FUNCTION double multiply_add(double a, double b, double c) {
#if defined(__FMA__) || defined(__ARM_FEATURE_FMA)
  return std::fma(a, b, c);
#else
  return a * b + c;
#endif
}

/// `a && b` without the branch that would stop vectorisation.
KOKKOS_INLINE_FUNCTION constexpr bool both(bool a, bool b) {
  return (static_cast<int>(a) & static_cast<int>(b)) != 0;
}

KOKKOS_INLINE_FUNCTION std::uint64_t bits_of(double x) {
  std::uint64_t bits = 0;
  memcpy(&bits, &x, sizeof bits);
  return bits;
}

KOKKOS_INLINE_FUNCTION double double_of(std::uint64_t bits) {
  double x = 0.0;
  memcpy(&x, &bits, sizeof x);
  return x;
}

/// Within 3.5% of 1/sqrt(x), and continuous: the bits of a number are nearly its logarithm.
KOKKOS_INLINE_FUNCTION double rough_inverse_root(double x) {
  return double_of(0x5fe6ec0000000000ULL - (bits_of(x) >> 1));
}

/// `Exponent` is a power of two.
template <int Exponent>
KOKKOS_INLINE_FUNCTION constexpr double power(double x) {
  if constexpr (Exponent == 1) {
    return x;
  } else {
    return square(power<Exponent / 2>(x));
  }
}

/// The sum of Term::coefficient(First + n) x^n for n below Count, by Estrin's scheme. Its chain of
/// dependent operations is far shorter than Horner's, and that chain is what limits a CPU here.
template <class Term, int Count, int First = 0>
KOKKOS_INLINE_FUNCTION double power_series(double x) {
  if constexpr (Count == 1) {
    constexpr double kCoefficient = Term::coefficient(First);
    return kCoefficient;
  } else {
    constexpr int kLow = Count > 8 ? 8 : (Count > 4 ? 4 : (Count > 2 ? 2 : 1));
    return multiply_add(power<kLow>(x), power_series<Term, Count - kLow, First + kLow>(x),
                        power_series<Term, kLow, First>(x));
  }
}

/// Of atanh(s)/s, in powers of s^2.
struct AtanhTerm {
  KOKKOS_INLINE_FUNCTION static constexpr double coefficient(int n) { return 1.0 / (2 * n + 1); }
};

/// Of (e^x - 1)/x.
struct Expm1Term {
  KOKKOS_INLINE_FUNCTION static constexpr double coefficient(int n) {
    return n == 0 ? 1.0 : coefficient(n - 1) / (n + 1);
  }
};

/// Natural logarithm of a positive, finite, normal number. Other arguments give a finite value.
KOKKOS_INLINE_FUNCTION double positive_log(double x) {
  constexpr std::uint64_t kSqrtHalfBits = 0x3fe6a09e667f3bcdULL;
  constexpr std::uint64_t kOneBits = 0x3ff0000000000000ULL;
  constexpr std::uint64_t kTwoTo52Bits = 0x4330000000000000ULL;
  constexpr double kLn2 = 0.693147180559945309417;

  // Split x into 2^exponent times a mantissa in [sqrt(1/2), sqrt(2)).
  const std::uint64_t biased_exponent = (bits_of(x) + (kOneBits - kSqrtHalfBits)) >> 52;
  const double mantissa = double_of(bits_of(x) + kOneBits - (biased_exponent << 52));
  // AVX2 cannot convert 64-bit integers, so the exponent goes in the low bits of 2^52.
  const double exponent = double_of(biased_exponent | kTwoTo52Bits) - (0x1p52 + 1023.0);

  const double s = (mantissa - 1.0) / (mantissa + 1.0);
  return exponent * kLn2 + 2.0 * s * power_series<AtanhTerm, 10>(s * s);
}

/// e^x for |x| <= 2.5, where it is good to 1e-11.
KOKKOS_INLINE_FUNCTION double small_exp(double x) {
  const double reduced = x / 16.0;
  return power<16>(1.0 + reduced * power_series<Expm1Term, 8>(reduced));
}

}  // namespace cryoflame
