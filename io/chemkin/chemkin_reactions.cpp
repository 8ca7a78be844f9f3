#include "io/chemkin/chemkin_reactions.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <cmath>
#include <map>
#include <optional>

#include "io/chemkin/chemkin_species.hpp"
#include "io/text/text.hpp"
#include "io/text/units.hpp"

namespace cryoflame::chemkin {
namespace {

struct RateUnits {
  std::string energy = "cal/mol";
  std::string amount = "mol";

  /// Returns false if the word, in capitals, is no unit.
  bool take(const std::string& name) {
    if (name == "MOL" || name.rfind("MOLE", 0) == 0) {
      amount = name.rfind("MOLEC", 0) == 0 ? "molec" : "mol";
      return true;
    }
    for (const auto& [start, unit] : {std::pair("CAL", "cal/mol"),
                                      {"KCAL", "kcal/mol"},
                                      {"JOU", "J/mol"},
                                      {"KJOU", "kJ/mol"},
                                      {"KELV", "K"},
                                      {"EVOL", "eV"}}) {
      if (name.rfind(start, 0) != 0) continue;
      energy = unit;
      return true;
    }
    return false;
  }

  void set(const Line& line, const std::string& word) {
    if (!take(upper_case(word)))
      line.refuse(fmt::format("`{}` is not one of CHEMKIN's units", word));
  }
};

/// A stray word is passed over, unless it may be a misspelt unit, which would change every rate.
RateUnits read_heading(const Line& line, Warnings& warnings) {
  RateUnits units;
  std::vector<std::string> strays;
  const std::vector<std::string> words = line.words();
  for (std::size_t n = 1; n < words.size(); ++n) {
    const std::string name = upper_case(words[n]);
    const bool like_a_unit = name.find('/') != std::string::npos || name == "K" || name == "J" ||
                             name == "KJ" || name == "EV" ||
                             is_misspelling(name, {"KCAL", "JOULES", "KJOULES", "KELVINS", "EVOLTS",
                                                   "MOLES", "MOLECULES"});
    if (like_a_unit || is_rate_unit(name)) {
      units.set(line, words[n]);
    } else {
      strays.push_back(words[n]);
    }
  }
  if (!strays.empty()) {
    warnings.add(
        line.origin,
        fmt::format("`{}` is no unit, and is passed over; the rates are read in {}, cm, s and {}",
                    fmt::join(strays, " "), units.amount, units.energy));
  }
  return units;
}

/// Cuts off and returns what follows a reaction's three numbers.
std::string cut_after_rate(Line& line) {
  const std::vector<std::string> words = line.words();
  for (auto end =
           words.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(4, words.size()));
       end != words.end(); ++end) {
    if (!std::all_of(end - 3, end, is_number) || leading_number(*end)) continue;
    line.text = fmt::format("{}", fmt::join(words.begin(), end, " "));
    return fmt::format("{}", fmt::join(end, words.end(), " "));
  }
  return "";
}

/// Puts spaces between the words of one side, whose names may themselves hold + or digits.
std::string spaced(const Line& line, std::string side, std::vector<Node>& species) {
  constexpr std::size_t kLongestName = 64;
  const auto known = [&](const std::string& name) -> std::optional<std::string> {
    if (const Node* entry = find_entry(species, name)) return (*entry)["name"].scalar;
    return upper_case(name) == "M" ? std::optional<std::string>("M") : std::nullopt;
  };
  std::string collider;
  // It may follow any of the species, and its own name may hold brackets.
  const std::size_t open = side.rfind("(+");
  for (std::size_t close = side.rfind(')');
       open != std::string::npos && close != std::string::npos && close > open;
       close = side.rfind(')', close - 1)) {
    if (const auto name = known(side.substr(open + 2, close - open - 2))) {
      collider = " (+" + *name + ")";
      side.erase(open, close + 1 - open);
      break;
    }
  }
  std::string text;
  for (std::size_t start = 0; start < side.size();) {
    std::optional<std::string> term;
    std::size_t end = std::min(side.size(), start + kLongestName) + 1;
    while (!term && --end > start) {
      if (end < side.size() && side[end] != '+') continue;
      const std::string word = side.substr(start, end - start);
      const std::size_t digits = std::min(word.find_first_not_of("0123456789."), word.size());
      for (std::size_t split = 0; split <= digits && !term; ++split) {
        if (const auto name = known(word.substr(split))) term = word.substr(0, split) + " " + *name;
      }
    }
    if (!term)
      line.refuse(fmt::format("`{}` is not a declared species",
                              side.substr(start, side.find('+', start) - start)));
    text += (text.empty() ? "" : " + ") + *term;
    start = end + 1;
  }
  return text + collider;
}

/// A reaction's line, and what the lines after it add.
class Entry {
 public:
  Entry(Line line, RateUnits units, std::vector<Node>& species)
      : line_(std::move(line)), units_(std::move(units)), species_(species) {
    const std::vector<std::string> words = line_.words();
    if (words.size() < 4) line_.refuse("expected an equation, and then A, b and Ea");
    rate_ = numbers(line_, {"the rate", {words.end() - 3, words.end()}}, 3, 3);
    std::string equation;
    for (std::size_t n = 0; n + 3 < words.size(); ++n) equation += words[n];
    const std::size_t equals = equation.find('=');
    if (equals == std::string::npos) line_.refuse("expected an equation, and then A, b and Ea");
    const bool back = equals > 0 && equation[equals - 1] == '<';
    const bool forth = equation.compare(equals, 2, "=>") == 0;
    if (back && !forth) line_.refuse("the arrow is =, <=> or =>");
    reversible_ = back || !forth;
    sides_ = {spaced(line_, equation.substr(0, equals - (back ? 1 : 0)), species),
              spaced(line_, equation.substr(equals + (forth ? 2 : 1)), species)};
  }

