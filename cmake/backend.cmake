# The choice of back end.
set(CRYOFLAME_BACKEND openmp CACHE STRING "The Kokkos back end: openmp, cuda, hip or serial")
set_property(CACHE CRYOFLAME_BACKEND PROPERTY STRINGS openmp cuda hip serial)
if(NOT CRYOFLAME_BACKEND MATCHES "^(openmp|cuda|hip|serial)$")
  message(FATAL_ERROR
    "CRYOFLAME_BACKEND is '${CRYOFLAME_BACKEND}'; the choices are openmp, cuda, hip and serial")
endif()

if(CRYOFLAME_BACKEND STREQUAL "hip" AND NOT CMAKE_CXX_COMPILER AND NOT DEFINED ENV{CXX})
  set(CMAKE_CXX_COMPILER hipcc)
  # Without a target, hipcc looks for a card even to answer CMake's checks of the compiler.
  if(NOT DEFINED ENV{HCC_AMDGPU_TARGET})
    set(ENV{HCC_AMDGPU_TARGET} gfx908)
  endif()
endif()
