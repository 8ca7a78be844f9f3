set(host_sources communicator.cpp decomposition.cpp given_state.cpp host_fields.cpp mesh.cpp)
add_library(cryoflame_core STATIC
  convection.cpp diffusion.cpp thermodynamics.cpp reaction.cpp balance.cpp bandwidth.cpp block.cpp
  boundaries.cpp devices.cpp domain.cpp halo.cpp host_state.cpp inflow.cpp profiling.cpp
  setup_checks.cpp solver.cpp ${host_sources})
compile_for_host_only(${host_sources})
target_link_libraries(cryoflame_core PUBLIC cryoflame_table MPI::MPI_C)
