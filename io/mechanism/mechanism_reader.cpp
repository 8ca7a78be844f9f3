#include "io/mechanism/mechanism_reader.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "io/chemkin/chemkin.hpp"
#include "io/mechanism/cantera_reaction.hpp"
#include "io/mechanism/cantera_species.hpp"
#include "io/text/embedded.hpp"
#include "io/text/text_file.hpp"
#include "io/text/yaml.hpp"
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
    const auto totals = [](const std::vector<Participant>& participants) {
      Totals sums;
      for (const Participant& one : participants) {
        if (one.coefficient != 0.0) sums[one.species] += one.coefficient;
      }
      return sums;
    };
    Key key{totals(reaction.reactants), totals(reaction.products), reaction.efficiencies,
            reaction.low_pressure_rate.has_value()};
    if (reaction.reversible && std::get<1>(key) < std::get<0>(key)) {
      std::swap(std::get<0>(key), std::get<1>(key));
    }
    const auto [earlier, is_new] = seen_.emplace(key, &entry);
    if (is_new || (is_marked(entry) && is_marked(*earlier->second))) return;
    entry.refuse(fmt::format("it repeats {}; if that is meant, mark both as duplicates",
                             earlier->second->origin));
  }

 private:
  using Totals = std::map<std::size_t, double>;
  using Key = std::tuple<Totals, Totals, std::vector<double>, bool>;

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

const Node& chosen_phase(const Node& root, const Node* choice) {
  if (!root.is_map() || root.find("phases") == nullptr || root["phases"].items().empty()) {
    root.refuse("expected a mechanism: CHEMKIN, or Cantera's YAML with `phases` and `species`");
  }
  const std::vector<Node>& phases = root["phases"].children;
  if (choice == nullptr) return phases.front();
  std::vector<std::string_view> names;
  for (const Node& phase : phases) names.push_back(phase["name"].text());
  return phases[choice->one_of(names)];
}

}  // namespace

Mechanism mechanism_from(const Node& root, const Node* phase_name) {
  const Node& phase = chosen_phase(root, phase_name);
  if (const Node* model = phase.find("thermo"))
    model->one_of({"ideal-gas", "Peng-Robinson", "Redlich-Kwong"});
  if (const Node* model = phase.find("kinetics")) model->one_of({"gas", "bulk", "none"});
  const CanteraUnits units = CanteraUnits().within(root);
  const std::map<std::string, double> elements = read_cantera_elements(root);
  const std::vector<const Node*> entries = species_entries(root, phase);
  if (entries.empty() || entries.size() > kMostSpecies)
    phase.refuse(fmt::format("a phase has 1 to {} species", kMostSpecies));

  Mechanism mechanism;
  std::set<std::string> names;
  for (const Node* entry : entries) {
    mechanism.species.push_back(read_cantera_species(*entry, units, elements));
    if (!names.insert(mechanism.species.back().name).second)
      entry->refuse("this species is listed twice");
  }
  read_reactions(root, phase, units, mechanism);
  return mechanism;
}

Mechanism read_mechanism(const Node& keys, const std::filesystem::path& folder) {
  const auto file = [&](const char* key) -> std::optional<NamedText> {
    if (keys.find(key) == nullptr) return std::nullopt;
    return read_named_text(folder / keys[key].text(), keys[key].origin);
  };
  const Node& name = keys["mechanism"];
  const NamedText main = name.text() == kBuiltInMechanism
                             ? NamedText{std::string(embedded::kBurke2012), kBuiltInMechanism}
                             : read_named_text(folder / name.scalar, name.origin);
  if (is_chemkin(main.text))
    return mechanism_from(parse_chemkin(main, file("thermo"), file("transport")),
                          keys.find("phase"));
  for (const char* key : {"thermo", "transport"}) {
    if (keys.find(key) != nullptr) keys[key].refuse("only a CHEMKIN mechanism takes this file");
  }
  return mechanism_from(parse_yaml(main.text, main.name), keys.find("phase"));
}

}  // namespace cryoflame
