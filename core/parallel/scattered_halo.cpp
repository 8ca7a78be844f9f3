#include "core/parallel/scattered_halo.hpp"

namespace cryoflame {

ScatteredHalo::ScatteredHalo(const Block& block, const std::vector<Coordinates>& wanted,
                             const Communicator& ranks, bool through_host)
    : messenger_(ranks, through_host) {
  constexpr int kTag = 40;  // past those of the other halos
  const auto message = [](int rank, std::size_t first, std::size_t cells) {
    return Route::Message{rank, kTag, static_cast<Index>(first), static_cast<Index>(cells)};
  };
  const Box all = block.problem().mesh.cells();
  std::vector<std::vector<Index>> asked(ranks.size());
  for (const Coordinates& at : wanted) {
    std::vector<Index>& list = asked[block.decomposition().owner(at)];
    slots_.push_back(static_cast<int>(list.size()));
    list.push_back(all.position(at));
  }
  std::vector<std::size_t> firsts(ranks.size());
  for (int rank = 0; rank < ranks.size(); ++rank) {
    if (rank == ranks.rank() || asked[rank].empty()) continue;
    route_.incoming.push_back(message(rank, firsts[rank] = received_, asked[rank].size()));
    received_ += asked[rank].size();
  }
  firsts[ranks.rank()] = received_;
  for (std::size_t n = 0; n < wanted.size(); ++n)
    slots_[n] += static_cast<int>(firsts[block.decomposition().owner(wanted[n])]);

  std::vector<Cell> sources;
  const auto add_sources = [&](const std::vector<Index>& positions) {
    for (const Index position : positions)
      sources.push_back(block.grid().cell(block.in_block(all.nth(position))));
  };
  add_sources(asked[ranks.rank()]);
  const std::vector<std::vector<Index>> owed = ranks.swap_lists(asked);
  for (int rank = 0; rank < ranks.size(); ++rank) {
    if (rank == ranks.rank() || owed[rank].empty()) continue;
    route_.outgoing.push_back(message(rank, received_ + sources.size(), owed[rank].size()));
    add_sources(owed[rank]);
  }
  sources_ = to_device("scattered cells", sources);
}

}  // namespace cryoflame
