#include <gtest/gtest.h>

#include "core/parallel/devices.hpp"
#include "io/storage/hdf5_file.hpp"

int main(int argc, char** argv) {
  cryoflame::start_hdf5();
  cryoflame::start_mpi();
  testing::InitGoogleTest(&argc, argv);
  int status = 0;
  {
    const cryoflame::KokkosScope kokkos{cryoflame::Communicator()};
    status = RUN_ALL_TESTS();
  }
  MPI_Finalize();
  return status;
}
