#include "io/mechanism_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "io/cantera_reaction.hpp"
#include "io/cantera_species.hpp"
#include "io/embedded.hpp"
#include "io/text_file.hpp"
#include "io/yaml.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// A section of the file, and the phase's choice from it: `all`, a list of names, or a rule.
struct Selection {
  const Node* section;
  const Node* choice;  // null for all
};

const Node& section_named(const Node& root, const Node& reference, const std::string& name) {
  if (name.find('/') != std::string::npos) {
    reference.refuse("sections of other files are not supported; copy them into this one");
  }
  const Node* section = root.find(name);
  if (section == nullptr) reference.refuse(fmt::format("the file has no section `{}`", name));
  return *section;
}

/// The sections that a list of {section: choice} or of section names refers to.
std::vector<Selection> listed_sections(const Node& root, const Node& list) {
  std::vector<Selection> selections;
  for (const Node& item : list.items()) {
    if (item.is_scalar()) {
      selections.push_back({&section_named(root, item, item.scalar), nullptr});
      continue;
    }
    for (const Node& entry : item.entries()) {
      selections.push_back({&section_named(root, entry, entry.key), &entry});
    }
  }
  return selections;
}

std::vector<const Node*> species_entries(const Node& root, const Node& phase) {
  const Node* chosen = phase.find("species");
  const bool by_section =
      chosen != nullptr && !chosen->children.empty() && chosen->children[0].is_map();
  std::vector<const Node*> entries;
  for (const auto& [section, choice] : by_section
                                           ? listed_sections(root, *chosen)
                                           : std::vector<Selection>{{&root["species"], chosen}}) {
    const std::vector<Node>& defined = section->items();
    if (choice == nullptr || choice->is_scalar()) {
      if (choice != nullptr) choice->one_of({"all"});
      for (const Node& entry : defined) entries.push_back(&entry);
      continue;
    }
    for (const Node& name : choice->items()) {
      const auto found = std::find_if(defined.begin(), defined.end(), [&](const Node& entry) {
        return entry["name"].text() == name.text();
      });
      if (found == defined.end())
        name.refuse(fmt::format("the species {} is not defined", name.scalar));
      entries.push_back(&*found);
    }
  }
  return entries;
}

std::vector<Selection> reaction_sections(const Node& root, const Node& phase) {
  const Node* chosen = phase.find("reactions");
  if (chosen != nullptr && chosen->is_list()) return listed_sections(root, *chosen);
  const Node* section = root.find("reactions");
  if (section == nullptr || phase.find("kinetics") == nullptr) return {};
  return {{section, chosen}};
}

/// Duplicates simply add, but one that is not marked is more likely a mistake.
class DuplicateCheck {
 public:
  void add(const Node& entry, const Reaction& reaction) {
    Key key{reaction.reactants, reaction.products, reaction.efficiencies,
            reaction.low_pressure_rate.has_value()};
    std::sort(std::get<0>(key).begin(), std::get<0>(key).end());
    std::sort(std::get<1>(key).begin(), std::get<1>(key).end());
    if (reaction.reversible && std::get<1>(key) < std::get<0>(key)) {
      std::swap(std::get<0>(key), std::get<1>(key));
    }
    const auto [earlier, is_new] = seen_.emplace(key, &entry);
    if (is_new || (is_marked(entry) && is_marked(*earlier->second))) return;
    entry.refuse(fmt::format("it repeats {}; if that is meant, mark both `duplicate: true`",
                             earlier->second->origin));
  }

 private:
  using Key =
      std::tuple<std::vector<std::size_t>, std::vector<std::size_t>, std::vector<double>, bool>;

  static bool is_marked(const Node& entry) {
    const Node* mark = entry.find("duplicate");
    return mark != nullptr && mark->flag();
  }

  std::map<Key, const Node*> seen_;
};

void read_reactions(const Node& root, const Node& phase, const CanteraUnits& units,
                    Mechanism& mechanism) {
  enum Rule { kAll, kDeclaredSpecies, kNone };
  const Node* skip = phase.find("skip-undeclared-third-bodies");
  DuplicateCheck duplicates;
  for (const auto& [section, choice] : reaction_sections(root, phase)) {
    const std::size_t rule =
        choice == nullptr ? std::size_t{kAll} : choice->one_of({"all", "declared-species", "none"});
    if (rule == kNone) continue;
    const UndeclaredSpecies undeclared{rule == kDeclaredSpecies, skip != nullptr && skip->flag()};
    for (const Node& entry : section->items()) {
      if (std::optional<Reaction> reaction =
              read_cantera_reaction(entry, mechanism, units, undeclared)) {
        duplicates.add(entry, *reaction);
        mechanism.reactions.push_back(*std::move(reaction));
      }
    }
  }
}

}  // namespace

Mechanism parse_mechanism(const std::string& text, const std::string& name) {
  const Node root = parse_yaml(text, name);
  if (!root.is_map() || root.find("phases") == nullptr || root["phases"].items().empty()) {
    root.refuse("expected a mechanism in Cantera's YAML format, with `phases` and `species`");
  }
  const Node& phase = root["phases"].children.front();
  const CanteraUnits units = CanteraUnits().within(root);

  Mechanism mechanism;
  std::set<std::string> names;
  for (const Node* entry : species_entries(root, phase)) {
    mechanism.species.push_back(read_cantera_species(*entry, units));
    if (!names.insert(mechanism.species.back().name).second)
      entry->refuse("this species is listed twice");
  }
  read_reactions(root, phase, units, mechanism);
  return mechanism;
}

Mechanism read_mechanism(const std::string& name, const std::filesystem::path& folder,
                         const std::string& origin) {
  if (name == kBuiltInMechanism) return parse_mechanism(std::string(embedded::kBurke2012), name);
  const std::filesystem::path file = folder / name;
  const std::string text = read_text(file, origin);
  if (file.extension() == ".inp") {
    throw InputError(origin, fmt::format("{} looks like CHEMKIN; convert it with Cantera's ck2yaml",
                                         file.string()));
  }
  return parse_mechanism(text, file.string());
}

}  // namespace cryoflame
