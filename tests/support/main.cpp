#include <gtest/gtest.h>

#include <utility>

#include "core/parallel/devices.hpp"
#include "io/storage/hdf5_file.hpp"
#include "tests/support/simulation.hpp"

namespace {

class SubstepCheck : public testing::EmptyTestEventListener {
  void OnTestEnd(const testing::TestInfo& /*test*/) override {
    const cryoflame::StepsTaken steps = std::exchange(cryoflame::steps_taken(), {});
    if (steps.all == 0.0) return;
    EXPECT_NE(steps.in_substeps > 0.5 * steps.all, steps.falls_back)
        << steps.in_substeps << " of its " << steps.all << " steps took sub-steps";
  }
};

}  // namespace

int main(int argc, char** argv) {
  cryoflame::start_hdf5();
  cryoflame::start_mpi();
  testing::InitGoogleTest(&argc, argv);
  cryoflame::with_substeps() = argc > 1 && argv[1] == std::string("--substeps");
  if (cryoflame::with_substeps())
    testing::UnitTest::GetInstance()->listeners().Append(new SubstepCheck);
  int status = 0;
  {
    const cryoflame::KokkosScope kokkos{cryoflame::Communicator()};
    status = RUN_ALL_TESTS();
  }
  MPI_Finalize();
  return status;
}
