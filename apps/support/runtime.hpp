// The life of the process: starting MPI and Kokkos, and ending all ranks together.
#pragma once

#include <functional>

#include "core/parallel/communicator.hpp"

namespace cryoflame {

/// Starts MPI, if that has not been done. Commands that need no ranks skip the cost.
Communicator start_ranks();

/// Starts Kokkos too.
Communicator start_ranks_and_kernels();

/// Runs `program` and shuts down. Returns 0, or prints one message and returns 2 for bad input and
/// 1 for any other failure. If only some ranks fail, the job is aborted with that status.
int exit_status_of(const std::function<void()>& program);

}  // namespace cryoflame
