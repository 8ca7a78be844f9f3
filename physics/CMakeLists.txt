add_layer(physics
  HOST chung.cpp corrections.cpp kinetics.cpp mechanism.cpp mixture.cpp pressure_rates.cpp
       species.cpp synthetic_turbulence.cpp
  PUBLIC cryoflame_options Kokkos::kokkos fmt::fmt)
