#include "apps/support/tuning_option.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <sstream>

#include "apps/support/setup.hpp"
#include "core/loops/later.hpp"
#include "io/text/values.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

int count_of(const Node& node, int least, int most) {
  return static_cast<int>(Values().whole(node, least, most));
}

/// For meshes with as many axes as it has sizes.
void set_tile(const Node& node, Tuning& tuning) {
  const auto dimension =
      static_cast<int>(std::count(node.scalar.begin(), node.scalar.end(), 'x')) + 1;
  if (dimension != 2 && dimension != 3) node.refuse("give two or three sizes, such as 16x4x2");
  Coordinates& tile = tuning.tiles[dimension - 2] = {{1, 1, 1}};
  std::istringstream sizes(node.scalar);
  for (int d = 0; d < dimension; ++d) {
    std::string size;
    std::getline(sizes, size, 'x');
    tile[d] = count_of(option_node(node.origin, size), 1, Tuning::kMostFaces);
  }
  const Index cells = Box{{}, tile}.count();
  Index faces = 0;
  for (int d = 0; d < dimension; ++d) faces += cells + cells / tile[d];
  if (faces > Tuning::kMostFaces)
    node.refuse(fmt::format("it has {} faces, and a team can hold {}", faces, Tuning::kMostFaces));
}

void set_knob(const std::string& key, const std::string& text, Tuning& tuning) {
  const Node value = option_node("--tune: " + key, text);
  const std::vector<std::string_view> keys = {"registers", "block", "tile",
                                              "marks",     "march", "levels"};
  if (key == "registers") {
    tuning.registers = count_of(value, 1, 256);
    if (std::count(kRegisterCaps.begin(), kRegisterCaps.end(), tuning.registers) == 0)
      value.refuse(fmt::format("the choices are {}", fmt::join(kRegisterCaps, ", ")));
  } else if (key == "block") {
    tuning.block = count_of(value, 32, Tuning::kMostThreads);
  } else if (key == "tile") {
    set_tile(value, tuning);
  } else if (key == "marks") {
    tuning.marks = count_of(value, 1, Tuning::kMostMarks);
  } else if (key == "march") {
    tuning.march = count_of(value, 1, 1'000'000);
  } else if (key == "levels") {
    tuning.levels = count_of(value, 1, Tuning::kMostLevels);
  } else {
    throw InputError("--tune", fmt::format("`{}` is not known; {}", key, suggestion(key, keys)));
  }
}

}  // namespace

Tuning parse_tuning(const std::string& text) {
  Tuning tuning;
  if (text.empty() || text == "default") return tuning;
  std::istringstream entries(text);
  for (std::string entry; std::getline(entries >> std::ws, entry, ',');) {
    const std::size_t equals = entry.find('=');
    if (equals == std::string::npos)
      throw InputError("--tune", fmt::format("`{}` is not of the form key=value", entry));
    set_knob(entry.substr(0, entry.find_first_of(" =")), entry.substr(equals + 1), tuning);
  }
  if (!kKernelsRunLater) throw InputError("--tune", "it is for a GPU, and this build is for a CPU");
  return tuning;
}

}  // namespace cryoflame
