// Kokkos's marks for functions that kernels call.
#pragma once

#ifdef CRYOFLAME_HOST_ONLY  // a file that a GPU build compiles for the host alone
#define KOKKOS_INLINE_FUNCTION inline
#else
#include <Kokkos_Macros.hpp>
#endif
