// What a launcher, an MPI and a scheduler tell a process through its environment.
#pragma once

#include <optional>
#include <string>

namespace cryoflame {

/// Throws InputError, with advice, if a launcher started several tasks and MPI has left this one
/// alone.
void check_launcher(int world_size);

/// Whether MPI says that it can read a GPU's memory. `answer` is that of its own query, if it has
/// one.
bool mpi_claims_gpu_support(std::optional<bool> answer);

/// The entry that names this process's `ordinal`th GPU in CUDA_VISIBLE_DEVICES or its like, or else
/// that number.
std::string visible_gpu(int ordinal);

}  // namespace cryoflame
