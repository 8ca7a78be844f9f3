add_layer(commands
  SOURCES bench.cpp bench_flame.cpp check.cpp monitors.cpp run.cpp start.cpp
  HOST apriori.cpp bench_report.cpp console.cpp flamelet.cpp info.cpp init.cpp main.cpp plot.cpp
       props.cpp run_report.cpp runtime.cpp setup.cpp stop_requests.cpp table.cpp
  PUBLIC cryoflame_io
  PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json)
# Nothing here is hot, and optimising the command-line and JSON libraries is slow.
target_compile_options(cryoflame_commands PRIVATE $<$<CONFIG:Release>:-O1>)
target_compile_options(cryoflame_commands_host PRIVATE -O0)

add_executable(cryoflame $<TARGET_OBJECTS:cryoflame_commands_host>)
target_link_libraries(cryoflame PRIVATE cryoflame_commands)
set_target_properties(cryoflame PROPERTIES RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")
