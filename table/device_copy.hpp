// Moving whole arrays between the host and the device.
#pragma once

#include <Kokkos_Core.hpp>
#include <string>
#include <vector>

namespace cryoflame {

template <class Value>
using HostView = Kokkos::View<Value*, Kokkos::HostSpace>;

template <class Value>
Kokkos::View<Value*> to_device(const std::string& name, const std::vector<Value>& values) {
  Kokkos::View<Value*> copy(name, values.size());
  Kokkos::deep_copy(copy, HostView<const Value>(values.data(), values.size()));
  return copy;
}

template <class Value>
std::vector<Value> to_host(const Kokkos::View<Value*>& values) {
  std::vector<Value> copy(values.size());
  Kokkos::deep_copy(HostView<Value>(copy.data(), copy.size()), values);
  return copy;
}

/// The values for the host to read and write. On a CPU they are the array itself, except in the
/// build that tests the GPU path, so code must copy back what it changes.
template <class Value>
HostView<Value> host_mirror(const Kokkos::View<Value*>& values) {
#ifdef CRYOFLAME_GPU_PATH
  const auto mirror = Kokkos::create_mirror(Kokkos::HostSpace(), values);
#else
  const auto mirror = Kokkos::create_mirror_view(Kokkos::HostSpace(), values);
#endif
  Kokkos::deep_copy(mirror, values);
  return mirror;
}

/// Constant data that both sides read.
template <class Value>
struct Mirrored {
  Kokkos::View<Value*> device;
  HostView<Value> host;

  Mirrored() = default;
  Mirrored(const std::string& name, const std::vector<Value>& values)
      : device(to_device(name, values)), host(host_mirror(device)) {}

  const Value* data(bool for_host) const { return for_host ? host.data() : device.data(); }
};

}  // namespace cryoflame
