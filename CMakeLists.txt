cmake_minimum_required(VERSION 3.25)

include(cmake/cards.cmake)
include(cmake/backend.cmake)  # may choose the compiler, so it comes before project()
project(cryoflame VERSION 0.1.0 LANGUAGES C CXX)

option(CRYOFLAME_TESTS "Build the tests" OFF)
option(CRYOFLAME_PYTHON_PACKAGE "Build the Python package, as pip does" OFF)
option(CRYOFLAME_NATIVE "Tune CPU code for the machine that builds it" ON)
option(CRYOFLAME_GPU_PATH "On a CPU, use the GPU's loop mapping and separate host mirrors" OFF)
option(CRYOFLAME_SANITIZE "Build with the address and undefined-behaviour sanitizers" OFF)
option(CRYOFLAME_WERROR "Treat compiler warnings as errors" OFF)

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)  # so that the libraries can go into a shared one
# Most of a file's compile time goes in the headers that they all share.
set(CMAKE_UNITY_BUILD ON CACHE BOOL "Compile each layer's files together")
set(CMAKE_UNITY_BUILD_BATCH_SIZE 0)

include(cmake/dependencies.cmake)
include(cmake/kokkos.cmake)
include(cmake/options.cmake)
include(cmake/layers.cmake)

add_subdirectory(physics)
add_subdirectory(table)
add_subdirectory(core)
add_subdirectory(io)
add_subdirectory(apps)
include(cmake/install.cmake)
if(CRYOFLAME_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
