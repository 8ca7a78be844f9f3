#include "io/fluid/stored_fluid.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/fluid/earlier_formats.hpp"
#include "io/storage/checkpoint_file.hpp"
#include "io/table_file.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

std::vector<std::string> keys_to_go_on(const FluidRecord& stored, const Node& root) {
  const auto conductivity = stored.find("fluid.conductivity");
  const FluidRecord defaults = {
      {"fluid.volume_translation", "true"},
      {"fluid.cold_heat_capacities", "true"},
      {"fluid.diffusivities", "chung"},
      {"fluid.conductivity", "by-species"},
      {"fluid.viscosity", conductivity == stored.end() ? "" : conductivity->second},
      {"table.z_grid", "pseudo-boiling"},
      {"table.heat_loss", "true"}};
  std::vector<std::string> keys;
  for (const auto& [key, value] : stored) {
    const Node* given = find_key(root, key);
    const bool is_unusual =
        defaults.count(key) > 0 ? defaults.at(key) != value : key.rfind("fluid.critical.", 0) == 0;
    const bool is_open =
        given == nullptr || (value == "constant" && given->text() != value && given->flag());
    if (is_unusual && is_open) keys.push_back(fmt::format("{}={}", key, value));
  }
  return keys;
}

}  // namespace

const Node* find_key(const Node& root, const std::string& path) {
  const std::size_t dot = path.find('.');
  const Node* first = root.find(path.substr(0, dot));
  if (first == nullptr || dot == std::string::npos) return first;
  return first->is_map() ? find_key(*first, path.substr(dot + 1)) : nullptr;
}

StoredFluid stored_fluid(const Node& root, const std::filesystem::path& folder,
                         const std::vector<std::filesystem::path>& checkpoints) {
  // Whatever reads a file in earnest will say why it cannot be read.
  for (const std::filesystem::path& file : checkpoints) {
    CheckpointFluid found;
    try {
      found = read_checkpoint_fluid(file);
    } catch (const InputError&) {
      continue;
    }
    if (!found.record.empty())
      return {file,
              found.record,
              keys_to_go_on(found.record, root),
              found.record["mesh.walls"] == "stepped",
              found.record["numerics.flux"] != "conservative",
              found.record["numerics.diffusion"] != "auto"};
    const auto keys = [&](const Node& of) {
      return keys_to_go_on(earlier_models(found.format_version, of, folder), of);
    };
    return {file, record_beside(file, keys), keys(root), true, true, true};
  }
  const Node* named = find_key(root, "table.file");
  if (named == nullptr) return {};
  const std::filesystem::path file = folder / named->text();
  try {
    const FluidRecord inputs = read_table(file).inputs;
    return {file, {}, keys_to_go_on(inputs.empty() ? earlier_table_models(root) : inputs, root)};
  } catch (const InputError&) {
    return {};
  }
}

std::optional<std::string> difference_from(const FluidRecord& stored, const FluidCase& fluid) {
  if (stored.empty()) return std::nullopt;
  std::vector<std::string> keys;
  bool data_differ = false;
  for (const auto& [key, value] : table_inputs(fluid)) {
    const auto found = stored.find(key);
    if (found == stored.end() || found->second == value) continue;
    data_differ = true;
    if (key.find('.') != std::string::npos)
      keys.push_back(fmt::format("`{}: {}`", key, found->second));
  }
  if (!keys.empty()) return fmt::format("to go on with it, set {}", fmt::join(keys, " and "));
  if (stored.count("fluid.stream") != (fluid.single_stream ? 1 : 0))
    return "only one of the two has a single `stream`";
  if (!data_differ) return std::nullopt;
  return "the mechanism, `fluid.critical`, `fluid.interaction` or the imported flamelets have "
         "changed";
}

}  // namespace cryoflame
