add_library(cryoflame_core STATIC
  convection.cpp diffusion.cpp thermodynamics.cpp reaction.cpp
  balance.cpp block.cpp boundaries.cpp communicator.cpp decomposition.cpp devices.cpp domain.cpp
  given_state.cpp halo.cpp host_fields.cpp host_state.cpp inflow.cpp mesh.cpp setup_checks.cpp
  solver.cpp bandwidth.cpp profiling.cpp)
target_link_libraries(cryoflame_core PUBLIC cryoflame_table MPI::MPI_C)
