set(host_sources
  beta_pdf.cpp flamelet.cpp flamelet_grid.cpp flamelet_newton.cpp flamelet_profiles.cpp fluid.cpp
  s_curve.cpp table_builder.cpp)
add_library(cryoflame_table STATIC convolution.cpp table.cpp ${host_sources})
compile_for_host_only(${host_sources})
target_link_libraries(cryoflame_table
  PUBLIC cryoflame_physics
  PRIVATE Kokkos::kokkoskernels Eigen3::Eigen Boost::headers)
target_compile_definitions(cryoflame_table PRIVATE EIGEN_NO_CUDA EIGEN_NO_HIP EIGEN_DONT_PARALLELIZE)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 warns about its own AVX-512 intrinsics, as Eigen uses them.
  set_property(SOURCE flamelet_newton.cpp APPEND PROPERTY COMPILE_OPTIONS -Wno-maybe-uninitialized)
endif()
