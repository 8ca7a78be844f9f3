#include "core/parallel/cards.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <vector>

#include "core/known_cards.hpp"

namespace cryoflame {
namespace {

struct Card {
  std::string arch;
  std::string target;
  std::string preset;
};

bool is_nvidia(const std::string& target) { return target.rfind("sm_", 0) == 0; }

std::string way_to_build(const std::string& target) {
  const char* backend = is_nvidia(target) ? "cuda" : "hip";
  std::vector<std::string> ways;
  for (const Card& card : std::vector<Card>{CRYOFLAME_CARDS}) {
    if (card.target != target) continue;
    ways.push_back(card.preset.empty()
                       ? fmt::format("`{}` and -DCRYOFLAME_GPU_ARCH={}", backend, card.arch)
                       : fmt::format("`{}`", card.preset));
  }
  if (ways.empty()) return fmt::format("`{}` and a Kokkos that was built for that card", backend);
  return fmt::format("{}", fmt::join(ways, " or "));
}

}  // namespace

std::string built_target() { return CRYOFLAME_GPU_TARGET; }

std::optional<WrongCard> check_card(const std::string& built, const std::string& name,
                                    const std::string& found, bool compiles_anew) {
  if (built.empty() || built == found) return std::nullopt;
  bool runs = false;
  if (is_nvidia(built)) {
    const int ours = std::stoi(built.substr(3));
    const int theirs = std::stoi(found.substr(3));
    runs = ours < theirs && (compiles_anew || ours / 10 == theirs / 10);
  }
  return WrongCard{runs, fmt::format("this program was built for {}, but the GPU, {}, is {}; build "
                                     "it with the preset {}",
                                     built, name, found, way_to_build(found))};
}

}  // namespace cryoflame
