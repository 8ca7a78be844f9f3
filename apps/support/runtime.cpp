#include "apps/support/runtime.hpp"

#include <chrono>
#include <csignal>
#include <cstdio>
#include <optional>
#include <thread>

#include "apps/support/console.hpp"
#include "core/parallel/devices.hpp"
#include "core/parallel/environment.hpp"
#include "io/storage/hdf5_file.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// Apart from the ranks' other messages, which a failure may have left unanswered.
MPI_Comm failed_ranks = MPI_COMM_NULL;
std::optional<KokkosScope> kokkos;

/// Whether every rank has failed, or does so within a few seconds.
bool all_ranks_failed(const Communicator& ranks) {
  using namespace std::chrono_literals;
  // Ranks give up at different times, so that the first to speak has aborted the rest by theirs.
  const auto patience = 5s + ranks.rank() % 16 * 500ms;
  const auto deadline = std::chrono::steady_clock::now() + patience;
  MPI_Request request = MPI_REQUEST_NULL;
  MPI_Ibarrier(ranks.handle(), &request);
  int arrived = 0;
  while (MPI_Test(&request, &arrived, MPI_STATUS_IGNORE), arrived == 0) {
    if (std::chrono::steady_clock::now() > deadline) return false;
    std::this_thread::sleep_for(1ms);
  }
  return true;
}

int report_failure(const char* message, int status) {
  if (failed_ranks == MPI_COMM_NULL) {
    print_error(message);
    return status;
  }
  const Communicator ranks(failed_ranks);
  const bool orderly = all_ranks_failed(ranks);
  if (!orderly || ranks.is_root()) print_error(message);
  if (!orderly) MPI_Abort(MPI_COMM_WORLD, status);
  return status;
}

}  // namespace

Communicator start_ranks() {
  if (failed_ranks == MPI_COMM_NULL) {
    start_hdf5();
    start_gpu_runtime();
    start_mpi();
    MPI_Comm_dup(MPI_COMM_WORLD, &failed_ranks);
    if (!Communicator().is_root()) silence_console();
    check_launcher(Communicator().size());
  }
  return Communicator();
}

Communicator start_ranks_and_kernels() {
  const Communicator ranks = start_ranks();
  if (!kokkos && !kokkos.emplace(ranks).warning().empty()) print_warning(kokkos->warning());
  return ranks;
}

int exit_status_of(const std::function<void()>& program) {
  std::signal(SIGXFSZ, SIG_IGN);  // a file past its size limit is then an error like a full disk
  int status = 0;
  try {
    program();
  } catch (const InputError& error) {
    status = report_failure(error.what(), 2);
  } catch (const std::bad_alloc&) {
    status = report_failure("out of memory", 1);
  } catch (const std::exception& error) {
    status = report_failure(error.what(), 1);
  }
  kokkos.reset();
  if (failed_ranks != MPI_COMM_NULL) MPI_Finalize();
  return status;
}

}  // namespace cryoflame
