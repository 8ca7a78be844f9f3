add_layer(core
  KERNELS convection.cpp diffusion.cpp thermodynamics.cpp
  SOURCES averages.cpp balance.cpp bandwidth.cpp block.cpp boundaries.cpp devices.cpp domain.cpp
          eddy_viscosity.cpp halo.cpp host_state.cpp inflow.cpp isothermal_walls.cpp ledger.cpp
          memory.cpp observer.cpp point_sampler.cpp profiling.cpp reaction.cpp setup_checks.cpp
          solver.cpp
  HOST communicator.cpp decomposition.cpp given_state.cpp host_fields.cpp interpolation.cpp mesh.cpp
       patches.cpp
  PUBLIC cryoflame_table MPI::MPI_C)
if(CRYOFLAME_SANITIZE)
  # Instrumenting the flattened kernels would take minutes.
  target_compile_options(cryoflame_core PRIVATE -fno-inline)
endif()
