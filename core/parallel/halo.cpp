#include "core/parallel/halo.hpp"

namespace cryoflame {
namespace {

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
    const auto first = static_cast<Index>(sent.size());
    plan.route.outgoing.push_back({*rank, direction, first, outgoing.count()});
    plan.route.incoming.push_back({*rank, directions - 1 - direction, first, outgoing.count()});
    for_each_in(outgoing, [&](const auto& at) { sent.push_back(block.grid().cell(at).index); });
    for_each_in(slab(block, reach, step, true),
                [&](const auto& at) { received.push_back(block.grid().cell(at).index); });
  }
  for (Route::Message& message : plan.route.outgoing)
    message.first += static_cast<Index>(sent.size());
  plan.sent = to_device("halo cells sent", sent);
  plan.received = to_device("halo cells received", received);
  return plan;
}

HaloExchange::HaloExchange(const Block& block, const Communicator& ranks, bool through_host)
    : messenger_(ranks, through_host) {
  const int most_fields = StateArrays::variables(block.dimension(), block.scalars()) +
                          PropertyArrays::variables(block.scalars());
  Index values = 0;
  for (const Reach reach : kReaches) {
    plans_[reach] = make_plan(block, reach);
    values = std::max(values, plans_[reach].cells() * most_fields);
  }
  buffer_ = Kokkos::View<double*>("halo buffer", 2 * values);
}

void HaloExchange::send(Reach reach, int fields) {
  messenger_.start(plans_[reach].route, buffer_.data(), fields);
}

}  // namespace cryoflame
