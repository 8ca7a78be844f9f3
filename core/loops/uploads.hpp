// Values that the host sends to the device in the middle of a step.
#pragma once

#include <algorithm>
#include <vector>

#include "core/loops/device_tallies.hpp"
#include "core/loops/kokkos_compat.hpp"

namespace cryoflame {

/// A copy in its turn reads its source later, so each source is pinned, and is left alone until the
/// host has next waited for the device.
template <class Value>
class Uploads {
 public:
  /// To an array of the same length each time.
  void send(const std::vector<Value>& values, const Kokkos::View<Value*>& to) {
    auto source = std::find_if(sources_.begin(), sources_.end(), [](const Source& one) {
      return !kKernelsRunLater || one.sent_at < tally_waits();
    });
    if (source == sources_.end()) source = sources_.insert(source, {Pinned("upload", to.size())});
    std::copy(values.begin(), values.end(), source->values.data());
    source->sent_at = tally_waits();
    copy_in_turn(to, source->values);
  }

 private:
  using Pinned = Kokkos::View<Value*, PinnedSpace>;

  struct Source {
    Pinned values;
    std::int64_t sent_at = 0;
  };

  std::vector<Source> sources_;
};

}  // namespace cryoflame
