add_library(cryoflame_table STATIC
  beta_pdf.cpp convolution.cpp flamelet.cpp flamelet_grid.cpp flamelet_newton.cpp
  flamelet_profiles.cpp fluid.cpp s_curve.cpp table.cpp table_builder.cpp)
target_link_libraries(cryoflame_table
  PUBLIC cryoflame_physics
  PRIVATE Kokkos::kokkoskernels Eigen3::Eigen Boost::headers)
# Eigen serves host code only.
target_compile_definitions(cryoflame_table PRIVATE EIGEN_NO_CUDA EIGEN_NO_HIP EIGEN_DONT_PARALLELIZE)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 warns about its own AVX-512 intrinsics, as Eigen uses them (GCC bug 105593).
  set_source_files_properties(flamelet_newton.cpp PROPERTIES COMPILE_OPTIONS -Wno-maybe-uninitialized)
endif()
