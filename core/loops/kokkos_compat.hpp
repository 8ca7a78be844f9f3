// What must be said in a certain way for Kokkos 3.4 and later versions both to accept it.
#pragma once

#include <Kokkos_Core.hpp>

#include "core/loops/tally.hpp"
#include "core/mesh/box.hpp"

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

/// For calling a method that is not inlined, in a rare branch. A GPU must put an object in memory
/// for that: the copy goes there in that branch, where the kernel itself would in every thread.
template <class Kernel>
KOKKOS_INLINE_FUNCTION Kernel copy_of(const Kernel& kernel) {
  return kernel;
}

/// On AMD's cards, Kokkos 3.4 would loop over a compare-and-swap.
KOKKOS_INLINE_FUNCTION void add_atomically(double* sum, double value) {
#ifdef __HIP_DEVICE_COMPILE__
  atomicAdd(sum, value);
#else
  Kokkos::atomic_add(sum, value);
#endif
}

/// Host memory that a GPU can copy to and from while the host goes on.
#if KOKKOS_VERSION >= 40000
using PinnedSpace = Kokkos::SharedHostPinnedSpace;
#elif defined(KOKKOS_ENABLE_CUDA)
using PinnedSpace = Kokkos::CudaHostPinnedSpace;
#elif defined(KOKKOS_ENABLE_HIP)
using PinnedSpace = Kokkos::Experimental::HIPHostPinnedSpace;
#else
using PinnedSpace = Kokkos::HostSpace;
#endif
using PinnedView = Kokkos::View<double*, PinnedSpace>;

/// In its turn among the kernels. A plain `deep_copy` would wait for them.
template <class To, class From>
void copy_in_turn(const To& to, const From& from) {
  if constexpr (Kokkos::is_view<From>::value && !std::is_same_v<PinnedSpace, Kokkos::HostSpace>) {
    static_assert(!std::is_same_v<typename From::memory_space, Kokkos::HostSpace>,
                  "the copy may outlive pageable memory; see Uploads");
  }
  Kokkos::deep_copy(Kokkos::DefaultExecutionSpace(), to, from);
}

/// Without this, Kokkos waits for the device before it launches over 512 bytes of arguments.
using NoWaiting = Kokkos::Experimental::WorkItemProperty::HintLightWeight_t;

}  // namespace cryoflame
