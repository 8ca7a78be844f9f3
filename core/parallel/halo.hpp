// The exchange of ghost cells between ranks.
#pragma once

#include "core/loops/launch.hpp"
#include "core/mesh/fields.hpp"
#include "core/mesh/reach.hpp"
#include "core/parallel/messages.hpp"
#include "core/problem/block.hpp"

namespace cryoflame {

template <class Value, bool Packing>
struct Transfer {
  FieldList<Value> list;
  const Index* cells;
  double* buffer;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Index cell = cells[n];
    double* slots = buffer + n * list.count;
    CRYOFLAME_UNROLL
    for (int f = 0; f < FieldList<Value>::kCapacity; ++f) {
      if (f >= list.count) break;
      if constexpr (Packing) {
        slots[f] = list.fields[f][cell];
      } else {
        list.fields[f][cell] = static_cast<Value>(slots[f]);
      }
    }
  }
};

/// One kernel packs the messages for all neighbours on the device, and one unpacks them.
class HaloExchange {
 public:
  /// See `Messenger` for `through_host`.
  HaloExchange(const Block& block, const Communicator& ranks, bool through_host);

  /// With diffusion's reach, the block's own ghost cells must be filled first: messages carry those
  /// at their edges.
  template <class Value>
  Job<NoTally, Transfer<Value, true>> packing(Reach reach, const FieldList<Value>& fields) const {
    static const std::string name = "halo: pack";
    const Plan& plan = plans_[reach];
    return {name,
            plan.cells(),
            {fields, plan.sent.data(), buffer_.data() + plan.cells() * fields.count}};
  }

  /// Waits for that job, and starts the messages.
  void send(Reach reach, int fields);

  /// Waits for the exchange that was started with the same arguments.
  template <class Value>
  void finish(Reach reach, const FieldList<Value>& fields) {
    static const std::string name = "halo: unpack";
    const Plan& plan = plans_[reach];
    messenger_.finish();
    launch<NoTally>(name, plan.cells(),
                    Transfer<Value, false>{fields, plan.received.data(), buffer_.data()});
  }

 private:
  struct Plan {
    Route route;
    Kokkos::View<Index*> sent;
    Kokkos::View<Index*> received;

    Index cells() const { return static_cast<Index>(sent.size()); }
  };

  static Plan make_plan(const Block& block, Reach reach);

  Messenger messenger_;
  std::array<Plan, kReaches.size()> plans_;
  Kokkos::View<double*> buffer_;  // incoming, then outgoing
};

}  // namespace cryoflame
