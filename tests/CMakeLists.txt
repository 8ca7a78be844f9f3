find_package(GTest REQUIRED)

set(CRYOFLAME_SHARED_DIR "${PROJECT_SOURCE_DIR}/../shared" CACHE PATH
    "Public mechanisms and cases; the tests that read them are skipped if it is absent")

add_layer(test_cases
  SOURCES support/simulation.cpp table/builder/fitting_test.cpp table/table_test.cpp
  HOST core/boundaries/boundaries_test.cpp
       core/cut/geometry/cut_mesh_test.cpp
       core/loops/numbering_test.cpp
       core/mesh/mesh_test.cpp
       core/parallel/cards_test.cpp core/parallel/ranks_test.cpp core/parallel/environment_test.cpp
       core/problem/memory_test.cpp
       core/solver_test.cpp
  core/loops/solid_cells_test.cpp
       io/cantera/reactions_test.cpp io/cantera/species_test.cpp
       io/case/case_test.cpp
       io/case/given_files_test.cpp
       io/chemkin/chemkin_test.cpp
       io/fluid/propellants_test.cpp
       io/fuzz_test.cpp
       io/mechanism/mechanism_test.cpp
       io/shapes/shapes_test.cpp
       io/storage/files_test.cpp
       io/text/csv_test.cpp io/text/text_file_test.cpp
       physics/chemistry/kinetics_test.cpp
       physics/eos_test.cpp physics/numerics_test.cpp physics/saturation_test.cpp
       physics/fluxes/flux_test.cpp physics/host_threads_test.cpp
       physics/properties/cryogens_test.cpp physics/properties/transport_test.cpp
       physics/turbulence/isotropic_test.cpp physics/turbulence/turbulence_test.cpp
       support/fluids.cpp support/main.cpp
       table/builder/builder_test.cpp
       table/flamelet/flamelet_test.cpp table/flamelet/stoichiometry_test.cpp
       verification/convection_test.cpp verification/diffusion_test.cpp verification/duct_test.cpp
       verification/cut_walls_test.cpp verification/driven_flows_test.cpp
       verification/any_start_test.cpp verification/default_scheme_test.cpp
       verification/heat_loss_test.cpp
       verification/first_week_test.cpp verification/flame_test.cpp verification/shock_test.cpp
       verification/open_boundary_test.cpp verification/subgrid_test.cpp
       verification/sonic_substeps_test.cpp verification/substeps_test.cpp
       verification/tracer_test.cpp verification/vortex_test.cpp verification/wall_flows_test.cpp
  PUBLIC cryoflame_io GTest::gmock nlohmann_json::nlohmann_json)
# In a header, since nvcc_wrapper loses the quotes of a definition on the command line.
file(CONFIGURE OUTPUT folders.hpp CONTENT [[
#pragma once
#define CRYOFLAME_SOURCE_DIR "@PROJECT_SOURCE_DIR@"
#define CRYOFLAME_SHARED_DIR "@CRYOFLAME_SHARED_DIR@"
]] @ONLY)
foreach(target cryoflame_test_cases cryoflame_test_cases_host)
  target_include_directories(${target} PRIVATE "${PROJECT_BINARY_DIR}")
  # The time goes in the libraries, so optimising the tests would only slow the build.
  target_compile_options(${target} PRIVATE -O0)
endforeach()
add_executable(cryoflame_tests
  $<TARGET_OBJECTS:cryoflame_test_cases> $<TARGET_OBJECTS:cryoflame_test_cases_host>)
target_link_libraries(cryoflame_tests PRIVATE cryoflame_test_cases)

set(environment
  "CRYOFLAME=$<TARGET_FILE:cryoflame>"
  "CRYOFLAME_CACHE=${CRYOFLAME_DEPS}/tables"  # shared by the presets
  "CRYOFLAME_SHARED_DIR=${CRYOFLAME_SHARED_DIR}" "MPIEXEC=${MPIEXEC_EXECUTABLE}" OMP_NUM_THREADS=1
  "CMAKE=${CMAKE_COMMAND}" "CXX=${CMAKE_CXX_COMPILER}"
  ASAN_OPTIONS=detect_leaks=0  # MPI keeps its own memory to the end
  # Open MPI wants leave to run as root, to run more ranks than cores, and to do without ssh.
  OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 OMPI_MCA_rmaps_base_oversubscribe=1
  PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe OMPI_MCA_mpi_yield_when_idle=1
  OMPI_MCA_hwloc_base_binding_policy=none)

if(CRYOFLAME_GPU_PATH OR CRYOFLAME_BACKEND MATCHES "cuda|hip")
  list(APPEND environment CRYOFLAME_GPU_PATH=1)
endif()

function(add_cryoflame_test name)
  add_test(NAME ${name} COMMAND ${ARGN})
  set_tests_properties(${name} PROPERTIES ENVIRONMENT "${environment}" TIMEOUT 900)
endfunction()

# Those that run kernels stand apart, since the rest are the same on every back end.
set(kernel_suites "Solver.*:Patches.*:Regions.*:FlameTable.*:EveryEosInTheSolver.*")
add_cryoflame_test(unit_host cryoflame_tests
                   "--gtest_filter=-*Verification.*:Ranks.*:${kernel_suites}")
add_cryoflame_test(unit_kernels cryoflame_tests "--gtest_filter=${kernel_suites}")
add_cryoflame_test(verification cryoflame_tests "--gtest_filter=*Verification.*")
# The same flows again, less those that have no flow, choose their own scheme, or are long and
# explicit anyway.
add_cryoflame_test(verification_substeps cryoflame_tests --substeps
  "--gtest_filter=*Verification.*:Solver.*:Patches.*-Fit*:Library*:*WallsConduct*:Grid*:SCurve*:*Counterflow*:Plate*:Substep*:DefaultScheme*:AnyStart*:Solver.GoesOn*")
foreach(ranks 2 3 4 8)
  add_cryoflame_test(ranks_${ranks} "${MPIEXEC_EXECUTABLE}" ${MPIEXEC_NUMPROC_FLAG} ${ranks}
                     $<TARGET_FILE:cryoflame_tests> "--gtest_filter=Ranks.*" --gtest_brief=1)
endforeach()

foreach(suite commands propellants run restart locks results xdmf manual install nozzle walls chamber selftest
              xarray spectrum instability measured validation memory survey tuning stored summary tracers random steady
              sweep/sweep python/report python/package)
  cmake_path(GET suite FILENAME name)
  add_cryoflame_test(program_${name} "${CRYOFLAME_PYTHON}" -B
                     "${CMAKE_CURRENT_SOURCE_DIR}/apps/${suite}_test.py" --verbose)
endforeach()

# ci/test-long runs these.
function(add_long_test name)
  add_test(NAME long_${name} CONFIGURATIONS long COMMAND ${ARGN})
  set_tests_properties(long_${name} PROPERTIES ENVIRONMENT "${environment};CRYOFLAME_LONG=1"
                                               TIMEOUT 7200)
endfunction()

add_long_test(verification cryoflame_tests --gtest_also_run_disabled_tests
              "--gtest_filter=*.DISABLED_*")
foreach(suite chamber commands manual nozzle python/package random steady validation walls)
  cmake_path(GET suite FILENAME name)
  add_long_test(${name} "${CRYOFLAME_PYTHON}" -B "${CMAKE_CURRENT_SOURCE_DIR}/apps/${suite}_test.py"
                --verbose -k test_long_)
endforeach()
