#include "io/chemkin/chemkin_sections.hpp"

#include <fmt/format.h>

#include "io/chemkin/chemkin_reactions.hpp"
#include "io/text/text.hpp"

namespace cryoflame::chemkin {
namespace {

std::optional<Section> keyword_of(const Line& line) {
  constexpr std::array<const char*, kSections> kKeywords = {"ELEMENTS", "SPECIES", "THERMO",
                                                            "TRANSPORT", "REACTIONS"};
  for (int section = 0; section < kSections; ++section) {
    if (line.starts_with(kKeywords[section])) return static_cast<Section>(section);
  }
  return std::nullopt;
}

/// Whether a line that begins with a keyword goes on as that section would, and not as prose.
bool is_heading(const Line& line, Section section) {
  const std::vector<std::string> words = line.words();
  return std::all_of(words.begin() + 1, words.end(), [&](const std::string& word) {
    const std::string name = upper_case(word);
    if (section == kElements)
      return name.size() <= 3 || name.find('/') != std::string::npos || is_number(name);
    if (section == kReactions) return is_rate_unit(name);
    return section == kSpecies ? name == word : name == "ALL" || name == "NASA9";
  });
}

bool holds_reaction(const Line& line) {
  const std::vector<std::string> words = line.words();
  return line.text.find('=') != std::string::npos && words.size() > 3 &&
         std::all_of(words.end() - 3, words.end(), is_number);
}

/// Lines outside any section. Until the reactions have ended, one among them means that its
/// section's keyword is misspelt.
void pass_over(Lines& notes, bool past_reactions, Warnings& warnings) {
  if (notes.empty()) return;
  const auto reactions = std::count_if(notes.begin(), notes.end(), holds_reaction);
  const Line& first = notes.front();
  const std::string word = first.words().front();
  const std::string name = upper_case(word.substr(0, word.find('/')));
  if ((reactions > 0 && !past_reactions) || ((name == "SITE" || name == "BULK") && !past_reactions))
    first.refuse(fmt::format("`{}` starts no section that is supported", word));
  warnings.add(
      first.origin,
      fmt::format(
          "the text from `{}` on, {} line{}, is outside any section and is passed over{}", word,
          notes.size(), notes.size() == 1 ? "" : "s",
          reactions == 0
              ? ""
              : fmt::format("; {} of that looks like reactions, which need to stand before END",
                            reactions)));
  notes.clear();
}

}  // namespace

std::optional<std::size_t> first_section(const Lines& lines) {
  const auto starts = [](const Line& line) {
    return keyword_of(line) && line.text.find(':') == std::string::npos;
  };
  if (lines.empty()) return std::nullopt;
  const std::optional<Section> first =
      starts(lines.front()) ? keyword_of(lines.front()) : std::nullopt;
  if (first && is_heading(lines.front(), *first)) return 0;
  // A title may stand before the elements. So may a description in YAML, which has these keys too.
  const auto is_yaml = [](const Line& line) {
    return line.text.rfind("species:", 0) == 0 || line.text.rfind("phases:", 0) == 0;
  };
  const bool titled = std::none_of(lines.begin(), lines.end(), is_yaml);
  for (std::size_t n = 0; titled && n < lines.size(); ++n) {
    if (starts(lines[n]) && keyword_of(lines[n]) == kElements && is_heading(lines[n], kElements))
      return n;
  }
  return first ? std::optional<std::size_t>(0) : std::nullopt;
}

std::array<std::vector<Lines>, kSections> split_sections(const Lines& lines, Warnings& warnings) {
  std::array<std::vector<Lines>, kSections> sections;
  const std::size_t first = first_section(lines).value_or(0);
  Lines* open = nullptr;
  bool is_list = false;
  Lines notes;
  for (std::size_t n = 0; n < lines.size(); ++n) {
    const Line& line = lines[n];
    const bool past_reactions = !sections[kReactions].empty();
    const std::optional<Section> section = n < first ? std::nullopt : keyword_of(line);
    // A note on the sources may well begin with "Reactions" or "Species".
    const bool among_notes = open == nullptr && past_reactions;
    if (section && (!among_notes || (*section >= kThermo && is_heading(line, *section) &&
                                     (notes.empty() || upper_case(line.text) == line.text)))) {
      pass_over(notes, past_reactions, warnings);
      open = &sections[*section].emplace_back();
      is_list = *section <= kSpecies;
    }
    if (line.is_end()) {
      open = nullptr;
      continue;
    }
    (open != nullptr ? *open : notes).push_back(line);
    if (is_list && upper_case(line.words().back()) == "END") open = nullptr;
  }
  pass_over(notes, !sections[kReactions].empty(), warnings);
  return sections;
}

}  // namespace cryoflame::chemkin
