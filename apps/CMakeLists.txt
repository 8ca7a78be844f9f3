add_layer(commands
  SOURCES commands/bench.cpp commands/check.cpp commands/run.cpp commands/selftest.cpp
          selftest/exact_checks.cpp selftest/parallel_checks.cpp selftest/trial.cpp bench/bench_flame.cpp
          support/monitors.cpp support/start.cpp support/step_forecast.cpp
  HOST commands/apriori.cpp commands/flamelet.cpp commands/info.cpp commands/init.cpp
       commands/plot.cpp commands/props.cpp commands/report.cpp commands/sweep.cpp commands/table.cpp
       main.cpp selftest/machine_report.cpp
       bench/bench_report.cpp support/console.cpp support/design_report.cpp support/run_report.cpp support/runtime.cpp
       support/child_process.cpp support/figures.cpp support/properties.cpp support/python.cpp
       support/setup.cpp support/stop_requests.cpp support/tuning_option.cpp
       sweep/grid_convergence.cpp sweep/study.cpp sweep/study_runner.cpp sweep/study_tables.cpp
       sweep/variations.cpp
  PUBLIC cryoflame_io
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# Nothing here is hot, and optimising the command-line and JSON libraries is slow.
target_compile_options(cryoflame_commands PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_options(cryoflame_commands_host PRIVATE -O0)

add_executable(cryoflame $<TARGET_OBJECTS:cryoflame_commands_host>)
target_link_libraries(cryoflame PRIVATE cryoflame_commands)
set_target_properties(cryoflame PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

if(CRYOFLAME_PYTHON_PACKAGE)
  add_subdirectory(python)
endif()
