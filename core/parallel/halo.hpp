// The exchange of ghost cells between ranks.
#pragma once

#include "core/mesh/fields.hpp"
#include "core/mesh/reach.hpp"
#include "core/parallel/communicator.hpp"
#include "core/problem/block.hpp"

namespace cryoflame {

/// One kernel packs the messages for all neighbours on the device, and one unpacks them.
class HaloExchange {
 public:
  /// With `through_host`, messages are staged in host memory, for an MPI that cannot read a GPU's.
  HaloExchange(const Block& block, const Communicator& ranks, bool through_host);

  /// The block's own ghost cells must be filled first: messages carry those at their edges.
  template <class Value>
  void start(Reach reach, const FieldList<Value>& fields);

  /// Waits for the exchange that was started with the same arguments.
  template <class Value>
  void finish(Reach reach, const FieldList<Value>& fields);

 private:
  /// A message and its reply, which cover the same range of their buffers.
  struct Link {
    int rank;
    int send_tag;
    int receive_tag;
    Index first_cell;
    Index cells;
  };

  struct Plan {
    std::vector<Link> links;
    Kokkos::View<Index*> sent;
    Kokkos::View<Index*> received;
  };

  struct Buffer {
    Kokkos::View<double*> device;
    HostView<double> host;  // empty unless messages are staged
  };

  static Plan make_plan(const Block& block, Reach reach);

  Communicator ranks_;
  bool through_host_;
  std::array<Plan, kReaches.size()> plans_;
  Buffer outgoing_;
  Buffer incoming_;
  std::vector<MPI_Request> requests_;
};

}  // namespace cryoflame
