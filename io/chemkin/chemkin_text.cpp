#include "io/chemkin/chemkin_text.hpp"

#include <fmt/format.h>

#include <sstream>

#include "io/text/text.hpp"
#include "io/text/units.hpp"
#include "physics/errors.hpp"

namespace cryoflame::chemkin {

std::vector<std::string> Line::words() const { return words_of(text); }

std::string Line::columns(std::size_t first, std::size_t count) const {
  return trimmed(text.substr(std::min(first, text.size()), count));
}

bool Line::starts_with(const std::string& keyword) const {
  const std::vector<std::string> all = words();
  return !all.empty() && all[0].size() >= 4 && keyword.rfind(upper_case(all[0]), 0) == 0;
}

bool Line::is_end() const {
  const std::vector<std::string> all = words_of(upper_case(text));
  return !all.empty() && (all[0] == "END" || all[0] == "ENDOFDATA") &&
         text.find('=') == std::string::npos;
}

void Line::refuse(const std::string& cause) const { throw InputError(origin, cause); }

Node Line::scalar(const std::string& key, const std::string& value) const {
  return {Node::Kind::kScalar, key, value, {}, origin};
}

Node Line::number(const std::string& key, std::string value) const {
  const std::size_t blank = value.find(' ');  // may stand for the + of an exponent
  if (blank != std::string::npos && blank > 0 &&
      std::isalpha(static_cast<unsigned char>(value[blank - 1])) != 0)
    value[blank] = '+';
  const std::size_t sign = value.find_last_of("+-");  // an exponent of three digits has no E
  if (sign != std::string::npos && sign + 4 == value.size() && value.find('.') < sign &&
      value.find_first_of("EeDd") == std::string::npos)
    value.insert(sign, "E");
  if (!is_number(value))
    refuse(value.empty() ? "a number is missing" : fmt::format("`{}` is not a number", value));
  return scalar(key, value);
}

Node Line::list(const std::string& key, std::vector<Node> items) const {
  return {Node::Kind::kList, key, "", std::move(items), origin};
}

Node Line::map(const std::string& key, std::vector<Node> entries) const {
  return {Node::Kind::kMap, key, "", std::move(entries), origin};
}

Lines lines_of(const std::string& text, const std::string& name) {
  Lines lines;
  std::istringstream stream(text);
  int number = 1;
  for (std::string line; std::getline(stream, line); ++number) {
    line = line.substr(0, line.find_first_of("!\x1a"));  // the second is DOS's end of file
    if (!trimmed(line).empty()) lines.push_back({line, fmt::format("{}:{}", name, number)});
  }
  return lines;
}

bool is_number(const std::string& word) {
  const std::optional<LeadingNumber> number = leading_number(word);
  return number && number->rest.empty();
}

double value_of(const Node& number) {
  return leading_number(number.scalar).value_or(LeadingNumber()).value;
}

std::vector<Item> items_of(const Line& line) {
  std::vector<Item> items;
  for (std::size_t start = 0; start < line.text.size();) {
    const std::size_t open = line.text.find('/', start);
    const std::vector<std::string> words = words_of(line.text.substr(start, open - start));
    for (const std::string& word : words) items.push_back({word, {}});
    if (open == std::string::npos) break;
    if (words.empty()) line.refuse("expected a word, and then values between two slashes");
    // Units hold slashes of their own, and a file may leave out the last of a line.
    const std::size_t found =
        upper_case(words.back()) == "UNITS" ? line.text.rfind('/') : line.text.find('/', open + 1);
    const std::size_t close = found == open ? line.text.size() : std::min(found, line.text.size());
    std::string values = line.text.substr(open + 1, close - open - 1);
    std::replace(values.begin(), values.end(), ',', ' ');
    items.back().values = words_of(values);
    start = close + 1;
  }
  return items;
}

}  // namespace cryoflame::chemkin
