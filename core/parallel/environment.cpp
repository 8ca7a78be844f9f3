#include "core/parallel/environment.hpp"

#include <algorithm>
#include <cstdlib>
#include <sstream>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

bool is_switched_on(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr && *value != '\0' && *value != '0';
}

}  // namespace

void check_launcher(int world_size) {
  // Of a terminal from `srun --pty`, only one task has the keyboard.
  if (world_size > 1 || is_switched_on("CRYOFLAME_ALONE") ||
      std::getenv("SLURM_PTY_PORT") != nullptr)
    return;
  // The innermost launcher comes first: within a job, mpiexec starts its own daemons by srun.
  for (const char* name : {"OMPI_COMM_WORLD_SIZE", "PMI_SIZE", "SLURM_STEP_NUM_TASKS"}) {
    const char* tasks = std::getenv(name);
    if (tasks == nullptr) continue;
    if (std::strtol(tasks, nullptr, 10) <= 1) return;
    throw InputError(
        name, std::string("the launcher started ") + tasks +
                  " tasks, but MPI has made this one a world of its own, so all would write the "
                  "same files. Give srun the PMI that this MPI speaks (see `srun --mpi=list`, and "
                  "try `--mpi=pmix` or `--mpi=pmi2`), or use this MPI's own mpiexec. If each task "
                  "is meant to run a case of its own, set CRYOFLAME_ALONE=1");
  }
}

bool mpi_claims_gpu_support(std::optional<bool> answer) {
  if (answer) return *answer;
  // The switches of Cray MPICH, of MPICH, of MVAPICH from version 3 and before it, and of Intel
  // MPI.
  const auto names = {"MPICH_GPU_SUPPORT_ENABLED",
                      "MPIR_CVAR_ENABLE_GPU",
                      "MVP_ENABLE_GPU",
                      "MVP_USE_CUDA",
                      "MV2_USE_CUDA",
                      "MV2_USE_ROCM",
                      "I_MPI_OFFLOAD"};
  return std::any_of(names.begin(), names.end(), is_switched_on);
}

std::string visible_gpu(int ordinal) {
  for (const char* name : {"CUDA_VISIBLE_DEVICES", "HIP_VISIBLE_DEVICES", "ROCR_VISIBLE_DEVICES"}) {
    const char* list = std::getenv(name);
    std::istringstream entries(list != nullptr ? list : "");
    int n = 0;
    for (std::string entry; std::getline(entries, entry, ','); ++n) {
      if (n == ordinal) return entry;
    }
  }
  return std::to_string(ordinal);
}

}  // namespace cryoflame
