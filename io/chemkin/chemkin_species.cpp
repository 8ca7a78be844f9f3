#include "io/chemkin/chemkin_species.hpp"

#include <fmt/format.h>

#include <array>

#include "io/text/text.hpp"

namespace cryoflame::chemkin {
namespace {

bool has_coefficients(const Line& line) {
  return line.columns(0, 15).find_first_not_of("0123456789+-.EeDd ") == std::string::npos;
}

/// Hands out the lines of a section, up to its end.
class Cursor {
 public:
  explicit Cursor(const Lines& lines) : lines_(lines) {}

  bool is_done() const { return next_ == lines_.size() || lines_[next_].is_end(); }
  const Line& peek() const { return lines_[next_]; }

  /// Whether the next line is prose between entries of seven coefficients.
  bool is_at_note() const {
    const std::string text = trimmed(peek().text);
    const bool is_numbered = text.back() == '&' || (peek().text.size() >= 79 && text.back() == '1');
    return !is_numbered && !is_number(peek().columns(0, 15)) &&
           (next_ + 1 == lines_.size() || !is_number(lines_[next_ + 1].columns(0, 15)));
  }

  const Line& take() {
    if (is_done()) lines_[next_ - 1].refuse("this species' entry is cut short");
    return lines_[next_++];
  }

