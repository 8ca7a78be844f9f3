set(host_sources
  main.cpp bench_report.cpp console.cpp flamelet.cpp plot.cpp props.cpp runtime.cpp setup.cpp
  stop_requests.cpp table.cpp)
add_executable(cryoflame bench.cpp bench_flame.cpp check.cpp run.cpp ${host_sources})
compile_for_host_only(${host_sources})
# Nothing here is hot, and optimising the command-line and JSON libraries is slow.
set_property(SOURCE ${host_sources} APPEND PROPERTY COMPILE_OPTIONS -O0)
target_link_libraries(cryoflame PRIVATE cryoflame_io CLI11::CLI11 nlohmann_json::nlohmann_json)
set_target_properties(cryoflame PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
