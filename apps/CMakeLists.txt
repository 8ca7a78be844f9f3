add_executable(cryoflame
  main.cpp bench.cpp bench_flame.cpp bench_report.cpp
  check.cpp console.cpp flamelet.cpp plot.cpp props.cpp run.cpp runtime.cpp
  setup.cpp stop_requests.cpp table.cpp)
target_link_libraries(cryoflame PRIVATE cryoflame_io CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(cryoflame PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
# Parsing options takes no time, but optimising CLI11 does.
set_source_files_properties(main.cpp PROPERTIES COMPILE_OPTIONS -O0)
