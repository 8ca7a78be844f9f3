# The GPUs that cryoflame knows, and the choice of one.

# Each is Kokkos's name, the vendor's, and the preset if there is one.
set(CRYOFLAME_CARDS
    "VOLTA70|sm_70|" "TURING75|sm_75|" "AMPERE80|sm_80|cuda-a100" "AMPERE86|sm_86|" "ADA89|sm_89|"
    "HOPPER90|sm_90|cuda-h100" "BLACKWELL100|sm_100|cuda-b200" "BLACKWELL120|sm_120|"
    "AMD_GFX908|gfx908|" "AMD_GFX90A|gfx90a|hip-mi250x" "AMD_GFX942|gfx942|hip-mi300x"
    "AMD_GFX942_APU|gfx942|hip-mi300a")

set(CRYOFLAME_GPU_ARCH "" CACHE STRING
    "The card, such as HOPPER90; by default Kokkos's own, or else the one in this machine")

# Sets `arch` and `target` to both names of the first card that has one of `names`, or to nothing.
function(find_card names arch target)
  foreach(card IN LISTS CRYOFLAME_CARDS)
    string(REGEX MATCH "^([^|]*)\\|([^|]*)" unused "${card}")
    if(CMAKE_MATCH_1 IN_LIST names OR CMAKE_MATCH_2 IN_LIST names)
      set(${arch} ${CMAKE_MATCH_1} PARENT_SCOPE)
      set(${target} ${CMAKE_MATCH_2} PARENT_SCOPE)
      return()
    endif()
  endforeach()
  set(${arch} "" PARENT_SCOPE)
  set(${target} "" PARENT_SCOPE)
endfunction()

# Sets `result` to the card to build Kokkos for: the user's, this machine's, or an A100 or MI100.
function(choose_card result)
  if(CRYOFLAME_BACKEND STREQUAL "cuda")
    set(usual AMPERE80)
    execute_process(COMMAND nvidia-smi --query-gpu=compute_cap --format=csv,noheader
                    OUTPUT_VARIABLE answer ERROR_QUIET)
    if(answer MATCHES "^([0-9]+)\\.([0-9])")
      set(present sm_${CMAKE_MATCH_1}${CMAKE_MATCH_2})
    endif()
  else()
    set(usual AMD_GFX908)
    execute_process(COMMAND rocm_agent_enumerator OUTPUT_VARIABLE answer ERROR_QUIET)
    string(REGEX MATCH "gfx[1-9][0-9a-f]+" present "${answer}")  # gfx000 is the CPU
  endif()

  if(CRYOFLAME_GPU_ARCH)
    set(arch ${CRYOFLAME_GPU_ARCH})
  elseif(present)
    find_card(${present} arch target)
    if(NOT arch)
      set(arch ${present})
    endif()
    message(STATUS "This machine's GPU is ${arch}; CRYOFLAME_GPU_ARCH names another")
  else()
    set(arch ${usual})
    message(STATUS "No GPU here, so the build is for ${arch}; CRYOFLAME_GPU_ARCH names another")
  endif()
  set(${result} ${arch} PARENT_SCOPE)
endfunction()

# Tells core/parallel/cards.cpp of them, and of the one among `names` that this build is for.
function(write_cards names)
  find_card("${names}" arch target)
  list(TRANSFORM CRYOFLAME_CARDS REPLACE "^(.*)\\|(.*)\\|(.*)$" "{\"\\1\", \"\\2\", \"\\3\"}")
  list(JOIN CRYOFLAME_CARDS ", " cards)
  file(CONFIGURE OUTPUT "${PROJECT_BINARY_DIR}/core/known_cards.hpp" CONTENT [[
#pragma once
#define CRYOFLAME_CARDS @cards@
#define CRYOFLAME_GPU_TARGET "@target@"
]] @ONLY)
endfunction()
