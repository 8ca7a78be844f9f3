// Time per kernel and memory in use, gathered through the hooks of Kokkos Tools.
#pragma once

#include <functional>
#include <map>
#include <string>

namespace cryoflame {

/// Times the kernels launched while it lives. Only one may live at a time, and it displaces any
/// tool that Kokkos has loaded. On a GPU each launch then waits for its kernel.
class KernelTimer {
 public:
  KernelTimer();
  ~KernelTimer();
  KernelTimer(const KernelTimer&) = delete;
  KernelTimer& operator=(const KernelTimer&) = delete;

  const std::map<std::string, double>& seconds() const { return seconds_; }

 private:
  std::map<std::string, double> seconds_;
};

/// The bytes of Kokkos arrays that `work` allocates and does not free.
double bytes_kept_by(const std::function<void()>& work);

}  // namespace cryoflame
