set(sources chung.cpp kinetics.cpp mechanism.cpp mixture.cpp species.cpp)
add_library(cryoflame_physics STATIC ${sources})
compile_for_host_only(${sources})
target_link_libraries(cryoflame_physics PUBLIC cryoflame_options Kokkos::kokkos fmt::fmt)
