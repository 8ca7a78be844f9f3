#include "io/chemkin/chemkin.hpp"

#include <fmt/format.h>

#include <utility>

#include "io/chemkin/chemkin_reactions.hpp"
#include "io/chemkin/chemkin_species.hpp"
#include "io/text/text.hpp"
#include "physics/chemistry/mechanism.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace chemkin {
namespace {

enum Section { kElements, kSpecies, kThermo, kTransport, kReactions, kSections };

std::optional<Section> section_started_by(const Line& line) {
  constexpr std::array<const char*, kSections> kKeywords = {"ELEMENTS", "SPECIES", "THERMO",
                                                            "TRANSPORT", "REACTIONS"};
  for (int section = 0; section < kSections; ++section) {
    if (line.starts_with(kKeywords[section])) return static_cast<Section>(section);
  }
  return std::nullopt;
}

/// Each with its keyword's line, and without its END, which a file may leave out.
std::array<std::vector<Lines>, kSections> split(const Lines& lines) {
  std::array<std::vector<Lines>, kSections> sections;
  Lines* open = nullptr;
  for (const Line& line : lines) {
    if (const std::optional<Section> section = section_started_by(line))
      open = &sections[*section].emplace_back();
    if (line.is_end()) {
      open = nullptr;
    } else if (open == nullptr) {
      line.refuse(fmt::format("`{}` starts no section that is supported", line.words().front()));
    } else {
      open->push_back(line);
    }
  }
  return sections;
}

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
           const std::optional<NamedText>& transport) {
  const auto sections = split(lines_of(mechanism.text, mechanism.name));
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

  for (const Lines& lines : sections[kThermo]) add_thermo(lines, species);
  if (thermo) add_thermo(lines_of(thermo->text, thermo->name), species);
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
    for (Node& reaction : read_reactions(lines, species)) reactions.push_back(std::move(reaction));
  }
  return whole.map(
      "",
      {whole.map("units", {whole.scalar("length", "cm"), whole.scalar("pressure", "atm")}),
       whole.list("phases",
                  {whole.map("", {whole.scalar("name", "gas"), whole.scalar("kinetics", "gas")})}),
       whole.list("elements", std::move(elements)), whole.list("species", std::move(species)),
       whole.list("reactions", std::move(reactions))});
}

}  // namespace
}  // namespace chemkin

bool is_chemkin(const std::string& text) {
  const chemkin::Lines lines = chemkin::lines_of(text, "");
  return !lines.empty() && chemkin::section_started_by(lines.front()) &&
         lines.front().text.find(':') == std::string::npos;
}

Node parse_chemkin(const NamedText& mechanism, const std::optional<NamedText>& thermo,
                   const std::optional<NamedText>& transport) {
  return chemkin::parse(mechanism, thermo, transport);
}

}  // namespace cryoflame
