#include "io/text/node.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <numeric>

#include "io/text/text.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// Levenshtein's distance, letter case aside.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const unsigned char letter : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const bool same = std::tolower(letter) == std::tolower(static_cast<unsigned char>(b[j - 1]));
      const std::size_t replaced = diagonal + (same ? 0 : 1);
      diagonal = row[j];
      row[j] = std::min({replaced, row[j] + 1, row[j - 1] + 1});
    }
  }
  return row.back();
}

}  // namespace

bool is_misspelling(std::string_view word, const std::vector<std::string_view>& choices) {
  return std::any_of(choices.begin(), choices.end(), [&](std::string_view choice) {
    return word.size() <= choice.size() + 2 &&
           edit_distance(word, choice) <= std::min<std::size_t>(2, word.size() / 2);
  });
}

std::string suggestion(std::string_view word, const std::vector<std::string_view>& choices) {
  constexpr std::size_t kLongestList = 24;
  constexpr std::size_t kLongestWord = 200;
  word = word.substr(0, kLongestWord);
  const auto nearest = std::min_element(choices.begin(), choices.end(), [&](auto a, auto b) {
    return edit_distance(word, a) < edit_distance(word, b);
  });
  if (nearest == choices.end()) return "there are none to choose from";
  if (3 * edit_distance(word, *nearest) <= word.size() + 1 || choices.size() > kLongestList) {
    return fmt::format("did you mean `{}`?", *nearest);
  }
  return fmt::format("the choices are {}", fmt::join(choices, ", "));
}

void Node::refuse(const std::string& cause) const { throw InputError(origin, cause); }

const std::string& Node::text() const {
  if (kind == Kind::kEmpty) refuse("it has no value");
  if (!is_scalar()) refuse("expected a single value");
  return scalar;
}

const std::vector<Node>& Node::items() const {
  if (!is_list()) refuse("expected a list, such as [a, b]");
  return children;
}

const std::vector<Node>& Node::entries() const {
  if (!is_map() && kind != Kind::kEmpty) refuse("expected keys and values, such as {key: value}");
  return children;
}

const Node* Node::find(std::string_view name) const {
  for (const Node& entry : entries()) {
    if (entry.key == name) return &entry;
  }
  return nullptr;
}

const Node& Node::operator[](std::string_view name) const {
  require({name});
  return *find(name);
}

void Node::require(const std::vector<std::string_view>& keys) const {
  for (const std::string_view name : keys) {
    if (find(name) == nullptr) refuse(fmt::format("the key `{}` is missing", name));
  }
}

void Node::allow_only(const std::vector<std::string_view>& keys) const {
  for (const Node& entry : entries()) {
    if (std::find(keys.begin(), keys.end(), entry.key) != keys.end()) continue;
    entry.refuse("unknown key; " + suggestion(entry.key, keys));
  }
}

std::size_t Node::one_of(const std::vector<std::string_view>& choices) const {
  const auto found = std::find(choices.begin(), choices.end(), text());
  if (found == choices.end()) {
    refuse(fmt::format("`{}` is not supported here; {}", scalar, suggestion(scalar, choices)));
  }
  return found - choices.begin();
}

bool Node::flag() const {
  const std::string word = upper_case(text());
  if (word == "TRUE" || word == "YES" || word == "ON") return true;
  if (word == "FALSE" || word == "NO" || word == "OFF") return false;
  refuse(fmt::format("expected true or false, not `{}`", scalar));
}

}  // namespace cryoflame
