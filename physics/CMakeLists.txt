add_layer(physics
  HOST chung.cpp kinetics.cpp mechanism.cpp mixture.cpp species.cpp synthetic_turbulence.cpp
  PUBLIC cryoflame_options Kokkos::kokkos fmt::fmt)
