add_layer(table
  SOURCES apriori.cpp convolution.cpp table.cpp
  HOST beta_pdf.cpp flamelet.cpp flamelet_grid.cpp flamelet_newton.cpp flamelet_profiles.cpp
       fluid.cpp progress_variable.cpp s_curve.cpp table_builder.cpp z_axis.cpp
  PUBLIC cryoflame_physics
  PRIVATE Kokkos::kokkoskernels $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:Boost::headers>)
target_compile_definitions(cryoflame_table_host PRIVATE
  EIGEN_NO_CUDA EIGEN_NO_HIP EIGEN_DONT_PARALLELIZE)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 warns about its own AVX-512 intrinsics, as Eigen uses them.
  target_compile_options(cryoflame_table_host PRIVATE -Wno-maybe-uninitialized)
endif()
