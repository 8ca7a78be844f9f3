include("${PROJECT_SOURCE_DIR}/cmake/embed.cmake")

add_layer(io
  HOST apriori_csv.cpp boundary_reader.cpp cantera_rate.cpp cantera_reaction.cpp
       cantera_species.cpp cantera_units.cpp case.cpp checkpoint_file.cpp chemkin.cpp
       chemkin_reactions.cpp chemkin_species.cpp chemkin_text.cpp critical_data.cpp csv.cpp
       earlier_fields.cpp field_file.cpp field_series.cpp flamelet_csv.cpp flamemaster.cpp
       fluid_reader.cpp geometry_reader.cpp hdf5_file.cpp mechanism_reader.cpp mesh_drawing.cpp
       node.cpp numbered_files.cpp output_reader.cpp overrides.cpp problem_reader.cpp run_folder.cpp
       safe_writing.cpp species_reader.cpp state_reader.cpp stream_reader.cpp summary.cpp
       table_cache.cpp table_file.cpp table_inputs.cpp table_reader.cpp text_file.cpp units.cpp
       values.cpp xdmf.cpp yaml.cpp yaml_limits.cpp
       "${EMBEDDED_SOURCE}"
  PUBLIC cryoflame_core
  PRIVATE yaml-cpp::yaml-cpp "${MUPARSER_LIBRARY}"
          $<BUILD_INTERFACE:HDF5::HDF5> "$<INSTALL_INTERFACE:${HDF5_C_LIBRARIES}>"
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
# Nothing here is hot, and less optimisation is quicker to build.
target_compile_options(cryoflame_io_host PRIVATE
  $<$<CONFIG:Release>:$<IF:$<BOOL:${CRYOFLAME_SANITIZE}>,-O0,-O1>>)
target_include_directories(cryoflame_io_host SYSTEM PRIVATE "${MUPARSER_INCLUDE_DIR}")
set_source_files_properties("${EMBEDDED_SOURCE}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
