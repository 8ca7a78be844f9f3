include("${PROJECT_SOURCE_DIR}/cmake/embed.cmake")

add_layer(io
  HOST cantera/cantera_equation.cpp cantera/cantera_kinetics.cpp cantera/cantera_phase.cpp
       cantera/cantera_rate.cpp cantera/cantera_reaction.cpp cantera/cantera_sections.cpp
       cantera/cantera_species.cpp cantera/cantera_units.cpp cantera/critical_data.cpp
       case/boundary_reader.cpp case/case.cpp case/earlier_fields.cpp case/geometry_reader.cpp
       case/inflow_profile.cpp case/mesh_drawing.cpp case/output_reader.cpp case/problem_reader.cpp
       case/profile_columns.cpp case/shape_reader.cpp case/state_reader.cpp
       design/feed.cpp design/priming.cpp case/time_reader.cpp case/tracer_reader.cpp
       case/wall_reader.cpp
       chemkin/chemkin.cpp chemkin/chemkin_reactions.cpp chemkin/chemkin_sections.cpp
       chemkin/chemkin_species.cpp chemkin/chemkin_text.cpp
       fluid/earlier_formats.cpp fluid/fluid_reader.cpp fluid/stored_fluid.cpp
       fluid/stream_checks.cpp fluid/stream_reader.cpp fluid/table_cache.cpp fluid/table_inputs.cpp
       fluid/table_reader.cpp
       mechanism/flamemaster.cpp mechanism/mechanism_reader.cpp mechanism/species_reader.cpp
       results/apriori_csv.cpp results/csv.cpp results/field_series.cpp results/flamelet_csv.cpp
       results/folder_lock.cpp results/history.cpp results/performance.cpp results/range_watch.cpp
       results/recent_rows.cpp results/run_folder.cpp results/run_log.cpp
       results/steady_watch.cpp results/summary.cpp results/xdmf.cpp
       shapes/box_tree.cpp shapes/closed_surface.cpp shapes/contour.cpp shapes/facet_tree.cpp
       shapes/shells.cpp shapes/stl_file.cpp
       storage/checkpoint_file.cpp storage/field_file.cpp storage/fluid_json.cpp
       storage/hdf5_file.cpp storage/hdf5_labels.cpp storage/numbered_files.cpp
       table_file.cpp "${EMBEDDED_SOURCE}"
       text/csv_heading.cpp
       text/csv_table.cpp text/file_lock.cpp text/node.cpp text/overrides.cpp text/safe_writing.cpp
       text/text_file.cpp text/units.cpp text/values.cpp text/warnings.cpp text/yaml.cpp text/yaml_tree.cpp
  PUBLIC cryoflame_core
  PRIVATE yaml-cpp::yaml-cpp "${MUPARSER_LIBRARY}"
          $<BUILD_INTERFACE:HDF5::HDF5> "$<INSTALL_INTERFACE:${HDF5_C_LIBRARIES}>"
          $<BUILD_INTERFACE:nlohmann_json::nlohmann_json> $<BUILD_INTERFACE:Boost::headers>)
# Only the shapes are hot, and less optimisation is quicker to build.
target_compile_options(cryoflame_io_host PRIVATE
  $<$<CONFIG:Release>:$<IF:$<BOOL:${CRYOFLAME_SANITIZE}>,-O0,-O1>>)
target_include_directories(cryoflame_io_host SYSTEM PRIVATE
  "${MUPARSER_INCLUDE_DIR}" "${XXHASH_INCLUDE_DIR}")
set_source_files_properties("${EMBEDDED_SOURCE}" shapes/box_tree.cpp
                            PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
set_source_files_properties(shapes/closed_surface.cpp shapes/contour.cpp shapes/facet_tree.cpp
  PROPERTIES COMPILE_OPTIONS $<$<AND:$<CONFIG:Release>,$<NOT:$<BOOL:${CRYOFLAME_SANITIZE}>>>:-O2>)
