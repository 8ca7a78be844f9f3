// Launching a range of work items, in the way that Kokkos 3.4 and later versions both accept.
#pragma once

#include <Kokkos_Core.hpp>

#include "core/loops/tally.hpp"
#include "core/mesh/box.hpp"

// The loop that follows has a large body, and unrolling it would only cost registers and cache.
#if defined(__CUDA_ARCH__) || defined(__clang__)
#define CRYOFLAME_KEEP_LOOP _Pragma("unroll 1")
#elif defined(__NVCC__)
#define CRYOFLAME_KEEP_LOOP
#else
#define CRYOFLAME_KEEP_LOOP _Pragma("GCC unroll 1")
#endif

namespace cryoflame {

template <class Result, class Work>
struct Reduction {
  using value_type = Result;
  Work work;

  KOKKOS_INLINE_FUNCTION void operator()(Index item, Result& tally) const { work(item, tally); }
  KOKKOS_INLINE_FUNCTION void init(Result& tally) const { tally = Result::empty(); }
  KOKKOS_INLINE_FUNCTION void join(Result& into, const Result& from) const {
    Result::join(into, from);
  }
#if KOKKOS_VERSION < 30700
  KOKKOS_INLINE_FUNCTION void join(volatile Result& into, const volatile Result& from) const {
    Result::join(into, from);
  }
#endif
};

template <class Work>
struct WithoutTally {
  Work work;

  KOKKOS_INLINE_FUNCTION void operator()(Index item) const {
    NoTally nothing;
    work(item, nothing);
  }
};

/// Runs `work(item, tally)` for each of `count` items. `name` is what Kokkos Tools show.
template <class Result, class Work>
Result launch(const std::string& name, Index count, const Work& work) {
  // Blocks of at most 256 threads let a GPU compiler give each thread all its registers.
  const Kokkos::RangePolicy<Kokkos::IndexType<Index>, Kokkos::LaunchBounds<256, 1>> range(0, count);
  Result result = Result::empty();
  if (count == 0) return result;
  if constexpr (std::is_same_v<Result, NoTally>) {
    Kokkos::parallel_for(name, range, WithoutTally<Work>{work});
  } else {
    Kokkos::parallel_reduce(name, range, Reduction<Result, Work>{work}, result);
  }
  return result;
}

}  // namespace cryoflame
