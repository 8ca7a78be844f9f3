# The dependencies of cryoflame, for an NVIDIA A100. Change the three `require` lines for another card:
#   H100 or GH200: cuda_arch=90         MI250X: +rocm amdgpu_target=gfx90a
#   B200: cuda_arch=100                 MI300: +rocm amdgpu_target=gfx942
# On a cluster, name its own MPI as an external package rather than building one.
spack:
  specs:
    - kokkos@4.6
    - kokkos-kernels@4.6
    - mpi
    - hdf5 +mpi
    - boost
    - cli11
    - "eigen@3.4:"
    - fmt
    - muparser
    - nlohmann-json
    - yaml-cpp
    - "cmake@3.25:"
    - ninja
    - py-h5py
    - py-matplotlib
  packages:
    kokkos:
      require: +cuda +wrapper cuda_arch=80
    kokkos-kernels:
      require: +cuda cuda_arch=80
    openmpi:
      require: +cuda cuda_arch=80
  concretizer:
    unify: true
  view: true
