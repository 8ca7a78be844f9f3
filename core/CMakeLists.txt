add_layer(core
  KERNELS cut/cut_acoustics.cpp results/boundary_loads.cpp scheme/advection_corrector.cpp
          scheme/advection_predictor.cpp scheme/convection.cpp scheme/diffusion.cpp
          stepping/acoustics.cpp thermo/closure.cpp
          graph/graph_flow.cpp linear/linear_solver.cpp linear/multigrid.cpp
          steady/flow_equations.cpp steady/scalar_equations.cpp steady/steady_solver.cpp
  SOURCES acoustics/wave_equation.cpp
          boundaries/boundaries.cpp boundaries/conditions/relaxation.cpp boundaries/domain.cpp
          boundaries/inflows.cpp boundaries/open_acoustics.cpp boundaries/open_faces.cpp
          boundaries/outlets.cpp boundaries/port_flows.cpp
          boundaries/wall_faces.cpp boundaries/walls.cpp
          cut/cut_cells.cpp cut/cut_layout.cpp graph/graph_layout.cpp graph/model_step.cpp
          loops/device_tallies.cpp loops/profiling.cpp
          parallel/bandwidth.cpp parallel/deep_halo.cpp parallel/devices.cpp parallel/halo.cpp
          parallel/messages.cpp parallel/scattered_halo.cpp
          problem/block.cpp problem/memory.cpp
          results/averages.cpp results/chamber_gauge.cpp results/diagnostics.cpp
          results/observer.cpp results/point_sampler.cpp results/wall_profiles.cpp
          scheme/balance.cpp scheme/body_force.cpp scheme/eddy_viscosity.cpp scheme/reaction.cpp
          scheme/shocks.cpp scheme/wall_reaction.cpp
          solver.cpp start/host_state.cpp start/setup_checks.cpp
          stepping/diffusion_reaction.cpp stepping/explicit_stepper.cpp stepping/failure.cpp
          stepping/flow.cpp stepping/ledger.cpp stepping/split_explicit_stepper.cpp
          stepping/sonic_cells.cpp stepping/steady_stepper.cpp stepping/stepper.cpp
          thermo/expansion.cpp thermo/from_energy.cpp thermo/recombination.cpp
  HOST cut/geometry/cell_shape.cpp cut/geometry/cut_mesh.cpp mesh/decomposition.cpp
       mesh/host_fields.cpp mesh/interpolation.cpp mesh/mesh.cpp parallel/cards.cpp
       parallel/communicator.cpp parallel/environment.cpp problem/acoustic_interest.cpp
       graph/nearest_wall.cpp linear/aggregation.cpp
       problem/given_range.cpp problem/given_state.cpp problem/patches.cpp problem/ports.cpp
       problem/load_balance.cpp problem/sections.cpp
       problem/wall_distance.cpp problem/whole_solids.cpp results/boundary_names.cpp
       stepping/step_control.cpp text/formatted.cpp
  PUBLIC cryoflame_table MPI::MPI_C
  PRIVATE $<BUILD_INTERFACE:Boost::headers>)
set_source_files_properties(graph/nearest_wall.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_include_directories(cryoflame_core_host PRIVATE "${PROJECT_BINARY_DIR}")
if(CRYOFLAME_BACKEND STREQUAL "hip")
  # Without this, doubles are added atomically in a loop of compare-and-swap. The card's own
  # instruction needs memory from hipMalloc, where the tallies lie.
  target_compile_options(cryoflame_core PRIVATE -munsafe-fp-atomics)
endif()
if(CRYOFLAME_SANITIZE)
  # Instrumenting the flattened kernels would take minutes.
  target_compile_options(cryoflame_core PRIVATE -fno-inline)
endif()
