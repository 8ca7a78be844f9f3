// The hardware behind the ranks: which GPU or how many threads each gets, and what MPI can reach.
#pragma once

#include <string>

#include "core/parallel/communicator.hpp"

namespace cryoflame {

/// Kokkos, for as long as this lives. The ranks on a node take its GPUs in turn or, unless
/// OMP_NUM_THREADS is set, share its cores. Collective.
class KokkosScope {
 public:
  explicit KokkosScope(const Communicator& ranks);
  ~KokkosScope();
  KokkosScope(const KokkosScope&) = delete;
  KokkosScope& operator=(const KokkosScope&) = delete;
};

std::string backend_name();

/// Of this rank. One for a GPU.
int thread_count();

/// Waits for the kernels launched so far.
void wait_for_device();

/// The memory that this rank can expect for its arrays [bytes]. Collective.
double device_memory(const Communicator& ranks);

/// Whether MPI can send from device memory: it must claim so, since a wrong guess crashes, and then
/// pass a message round all ranks intact. Collective.
bool mpi_reaches_device(const Communicator& ranks);

}  // namespace cryoflame
