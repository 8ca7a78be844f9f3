#include "core/parallel/environment.hpp"

#include <cstdlib>

#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

/// Sets a variable for as long as it lives.
class Setting {
 public:
  Setting(const char* name, const char* value) : name_(name) {
    if (const char* earlier = std::getenv(name)) earlier_ = earlier;
    put(value);
  }
  ~Setting() { put(earlier_ ? earlier_->c_str() : nullptr); }
  Setting(const Setting&) = delete;
  Setting& operator=(const Setting&) = delete;

 private:
  void put(const char* value) const {
    value != nullptr ? setenv(name_, value, 1) : unsetenv(name_);
  }

  const char* name_;
  std::optional<std::string> earlier_;
};

TEST(Environment, AWorldOfOneAmongSeveralTasksIsRefused) {
  const Setting no_open_mpi("OMPI_COMM_WORLD_SIZE", nullptr);
  const Setting no_hydra("PMI_SIZE", nullptr);
  const Setting no_terminal("SLURM_PTY_PORT", nullptr);
  const Setting tasks("SLURM_STEP_NUM_TASKS", "4");
  EXPECT_THAT([] { check_launcher(1); }, is_refused_with("started 4 tasks"));
  EXPECT_NO_THROW(check_launcher(4));
  EXPECT_NO_THROW(check_launcher(16));  // mpiexec, with a daemon on each of four nodes
  for (const char* name :
       {"CRYOFLAME_ALONE", "SLURM_PTY_PORT", "PMI_SIZE", "OMPI_COMM_WORLD_SIZE"}) {
    const Setting excuse(name, "1");
    EXPECT_NO_THROW(check_launcher(1)) << name;
  }
  const Setting other_mpi("PMI_SIZE", "8");
  EXPECT_THAT([] { check_launcher(1); }, is_refused_with("PMI_SIZE: the launcher started 8"));
}

TEST(Environment, AnMpisOwnAnswerGoesBeforeItsSwitches) {
  if (mpi_claims_gpu_support(std::nullopt)) GTEST_SKIP() << "this site has set a switch";
  EXPECT_TRUE(mpi_claims_gpu_support(true));
  for (const char* name :
       {"MVP_ENABLE_GPU", "MVP_USE_CUDA", "MPIR_CVAR_ENABLE_GPU", "MPICH_GPU_SUPPORT_ENABLED"}) {
    const Setting off(name, "0");
    EXPECT_FALSE(mpi_claims_gpu_support(std::nullopt)) << name;
    const Setting on(name, "1");
    EXPECT_TRUE(mpi_claims_gpu_support(std::nullopt)) << name;
    EXPECT_FALSE(mpi_claims_gpu_support(false)) << name;
  }
}

TEST(Environment, NamesAGpuAsTheSchedulerDoes) {
  const Setting visible("CUDA_VISIBLE_DEVICES", "3,MIG-7f");
  EXPECT_EQ(visible_gpu(0), "3");
  EXPECT_EQ(visible_gpu(1), "MIG-7f");
}

}  // namespace
}  // namespace cryoflame
