#include "io/chemkin/chemkin.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/chemkin/chemkin_reactions.hpp"
#include "io/chemkin/chemkin_sections.hpp"
#include "io/chemkin/chemkin_species.hpp"
#include "io/text/text.hpp"
#include "physics/chemistry/mechanism.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace chemkin {
namespace {

/// Calls `visit(line, item)` on what the sections list.
template <class Visit>
void for_each_listed(const std::vector<Lines>& sections, const Visit& visit) {
  for (const Lines& lines : sections) {
    bool is_keyword = true;
    for (const Line& line : lines) {
      for (const Item& item : items_of(line)) {
        if (!std::exchange(is_keyword, false) && upper_case(item.word) != "END") visit(line, item);
      }
    }
  }
}

Node parse(const NamedText& mechanism, const std::optional<NamedText>& thermo,
           const std::optional<NamedText>& transport, Warnings& warnings) {
  const auto sections = split_sections(lines_of(mechanism.text, mechanism.name), warnings);
  const Line whole{"", mechanism.name};
  std::vector<Node> elements;
  for_each_listed(sections[kElements], [&](const Line& line, const Item& item) {
    if (!item.values.empty())
      elements.push_back(line.map(
          "", {line.scalar("symbol", item.word), line.number("atomic-weight", item.values[0])}));
  });
  std::vector<Node> species;
  for_each_listed(sections[kSpecies], [&](const Line& line, const Item& item) {
    if (species.size() == kMostSpecies)
      line.refuse(fmt::format("the limit is {} species", kMostSpecies));
    const Node* earlier = find_entry(species, item.word);
    if (earlier == nullptr || (*earlier)["name"].scalar != item.word)
      species.push_back(line.map("", {line.scalar("name", item.word)}));
  });
  if (species.empty())
    whole.refuse(
        "it declares no species; name a file of thermodynamic or transport data beside its "
        "mechanism");

  for (const Lines& lines : sections[kThermo]) add_thermo(lines, species, warnings);
  if (thermo) add_thermo(lines_of(thermo->text, thermo->name), species, warnings);
  for (const Lines& lines : sections[kTransport]) add_transport(lines, species);
  if (transport) add_transport(lines_of(transport->text, transport->name), species);
  for (const Node& entry : species) {
    if (entry.find("thermo") != nullptr) continue;
    entry.refuse(
        fmt::format("{} has no thermodynamic data{}", entry["name"].scalar,
                    thermo ? " here or in " + thermo->name : "; name their file with `thermo`"));
  }

  std::vector<Node> reactions;
  for (const Lines& lines : sections[kReactions]) {
    for (Node& reaction : read_reactions(lines, species, warnings))
      reactions.push_back(std::move(reaction));
  }
  Node symbols = whole.list("elements", {});
  for (const Node& element : elements) symbols.children.push_back(element["symbol"]);
  return whole.map(
      "",
      {whole.map("units", {whole.scalar("length", "cm"), whole.scalar("pressure", "atm")}),
       whole.list(
           "phases",
           {whole.map("", {whole.scalar("name", "gas"), whole.scalar("kinetics", "gas"), symbols,
                           whole.scalar("explicit-third-body-duplicates", "mark-duplicate")})}),
       whole.list("elements", std::move(elements)), whole.list("species", std::move(species)),
       whole.list("reactions", std::move(reactions))});
}

}  // namespace
}  // namespace chemkin

bool is_chemkin(const std::string& text) {
  return chemkin::first_section(chemkin::lines_of(text, "")).has_value();
}

Node parse_chemkin(const NamedText& mechanism, const std::optional<NamedText>& thermo,
                   const std::optional<NamedText>& transport, Warnings& warnings) {
  return chemkin::parse(mechanism, thermo, transport, warnings);
}

}  // namespace cryoflame
