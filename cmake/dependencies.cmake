# Everything but Kokkos. What is missing is named all at once, as Debian's and Ubuntu's packages.
set(missing_packages "")
macro(need result package)
  if(NOT ${result})
    list(APPEND missing_packages ${package})
  endif()
endmacro()

find_package(MPI COMPONENTS C)
need(MPI_FOUND libopenmpi-dev)

# HDF5's compiler wrapper fails in a build folder with a space in its path. CMake then searches.
list(PREPEND CMAKE_SYSTEM_PREFIX_PATH "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/hdf5/openmpi")
unset(HDF5_IS_PARALLEL CACHE)  # or a second search there warns that it disagrees with the wrapper
set(HDF5_PREFER_PARALLEL ON)
find_package(HDF5 COMPONENTS C)
need(HDF5_FOUND libhdf5-openmpi-dev)

# Boost's own package, since CMake is dropping FindBoost. Clusters' modules set BOOST_ROOT.
find_package(Boost QUIET CONFIG HINTS ${BOOST_ROOT} ENV BOOST_ROOT)
need(Boost_FOUND libboost-dev)
find_package(CLI11 QUIET)
need(CLI11_FOUND libcli11-dev)
find_package(Eigen3 QUIET NO_MODULE)
need(Eigen3_FOUND libeigen3-dev)
find_package(fmt QUIET)
need(fmt_FOUND libfmt-dev)
find_package(nlohmann_json QUIET)
need(nlohmann_json_FOUND nlohmann-json3-dev)
find_package(yaml-cpp QUIET)
need(yaml-cpp_FOUND libyaml-cpp-dev)

# Not every packaging of muParser has a CMake file.
find_path(MUPARSER_INCLUDE_DIR muParser.h)
find_library(MUPARSER_LIBRARY muparser)
need(MUPARSER_INCLUDE_DIR libmuparser-dev)
need(MUPARSER_LIBRARY libmuparser-dev)

# Only its header is used.
find_path(XXHASH_INCLUDE_DIR xxhash.h)
need(XXHASH_INCLUDE_DIR libxxhash-dev)

# The tests' Python, for which the package is built too unless another is named.
function(has_plotting_modules result python)
  execute_process(COMMAND "${python}" -c "import h5py, matplotlib" RESULT_VARIABLE status
                  OUTPUT_QUIET ERROR_QUIET)
  if(NOT status EQUAL 0)
    set(${result} FALSE PARENT_SCOPE)
  endif()
endfunction()
if(CRYOFLAME_TESTS)
  find_program(CRYOFLAME_PYTHON python3 VALIDATOR has_plotting_modules REQUIRED)
  set(Python_EXECUTABLE "${CRYOFLAME_PYTHON}" CACHE FILEPATH "The Python to build the package for")
endif()

if(CRYOFLAME_PYTHON_PACKAGE)
  find_package(Python QUIET COMPONENTS Interpreter Development.Module)
  need(Python_FOUND python3-dev)
  if(Python_FOUND)
    find_package(pybind11 QUIET CONFIG)
    need(pybind11_FOUND pybind11-dev)
  endif()
endif()

if(missing_packages)
  list(REMOVE_DUPLICATES missing_packages)
  list(JOIN missing_packages " " names)
  message(FATAL_ERROR "cryoflame needs libraries that were not found. On Debian or Ubuntu:\n"
                      "  sudo apt install ${names}\n"
                      "Elsewhere, install the same, or add their folders to CMAKE_PREFIX_PATH.")
endif()

if(NOT TARGET yaml-cpp::yaml-cpp)  # before 0.8
  add_library(yaml-cpp::yaml-cpp ALIAS yaml-cpp)
endif()

# Ask the header: many versions of CMake leave HDF5_IS_PARALLEL unset for a parallel HDF5 2.
try_compile(hdf5_has_mpi SOURCE_FROM_CONTENT hdf5_has_mpi.c [[
  #include <H5pubconf.h>
  int main(void) { return H5_HAVE_PARALLEL; }
  ]] LINK_LIBRARIES HDF5::HDF5 MPI::MPI_C NO_CACHE OUTPUT_VARIABLE hdf5_errors)
if(NOT hdf5_has_mpi AND hdf5_errors MATCHES "H5_HAVE_PARALLEL")
  message(FATAL_ERROR "The HDF5 in ${HDF5_INCLUDE_DIRS} was built without MPI. Install "
                      "libhdf5-openmpi-dev or set HDF5_ROOT, and use a new build folder.")
elseif(NOT hdf5_has_mpi)
  message(FATAL_ERROR "Cannot build with the HDF5 in ${HDF5_INCLUDE_DIRS}:\n${hdf5_errors}")
endif()
