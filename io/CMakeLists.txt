include("${PROJECT_SOURCE_DIR}/cmake/embed.cmake")

set(sources
  cantera_reaction.cpp cantera_species.cpp cantera_units.cpp case.cpp checkpoint_file.cpp
  field_file.cpp flamelet_csv.cpp fluid_reader.cpp geometry_reader.cpp hdf5_file.cpp
  mechanism_reader.cpp node.cpp problem_reader.cpp run_folder.cpp summary.cpp table_cache.cpp
  table_file.cpp text_file.cpp units.cpp values.cpp xdmf.cpp yaml.cpp "${EMBEDDED_SOURCE}")
add_library(cryoflame_io STATIC ${sources})
compile_for_host_only(${sources})
target_compile_options(cryoflame_io PRIVATE $<$<CONFIG:Release>:-O1>)  # quicker to build; never hot
target_include_directories(cryoflame_io SYSTEM PRIVATE "${MUPARSER_INCLUDE_DIR}")
target_link_libraries(cryoflame_io
  PUBLIC cryoflame_core
  PRIVATE HDF5::HDF5 yaml-cpp::yaml-cpp nlohmann_json::nlohmann_json "${MUPARSER_LIBRARY}")
