# add_layer(NAME [KERNELS file...] [SOURCES file...] [HOST file...] [PUBLIC lib...] [PRIVATE lib...])
# makes the library cryoflame_NAME, from three kinds of file:
#   KERNELS  are slow to compile, so a unity build leaves them apart
#   SOURCES  include Kokkos
#   HOST     launch no kernel, and skip a GPU compiler's device pass. That halves a GPU build, and
#            keeps nvcc away from the header-only libraries.
function(add_layer name)
  cmake_parse_arguments(PARSE_ARGV 1 layer "" "" "KERNELS;SOURCES;HOST;PUBLIC;PRIVATE")
  set(library cryoflame_${name})
  add_library(${library} STATIC ${layer_KERNELS} ${layer_SOURCES})
  set_target_properties(${library} PROPERTIES LINKER_LANGUAGE CXX)
  set_source_files_properties(${layer_KERNELS} PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_link_libraries(${library} PUBLIC ${layer_PUBLIC} PRIVATE ${layer_PRIVATE})

  add_library(${library}_host OBJECT ${layer_HOST})
  target_link_libraries(${library}_host PRIVATE ${layer_PUBLIC} ${layer_PRIVATE})
  target_sources(${library} PRIVATE $<TARGET_OBJECTS:${library}_host>)
  if(CRYOFLAME_BACKEND MATCHES "cuda|hip" AND CMAKE_CXX_COMPILER_ID STREQUAL "Clang")
    target_compile_options(${library}_host PRIVATE --cuda-host-only)
  elseif(CRYOFLAME_BACKEND STREQUAL "cuda")
    target_compile_options(${library}_host PRIVATE --host-only -DCRYOFLAME_HOST_ONLY)
  endif()
endfunction()
