# The compiler options that every layer shares. Tuning and warnings are not passed on to users.
include(CheckCXXCompilerFlag)

add_library(cryoflame_options INTERFACE)
target_include_directories(cryoflame_options INTERFACE "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}>")
target_compile_definitions(cryoflame_options INTERFACE OMPI_SKIP_MPICXX MPICH_SKIP_MPICXX)

if(CRYOFLAME_GPU_PATH OR CRYOFLAME_BACKEND MATCHES "cuda|hip")
  target_compile_definitions(cryoflame_options INTERFACE CRYOFLAME_GPU_PATH)
endif()

function(add_option_if_supported flag)
  string(MAKE_C_IDENTIFIER "HAS${flag}" result)
  set(CMAKE_REQUIRED_QUIET ON)
  check_cxx_compiler_flag(${flag} ${result})
  if(${result})
    target_compile_options(cryoflame_options INTERFACE "$<BUILD_INTERFACE:${flag}>")
  endif()
endfunction()

if(CRYOFLAME_BACKEND MATCHES "openmp|serial")
  # These two let square roots and selections vectorise. Unlike -ffast-math, they change no value
  # and keep the checks for NaN.
  add_option_if_supported(-fno-math-errno)
  add_option_if_supported(-fno-trapping-math)
  # A compiler fuses other products in a vector than in a single cell, so a result's last bits would
  # depend on where ranks cut the rows. The hottest sums fuse theirs by `multiply_add`.
  add_option_if_supported(-ffp-contract=off)
  add_option_if_supported(-fno-semantic-interposition)  # or position-independent code inlines less
  if(CRYOFLAME_NATIVE)
    add_option_if_supported(-march=native)
    add_option_if_supported(-mprefer-vector-width=512)
    # Separate loads beat gather instructions on AMD cores and on Intel cores with current microcode.
    add_option_if_supported(-mtune-ctrl=^use_gather,^use_gather_2parts,^use_gather_4parts)
  endif()
  target_compile_options(cryoflame_options INTERFACE
    "$<BUILD_INTERFACE:-Wall;-Wextra;-Wshadow;$<$<BOOL:${CRYOFLAME_WERROR}>:-Werror>>")
endif()

if(CRYOFLAME_SANITIZE)
  set(sanitizers -fsanitize=address,undefined,float-cast-overflow -fno-sanitize-recover=all)
  target_compile_options(cryoflame_options INTERFACE ${sanitizers})
  target_link_options(cryoflame_options INTERFACE ${sanitizers})
endif()
