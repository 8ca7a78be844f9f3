# Generates the definitions that io/text/embedded.hpp declares, as EMBEDDED_SOURCE.
file(GLOB mechanisms "${PROJECT_SOURCE_DIR}/io/mechanism/*.yaml")
file(GLOB examples "${PROJECT_SOURCE_DIR}/cases/*.yaml")
set(python_folder "${PROJECT_SOURCE_DIR}/apps/python")
file(GLOB_RECURSE python_code "${python_folder}/*.py" "${python_folder}/*.css")
file(GLOB_RECURSE table_code "${PROJECT_SOURCE_DIR}/physics/*pp" "${PROJECT_SOURCE_DIR}/table/*pp")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS
             ${mechanisms} ${examples} ${python_code} ${table_code})

# The entries of a map from each file's stem to its text.
function(embed_texts result)
  set(entries "")
  foreach(file IN LISTS ARGN)
    file(READ "${file}" text)
    cmake_path(GET file STEM name)
    string(APPEND entries "{\"${name}\", R\"embedded(${text})embedded\"},\n")
  endforeach()
  set(${result} "${entries}" PARENT_SCOPE)
endfunction()

embed_texts(MECHANISMS ${mechanisms})
embed_texts(EXAMPLES ${examples})

set(archive "${CMAKE_CURRENT_BINARY_DIR}/python_package.zip")
execute_process(COMMAND "${CMAKE_COMMAND}" -E tar cf "${archive}" --format=zip --mtime=2000-01-01
                        -- ${python_code}
                WORKING_DIRECTORY "${python_folder}" COMMAND_ERROR_IS_FATAL ANY)
file(SIZE "${archive}" PYTHON_PACKAGE_SIZE)
file(READ "${archive}" PYTHON_PACKAGE HEX)
string(REGEX REPLACE "(..)" "\\\\x\\1" PYTHON_PACKAGE "${PYTHON_PACKAGE}")

set(TABLE_CODE_DIGEST "")
foreach(source IN LISTS table_code)
  file(SHA1 "${source}" digest)
  string(SHA1 TABLE_CODE_DIGEST "${TABLE_CODE_DIGEST}${digest}")
endforeach()
string(SUBSTRING "${TABLE_CODE_DIGEST}" 0 8 TABLE_CODE_DIGEST)

set(EMBEDDED_SOURCE "${CMAKE_CURRENT_BINARY_DIR}/embedded.cpp")
configure_file("${CMAKE_CURRENT_LIST_DIR}/embedded.cpp.in" "${EMBEDDED_SOURCE}" @ONLY)
