#include <gtest/gtest.h>

#include "core/parallel/devices.hpp"
#include "io/storage/hdf5_file.hpp"
#include "tests/support/simulation.hpp"

int main(int argc, char** argv) {
  cryoflame::start_hdf5();
  cryoflame::start_mpi();
  testing::InitGoogleTest(&argc, argv);
  cryoflame::with_substeps() = argc > 1 && argv[1] == std::string("--substeps");
  int status = 0;
  {
    const cryoflame::KokkosScope kokkos{cryoflame::Communicator()};
    status = RUN_ALL_TESTS();
  }
  MPI_Finalize();
  return status;
}
