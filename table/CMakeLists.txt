add_layer(table
  SOURCES builder/apriori.cpp builder/convolution.cpp builder/stored_table.cpp table.cpp
  HOST progress_floor.cpp
       builder/beta_pdf.cpp builder/equilibrium_pool.cpp builder/flamelet_profiles.cpp builder/fluid_fits.cpp
       builder/progress_variable.cpp builder/table_builder.cpp builder/table_fitting.cpp builder/z_axis.cpp
       flamelet/diagnosis.cpp flamelet/equilibrium.cpp flamelet/flamelet.cpp
       flamelet/flamelet_grid.cpp flamelet/flamelet_newton.cpp flamelet/fluid.cpp
       flamelet/ideal_chamber.cpp flamelet/s_curve.cpp flamelet/stoichiometry.cpp
  PUBLIC cryoflame_physics
  PRIVATE Kokkos::kokkoskernels $<BUILD_INTERFACE:Eigen3::Eigen> $<BUILD_INTERFACE:Boost::headers>)
target_compile_definitions(cryoflame_table_host PRIVATE
  EIGEN_NO_CUDA EIGEN_NO_HIP EIGEN_DONT_PARALLELIZE)
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
  # GCC 12 warns about its own AVX-512 intrinsics, as Eigen uses them.
  target_compile_options(cryoflame_table_host PRIVATE -Wno-maybe-uninitialized -Wno-uninitialized)
endif()