 private:
  const Lines& lines_;
  std::size_t next_ = 0;
};

/// A symbol of two columns and its count, unless they are blank or zero.
void add_atoms(const Line& line, std::size_t first, std::size_t width, std::vector<Node>& atoms) {
  const std::string symbol = line.columns(first, 2);
  if (symbol.empty() || std::isalpha(static_cast<unsigned char>(symbol[0])) == 0) return;
  const std::string count = line.columns(first + 2, width - 2);
  if (!count.empty()) atoms.push_back(line.number(symbol, count));
}

void put_thermo(const Line& head, const std::string& model, std::vector<Node> atoms,
                std::vector<Node> limits, std::vector<Node> fits, Node& entry) {
  entry.children.push_back(head.map("composition", std::move(atoms)));
  entry.children.push_back(head.map(
      "thermo", {head.scalar("model", model), head.list("temperature-ranges", std::move(limits)),
                 head.list("data", std::move(fits))}));
}

/// Four lines in fixed columns. `entry` is null if the species is not wanted.
void read_nasa7(Cursor& cursor, const std::vector<std::string>& standard_limits, Node* entry) {
  const Line& head = cursor.take();
  std::vector<Line> more_atoms;
  for (const Line* line = &head; trimmed(line->text).back() == '&';)
    line = &more_atoms.emplace_back(cursor.take());
  const std::vector<Line> rows = {cursor.take(), cursor.take(), cursor.take()};
  for (const Line& row : rows) {
    if (!has_coefficients(row)) row.refuse("expected coefficients; an entry has four lines");
  }
  if (entry == nullptr) return;

  std::vector<Node> atoms;
  for (const std::size_t first : {24, 29, 34, 39, 73}) add_atoms(head, first, 5, atoms);
  for (const Line& line : more_atoms) {
    const std::vector<std::string> words = line.words();
    for (std::size_t n = 0; n + 1 < words.size(); n += 2)
      atoms.push_back(line.number(words[n], words[n + 1]));
  }
  const std::string phase = upper_case(head.columns(44, 1));
  if (phase == "L" || phase == "S" || phase == "C")
    head.refuse("a condensed species is not supported");
  const auto limit = [&](std::size_t position, std::size_t first, std::size_t width) {
    const std::string own = head.columns(first, width);
    return head.number("",
                       own.empty() && !standard_limits.empty() ? standard_limits[position] : own);
  };
  const Node low = limit(0, 45, 10);
  const Node middle = limit(1, 65, is_number(head.columns(65, 10)) ? 10 : 8);
  const Node high = limit(2, 55, 10);

  std::array<std::vector<Node>, 2> fits;  // the upper comes first
  for (std::size_t n = 0; n < 14; ++n)
    fits[n / 7].push_back(rows[n / 5].number("", rows[n / 5].columns(15 * (n % 5), 15)));
  if (value_of(middle) > value_of(low) && value_of(middle) < value_of(high)) {
    put_thermo(head, "NASA7", atoms, {low, middle, high},
               {head.list("", fits[1]), head.list("", fits[0])}, *entry);
  } else {
    put_thermo(head, "NASA7", atoms, {low, high},
               {head.list("", fits[value_of(middle) > value_of(low) ? 1 : 0])}, *entry);
  }
}

/// Two lines, and three more for each range.
void read_nasa9(Cursor& cursor, Node* entry) {
  const Line& head = cursor.take();
  const Line& formula = cursor.take();
  const double ranges = value_of(formula.number("", formula.columns(0, 2)));
  if (ranges == 0.0) cursor.take();  // a reactant with an enthalpy alone
  std::vector<Node> limits;
  std::vector<Node> fits;
  for (int range = 0; range < ranges; ++range) {
    const Line& span = cursor.take();
    const Line& first = cursor.take();
    const Line& second = cursor.take();
    if (entry == nullptr) continue;
    if (range == 0) limits.push_back(span.number("", span.columns(0, 11)));
    limits.push_back(span.number("", span.columns(11, 11)));
    Node& fit = fits.emplace_back(span.list("", {}));
    for (const std::size_t n : {0, 1, 2, 3, 4})
      fit.children.push_back(first.number("", first.columns(16 * n, 16)));
    for (const std::size_t n : {0, 1, 3, 4})
      fit.children.push_back(second.number("", second.columns(16 * n, 16)));
  }
  if (entry == nullptr) return;
  std::vector<Node> atoms;
  for (const std::size_t first : {10, 18, 26, 34, 42}) add_atoms(formula, first, 8, atoms);
  put_thermo(head, "NASA9", atoms, limits, fits, *entry);
}

}  // namespace

Node* find_entry(std::vector<Node>& species, const std::string& name) {
  const std::string capitals = upper_case(name);
  std::vector<Node*> alike;
  for (Node& entry : species) {
    const std::string& own = entry.children.front().scalar;
    if (own == name) return &entry;
    if (own.size() == name.size() && upper_case(own) == capitals) alike.push_back(&entry);
  }
  return alike.size() == 1 ? alike.front() : nullptr;
}

void add_thermo(const Lines& lines, std::vector<Node>& species, Warnings& warnings) {
  Cursor cursor(lines);
  bool nine = false;
  if (!cursor.is_done() && cursor.peek().starts_with("THERMO"))
    nine = upper_case(cursor.take().text).find("NASA9") != std::string::npos;
  std::vector<std::string> standard_limits;
  if (!cursor.is_done()) {
    const std::vector<std::string> words = cursor.peek().words();
    if (words.size() >= 3 && std::all_of(words.begin(), words.begin() + 3, is_number))
      standard_limits = cursor.take().words();
  }
  while (!cursor.is_done()) {
    if (!nine && cursor.is_at_note()) {
      warnings.add(cursor.take().origin, "this line is in no species' entry, and is passed over");
      continue;
    }
    const std::string name = cursor.peek().words().front().substr(0, 18);
    Node* entry = find_entry(species, name);
    if (entry != nullptr && entry->find("thermo") != nullptr) entry = nullptr;
    if (nine) {
      read_nasa9(cursor, entry);
    } else {
      read_nasa7(cursor, standard_limits, entry);
    }
  }
}

void add_transport(const Lines& lines, std::vector<Node>& species) {
  for (Cursor cursor(lines); !cursor.is_done();) {
    const Line& line = cursor.take();
    const std::vector<std::string> words = line.words();
    Node* entry = find_entry(species, words.front());
    if (entry == nullptr || entry->find("transport") != nullptr) continue;
    if (words.size() < 7) line.refuse("expected a name and six numbers");
    entry->children.push_back(line.map(
        "transport", {line.number("well-depth", words[2]), line.number("diameter", words[3])}));
  }
}

}  // namespace cryoflame::chemkin