  void add(const Line& line, const Item& item) {
    const std::string key = upper_case(item.word);
    if (key == "DUP" || key == "DUPLICATE") {
      keys_.push_back(line.scalar("duplicate", "true"));
    } else if (key == "LOW") {
      set_once(line, "low-P-rate-constant", line.list("", numbers(line, item, 3, 3)));
    } else if (key == "HIGH") {
      set_once(line, "high-P-rate-constant", line.list("", numbers(line, item, 3, 3)));
    } else if (key == "TROE") {
      set_once(line, "Troe", named(line, {"A", "T3", "T1", "T2"}, numbers(line, item, 3, 4)));
    } else if (key == "SRI") {
      set_once(line, "SRI", named(line, {"A", "B", "C", "D", "E"}, numbers(line, item, 3, 5)));
    } else if (key == "REV") {
      if (!reversible_ || !reverse_rate_.empty())
        line.refuse("REV needs a reversible reaction, and is given once");
      reverse_rate_ = numbers(line, item, 3, 3);
    } else if (key == "FORD" || key == "RORD") {
      if (item.values.size() != 2)
        line.refuse(fmt::format("{} takes a species and its order", key));
      orders_[key == "FORD" ? 0 : 1].push_back(line.number(item.values[0], item.values[1]));
    } else if (key == "UNITS") {
      for (const std::string& word : item.values) units_.set(line, word);
    } else if (!add_pressure_dependence(line, key, item)) {
      if (find_entry(species_, item.word) == nullptr)
        line.refuse(fmt::format(
            "`{}` is neither a declared species nor a keyword that is supported", item.word));
      efficiencies_.push_back(numbers(line, item, 1, 1).front());
      efficiencies_.back().key = item.word;
    }
  }

  void append_to(std::vector<Node>& reactions) {
    const bool activated = has("high-P-rate-constant");
    if (activated && has("low-P-rate-constant")) line_.refuse("it has both LOW and HIGH");
    const bool falloff = activated || has("low-P-rate-constant");
    const bool tabulated = !pressure_table_.empty() || !chebyshev_.empty();
    if (!reverse_rate_.empty() && (falloff || tabulated))
      line_.refuse("REV is not supported with a rate that depends on pressure");
    if (reverse_rate_.empty() && !orders_[1].empty())
      line_.refuse("RORD is supported only beside REV");
    if (!falloff && !tabulated && sides_[0].find("(+") != std::string::npos)
      line_.refuse("a falloff reaction needs LOW or HIGH");
    if (falloff && sides_[0].find("(+") == std::string::npos)
      line_.refuse("LOW and HIGH need (+M) in the equation");
    if (activated) keys_.push_back(line_.scalar("type", "chemically-activated"));
    // Or Cantera would add one to the order of a species that stands on both sides.
    if (!falloff && !tabulated && !(orders_[0].empty() && orders_[1].empty()))
      keys_.push_back(line_.scalar("type", "elementary"));
    keys_.push_back(line_.map("units", {line_.scalar("activation-energy", units_.energy),
                                        line_.scalar("quantity", units_.amount)}));
    if (!efficiencies_.empty()) keys_.push_back(line_.map("efficiencies", efficiencies_));
    if (!pressure_table_.empty())
      keys_.insert(keys_.end(), {line_.scalar("type", "pressure-dependent-Arrhenius"),
                                 line_.list("rate-constants", pressure_table_)});
    if (!chebyshev_.empty()) finish_chebyshev();

    const auto append = [&](int from, const std::vector<Node>& rate) {
      Node& reaction = reactions.emplace_back(line_.map("", keys_));
      const char* arrow = reversible_ && reverse_rate_.empty() ? " <=> " : " => ";
      reaction.children.push_back(
          line_.scalar("equation", sides_[from] + arrow + sides_[1 - from]));
      if (!tabulated)
        reaction.children.push_back(line_.list(activated ? "low-P-rate-constant"
                                               : falloff ? "high-P-rate-constant"
                                                         : "rate-constant",
                                               rate));
      if (!orders_[from].empty()) reaction.children.push_back(line_.map("orders", orders_[from]));
    };
    append(0, rate_);
    if (!reverse_rate_.empty() && value_of(reverse_rate_[0]) != 0.0) append(1, reverse_rate_);
  }

