#include "core/parallel/devices.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <thread>

#include "core/parallel/arguments.hpp"
#include "core/problem/memory.hpp"
#include "table/device_copy.hpp"

#if defined(OPEN_MPI) && __has_include(<mpi-ext.h>)
#include <mpi-ext.h>
#endif

namespace cryoflame {
namespace {

// All that differs between the vendors.
#if defined(KOKKOS_ENABLE_CUDA)
#define CRYOFLAME_GPU_CALL(name) cuda##name
#if defined(MPIX_CUDA_AWARE_SUPPORT) && MPIX_CUDA_AWARE_SUPPORT
#define CRYOFLAME_OPEN_MPI_QUERY MPIX_Query_cuda_support
#endif
#elif defined(KOKKOS_ENABLE_HIP)
#define CRYOFLAME_GPU_CALL(name) hip##name
#if defined(MPIX_ROCM_AWARE_SUPPORT) && MPIX_ROCM_AWARE_SUPPORT
#define CRYOFLAME_OPEN_MPI_QUERY MPIX_Query_rocm_support
#endif
#endif

#ifdef CRYOFLAME_GPU_CALL
constexpr bool kOnGpu = true;

int gpu_count() {
  int count = 0;
  return CRYOFLAME_GPU_CALL(GetDeviceCount)(&count) == CRYOFLAME_GPU_CALL(Success) ? count : 0;
}

double gpu_memory() {
  std::size_t available = 0;
  std::size_t total = 0;
  const bool known =
      CRYOFLAME_GPU_CALL(MemGetInfo)(&available, &total) == CRYOFLAME_GPU_CALL(Success);
  return known ? static_cast<double>(total) : HUGE_VAL;
}
#else
constexpr bool kOnGpu = false;
int gpu_count() { return 0; }
double gpu_memory() { return 0.0; }
#endif

bool mpi_claims_gpu_support() {
#ifdef CRYOFLAME_OPEN_MPI_QUERY
  return CRYOFLAME_OPEN_MPI_QUERY() == 1;
#else
  // The switches of Cray MPICH, MVAPICH and Intel MPI.
  const auto names = {"MPICH_GPU_SUPPORT_ENABLED", "MV2_USE_CUDA", "MV2_USE_ROCM", "I_MPI_OFFLOAD"};
  return std::any_of(names.begin(), names.end(), [](const char* name) {
    const char* value = std::getenv(name);
    return value != nullptr && *value != '\0' && *value != '0';
  });
#endif
}

struct NodePlace {
  int rank = 0;
  int size = 1;
};

NodePlace place_on_node(const Communicator& ranks) {
  MPI_Comm node = MPI_COMM_NULL;
  MPI_Comm_split_type(ranks.handle(), MPI_COMM_TYPE_SHARED, ranks.rank(), MPI_INFO_NULL, &node);
  const Communicator local(node);
  MPI_Comm_free(&node);
  return {local.rank(), local.size()};
}

}  // namespace

KokkosScope::KokkosScope(const Communicator& ranks) {
  const NodePlace place = place_on_node(ranks);
  std::vector<std::string> words = {"cryoflame", "--kokkos-disable-warnings"};
  if (kOnGpu) {
    const int gpus = gpu_count();
    ranks.together([&] {
      if (gpus == 0) throw std::runtime_error("this build needs a GPU, and none was found");
    });
    words.push_back("--kokkos-device-id=" + std::to_string(place.rank % std::max(gpus, 1)));
  }
#ifdef KOKKOS_ENABLE_OPENMP
  if (std::getenv("OMP_NUM_THREADS") == nullptr) {
    const int share = static_cast<int>(std::thread::hardware_concurrency()) / place.size;
    omp_set_num_threads(std::clamp(share, 1, omp_get_max_threads()));
  }
#endif
  std::vector<char*> arguments = as_arguments(words);
  int count = static_cast<int>(words.size());
  Kokkos::initialize(count, arguments.data());
}

KokkosScope::~KokkosScope() { Kokkos::finalize(); }

std::string backend_name() { return Kokkos::DefaultExecutionSpace::name(); }

int thread_count() { return kOnGpu ? 1 : Kokkos::DefaultExecutionSpace().concurrency(); }

void wait_for_device() { Kokkos::fence(); }

double device_memory(const Communicator& ranks) {
  const int sharing = place_on_node(ranks).size;
  if (kOnGpu) return gpu_memory() / std::ceil(sharing / std::max<double>(gpu_count(), 1));
  const double physical =
      static_cast<double>(sysconf(_SC_PHYS_PAGES)) * static_cast<double>(sysconf(_SC_PAGESIZE));
  // A control group may be one rank's or all of theirs, so its limit is not divided.
  return std::min(physical / sharing, memory_limit());
}

bool mpi_reaches_device(const Communicator& ranks) {
  if (ranks.maximum(kOnGpu && !mpi_claims_gpu_support() ? 1.0 : 0.0) > 0.0) return false;
  constexpr int kLength = 4096;
  const auto message_of = [](int rank) {
    std::vector<double> message(kLength);
    std::iota(message.begin(), message.end(), rank + 1.0);
    return message;
  };
  const int next = (ranks.rank() + 1) % ranks.size();
  const int previous = (ranks.rank() + ranks.size() - 1) % ranks.size();
  const Kokkos::View<double*> sent = to_device("test message", message_of(ranks.rank()));
  const Kokkos::View<double*> received("test reply", kLength);
  Kokkos::fence();
  MPI_Sendrecv(sent.data(), kLength, MPI_DOUBLE, next, 0, received.data(), kLength, MPI_DOUBLE,
               previous, 0, ranks.handle(), MPI_STATUS_IGNORE);
  const std::vector<double> expected = message_of(previous);
  const bool intact = std::equal(expected.begin(), expected.end(), host_mirror(received).data());
  return ranks.maximum(intact ? 0.0 : 1.0) == 0.0;
}

}  // namespace cryoflame
