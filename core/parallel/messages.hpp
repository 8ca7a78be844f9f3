// The messages of every kind of halo.
#pragma once

#include "core/loops/kokkos_compat.hpp"
#include "core/parallel/communicator.hpp"

namespace cryoflame {

/// Which cells of a buffer go to which ranks, and come from which. Those that come lie first.
struct Route {
  struct Message {
    int rank;
    int tag;
    Index first;
    Index cells;
  };

  std::vector<Message> incoming;
  std::vector<Message> outgoing;  // in the buffer's order, as the others are

  bool is_empty() const { return incoming.empty() && outgoing.empty(); }
};

/// One exchange at a time.
class Messenger {
 public:
  /// With `through_host`, messages are staged in host memory, for an MPI that cannot read a GPU's.
  Messenger(const Communicator& ranks, bool through_host)
      : ranks_(ranks), through_host_(through_host) {}

  /// Waits until the kernels so far have filled the buffer, which is on the device and has `width`
  /// values to a cell, and starts the messages.
  void start(const Route& route, double* buffer, Index width);

  /// Waits for them, and hands what came to the kernels that follow.
  void finish();

 private:
  Communicator ranks_;
  bool through_host_;
  PinnedView twin_;  // of the buffer
  Kokkos::View<double*> awaited_;
  std::vector<MPI_Request> requests_;
};

}  // namespace cryoflame
