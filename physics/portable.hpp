// Kokkos's marks for functions that kernels call.
#pragma once

#ifdef CRYOFLAME_HOST_ONLY  // a file that a GPU build compiles for the host alone
#define KOKKOS_INLINE_FUNCTION inline
#else
#include <Kokkos_Macros.hpp>
#endif

// The loop that follows is short and of fixed length. GCC vectorises round it only once it is gone.
#if defined(__CUDA_ARCH__) || defined(__clang__)
#define CRYOFLAME_UNROLL _Pragma("unroll")
#elif defined(__NVCC__)
#define CRYOFLAME_UNROLL
#else
#define CRYOFLAME_UNROLL _Pragma("GCC unroll 32")
#endif

// The loop that follows has a large body, and unrolling it would only cost registers and cache.
#if defined(__CUDA_ARCH__) || defined(__clang__)
#define CRYOFLAME_KEEP_LOOP _Pragma("unroll 1")
#elif defined(__NVCC__)
#define CRYOFLAME_KEEP_LOOP
#else
#define CRYOFLAME_KEEP_LOOP _Pragma("GCC unroll 1")
#endif

// A function that few cells need. It stays out of a CPU's loop; a GPU would spill registers to call
// it. The second is for a large one that several loops call, and whose parts are worth inlining.
#if defined(__CUDA_ARCH__) || defined(__HIP_DEVICE_COMPILE__)
#define CRYOFLAME_RARE
#define CRYOFLAME_ONE_COPY
#else
#define CRYOFLAME_RARE [[gnu::noinline]]
#define CRYOFLAME_ONE_COPY [[gnu::noinline, gnu::flatten]]
#endif
