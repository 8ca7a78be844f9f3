#include "core/parallel/halo.hpp"

#include "core/loops/kokkos_compat.hpp"

namespace cryoflame {
namespace {

template <class Value, bool Packing>
struct Transfer {
  FieldList<Value> list;
  const Index* cells;
  double* buffer;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Index cell = cells[n];
    double* slots = buffer + n * list.count;
    for (int f = 0; f < FieldList<Value>::kCapacity; ++f) {  // a fixed length unrolls
      if (f >= list.count) break;
      if constexpr (Packing) {
        slots[f] = list.fields[f][cell];
      } else {
        list.fields[f][cell] = static_cast<Value>(slots[f]);
      }
    }
  }
};

/// The cells that go to the neighbour at `step`, or the ghost cells that come from it.
Box slab(const Block& block, Reach reach, const Coordinates& step, bool ghosts) {
  const int depth = layers(reach);
  Box box = block.cells();
  for (int d = 0; d < block.dimension(); ++d) {
    if (step[d] != 0) {
      const int edge = step[d] < 0 ? 0 : box.end[d];
      box.begin[d] = (step[d] < 0) == ghosts ? edge - depth : edge;
      box.end[d] = box.begin[d] + depth;
    } else if (axes_outside(reach) > 1) {
      if (!block.decomposition().is_remote(d, 0)) box.begin[d] -= depth;
      if (!block.decomposition().is_remote(d, 1)) box.end[d] += depth;
    }
  }
  return box;
}

template <class View>
View first(const View& values, Index count) {
  return Kokkos::subview(values, std::make_pair(Index{0}, count));
}

}  // namespace

HaloExchange::Plan HaloExchange::make_plan(const Block& block, Reach reach) {
  constexpr Box kSteps{{{-1, -1, -1}}, {{2, 2, 2}}};
  Plan plan;
  std::vector<Index> sent;
  std::vector<Index> received;
  const auto directions = static_cast<int>(kSteps.count());
  for (int direction = 0; direction < directions; ++direction) {
    const Coordinates step = kSteps.nth(direction);
    const int axes = std::abs(step[0]) + std::abs(step[1]) + std::abs(step[2]);
    const std::optional<int> rank = block.decomposition().neighbour(step);
    if (axes == 0 || axes > axes_outside(reach) || !rank) continue;
    const Box outgoing = slab(block, reach, step, false);
    // Tags tell directions apart, since one rank can be the neighbour in several.
    plan.links.push_back({*rank, direction, directions - 1 - direction,
                          static_cast<Index>(sent.size()), outgoing.count()});
    for_each_in(outgoing, [&](const auto& at) { sent.push_back(block.grid().cell(at).index); });
    for_each_in(slab(block, reach, step, true),
                [&](const auto& at) { received.push_back(block.grid().cell(at).index); });
  }
  plan.sent = to_device("halo cells sent", sent);
  plan.received = to_device("halo cells received", received);
  return plan;
}

HaloExchange::HaloExchange(const Block& block, const Communicator& ranks, bool through_host)
    : ranks_(ranks), through_host_(through_host) {
  std::size_t values = 0;
  for (const Reach reach : kReaches) {
    plans_[reach] = make_plan(block, reach);
    values = std::max(values, plans_[reach].sent.size() * FieldList<double>::kCapacity);
  }
  for (Buffer* buffer : {&outgoing_, &incoming_}) {
    buffer->device = Kokkos::View<double*>("halo buffer", values);
    buffer->host = HostView<double>("halo staging", through_host ? values : 0);
  }
  requests_.reserve(2 * plans_[kDiffusionReach].links.size());
}

template <class Value>
void HaloExchange::start(Reach reach, const FieldList<Value>& fields) {
  static const std::string name = "halo: pack";
  const Plan& plan = plans_[reach];
  if (plan.links.empty()) return;
  const auto cells = static_cast<Index>(plan.sent.size());
  launch<NoTally>(name, cells,
                  Transfer<Value, true>{fields, plan.sent.data(), outgoing_.device.data()});
  Kokkos::fence();
  if (through_host_) {
    const Index values = cells * fields.count;
    Kokkos::deep_copy(first(outgoing_.host, values), first(outgoing_.device, values));
  }

  for (const Link& link : plan.links) {
    const auto part = [&](const Buffer& buffer) {
      return (through_host_ ? buffer.host.data() : buffer.device.data()) +
             link.first_cell * fields.count;
    };
    const auto count = static_cast<int>(link.cells * fields.count);
    MPI_Irecv(part(incoming_), count, MPI_DOUBLE, link.rank, link.receive_tag, ranks_.handle(),
              &requests_.emplace_back());
    MPI_Isend(part(outgoing_), count, MPI_DOUBLE, link.rank, link.send_tag, ranks_.handle(),
              &requests_.emplace_back());
  }
}

template <class Value>
void HaloExchange::finish(Reach reach, const FieldList<Value>& fields) {
  static const std::string name = "halo: unpack";
  const Plan& plan = plans_[reach];
  if (plan.links.empty()) return;
  MPI_Waitall(static_cast<int>(requests_.size()), requests_.data(), MPI_STATUSES_IGNORE);
  requests_.clear();
  const auto cells = static_cast<Index>(plan.received.size());
  if (through_host_) {
    const Index values = cells * fields.count;
    Kokkos::deep_copy(first(incoming_.device, values), first(incoming_.host, values));
  }
  launch<NoTally>(name, cells,
                  Transfer<Value, false>{fields, plan.received.data(), incoming_.device.data()});
}

template void HaloExchange::start(Reach, const FieldList<double>&);
template void HaloExchange::finish(Reach, const FieldList<double>&);
template void HaloExchange::start(Reach, const FieldList<std::uint8_t>&);
template void HaloExchange::finish(Reach, const FieldList<std::uint8_t>&);

}  // namespace cryoflame
