add_library(cryoflame_physics STATIC chung.cpp kinetics.cpp mechanism.cpp mixture.cpp species.cpp)
target_link_libraries(cryoflame_physics PUBLIC cryoflame_options Kokkos::kokkos fmt::fmt)
