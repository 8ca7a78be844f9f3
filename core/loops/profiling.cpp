#include "core/loops/profiling.hpp"

#include <Kokkos_Core.hpp>

namespace cryoflame {
namespace {

// The hooks are plain functions, so their state cannot be a member.
std::map<std::string, double>* totals = nullptr;
double* running = nullptr;
Kokkos::Timer timer;
double bytes_kept = 0.0;

void begin_kernel(const char* name, std::uint32_t /*device*/, std::uint64_t* /*id*/) {
  running = &(*totals)[name];
  Kokkos::fence();
  timer.reset();
}

void end_kernel(std::uint64_t /*id*/) {
  Kokkos::fence();
  *running += timer.seconds();
}

template <int Sign>
void count_bytes(const Kokkos::Tools::SpaceHandle /*space*/, const char* /*name*/,
                 const void* /*data*/, const std::uint64_t bytes) {
  bytes_kept += Sign * static_cast<double>(bytes);
}

void set_hooks(decltype(&begin_kernel) begin, decltype(&end_kernel) end) {
  namespace tools = Kokkos::Tools::Experimental;
  tools::set_begin_parallel_for_callback(begin);
  tools::set_begin_parallel_reduce_callback(begin);
  tools::set_end_parallel_for_callback(end);
  tools::set_end_parallel_reduce_callback(end);
}

}  // namespace

KernelTimer::KernelTimer() {
  totals = &seconds_;
  set_hooks(begin_kernel, end_kernel);
}

KernelTimer::~KernelTimer() {
  set_hooks(nullptr, nullptr);
  totals = nullptr;
}

double bytes_kept_by(const std::function<void()>& work) {
  namespace tools = Kokkos::Tools::Experimental;
  bytes_kept = 0.0;
  tools::set_allocate_data_callback(count_bytes<1>);
  tools::set_deallocate_data_callback(count_bytes<-1>);
  work();
  tools::set_allocate_data_callback(nullptr);
  tools::set_deallocate_data_callback(nullptr);
  return bytes_kept;
}

}  // namespace cryoflame