 private:
  static std::vector<Node> numbers(const Line& line, const Item& item, std::size_t least,
                                   std::size_t most) {
    if (item.values.size() < least || item.values.size() > most)
      line.refuse(fmt::format("`{}` cannot have {} values", item.word, item.values.size()));
    std::vector<Node> nodes;
    for (const std::string& value : item.values) nodes.push_back(line.number("", value));
    return nodes;
  }

  static Node named(const Line& line, const std::vector<const char*>& keys,
                    std::vector<Node> nodes) {
    for (std::size_t n = 0; n < nodes.size(); ++n) nodes[n].key = keys[n];
    return line.map("", std::move(nodes));
  }

  bool has(const std::string& key) const {
    return std::any_of(keys_.begin(), keys_.end(),
                       [&](const Node& node) { return node.key == key; });
  }

  void set_once(const Line& line, const std::string& key, Node node) {
    if (has(key)) line.refuse("this is given twice for one reaction");
    node.key = key;
    keys_.push_back(std::move(node));
  }

  bool add_pressure_dependence(const Line& line, const std::string& key, const Item& item) {
    if (key == "PLOG") {
      pressure_table_.push_back(named(line, {"P", "A", "b", "Ea"}, numbers(line, item, 4, 4)));
    } else if (key == "TCHEB" || key == "PCHEB") {
      set_once(line, key == "TCHEB" ? "temperature-range" : "pressure-range",
               line.list("", numbers(line, item, 2, 2)));
    } else if (key == "CHEB") {
      for (const Node& value : numbers(line, item, 1, SIZE_MAX)) chebyshev_.push_back(value);
    } else {
      return false;
    }
    return true;
  }

  /// Its values are the numbers of rows and of columns, and then the rows.
  void finish_chebyshev() {
    const auto count = [&](std::size_t n) {
      return n < chebyshev_.size() ? value_of(chebyshev_[n]) : 0.0;
    };
    if (count(0) < 1.0 || count(1) < 1.0 ||
        std::floor(count(0)) * std::floor(count(1)) + 2.0 !=
            static_cast<double>(chebyshev_.size())) {
      line_.refuse(
          "CHEB takes the numbers of rows and of columns, and then that many coefficients");
    }
    Node data = line_.list("data", {});
    const auto columns = static_cast<std::ptrdiff_t>(count(1));
    for (auto row = chebyshev_.begin() + 2; row != chebyshev_.end(); row += columns)
      data.children.push_back(line_.list("", {row, row + columns}));
    keys_.insert(keys_.end(), {line_.scalar("type", "Chebyshev"), data});
    // CHEMKIN's defaults.
    if (!has("temperature-range")) add(line_, {"TCHEB", {"300", "2500"}});
    if (!has("pressure-range")) add(line_, {"PCHEB", {"0.001", "100"}});
  }

  Line line_;
  RateUnits units_;
  std::vector<Node>& species_;
  std::array<std::string, 2> sides_;
  bool reversible_ = true;
  std::vector<Node> rate_;
  std::vector<Node> reverse_rate_;
  std::array<std::vector<Node>, 2> orders_;
  std::vector<Node> efficiencies_;
  std::vector<Node> pressure_table_;
  std::vector<Node> chebyshev_;
  std::vector<Node> keys_;
};

}  // namespace

bool is_rate_unit(const std::string& word) { return RateUnits().take(word); }

std::vector<Node> read_reactions(const Lines& lines, std::vector<Node>& species,
                                 Warnings& warnings) {
  const RateUnits units = read_heading(lines.front(), warnings);
  std::vector<Node> reactions;
  std::optional<Entry> entry;
  for (std::size_t n = 1; n < lines.size(); ++n) {
    Line line = lines[n];
    while (trimmed(line.text).back() == '&' && n + 1 < lines.size())
      line.text = line.text.substr(0, line.text.rfind('&')) + lines[++n].text;
    if (line.text.find('=') != std::string::npos) {
      if (entry) entry->append_to(reactions);
      const std::string rest = cut_after_rate(line);
      entry.emplace(line, units, species);
      line.text = rest;
      if (rest.find('/') == std::string::npos && upper_case(rest).rfind("DUP", 0) != 0) {
        if (!rest.empty()) warnings.add(line.origin, "the words after the rate are passed over");
        continue;
      }
    }
    if (!entry) line.refuse("expected a reaction");
    for (const Item& item : items_of(line)) entry->add(line, item);
  }
  if (entry) entry->append_to(reactions);
  return reactions;
}

}  // namespace cryoflame::chemkin
