// A YAML value that knows where it was written, so that every error can say so.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace cryoflame {

struct Node {
  enum class Kind { kEmpty, kScalar, kList, kMap };

  Kind kind = Kind::kEmpty;
  std::string key;  // in the map that holds it
  std::string scalar;
  std::vector<Node> children;
  std::string origin;  // such as "case.yaml:12: time.end"

  bool is_map() const { return kind == Kind::kMap; }
  bool is_list() const { return kind == Kind::kList; }
  bool is_scalar() const { return kind == Kind::kScalar; }

  // These throw InputError if the node is of another kind.
  const std::string& text() const;
  const std::vector<Node>& items() const;
  const std::vector<Node>& entries() const;  // an empty value counts as an empty map

  /// Null if the map has no such key.
  const Node* find(std::string_view name) const;

  /// Throws InputError if the map has no such key.
  const Node& operator[](std::string_view name) const;

  void require(const std::vector<std::string_view>& keys) const;

  /// Refuses any other key, and suggests the nearest of these.
  void allow_only(const std::vector<std::string_view>& keys) const;

  /// The position of this node's text among `choices`.
  std::size_t one_of(const std::vector<std::string_view>& choices) const;

  bool flag() const;

  [[noreturn]] void refuse(const std::string& cause) const;
};

/// Whether `word` is within a slip or two of one of `choices`.
bool is_misspelling(std::string_view word, const std::vector<std::string_view>& choices);

/// "did you mean ...?" if one of `choices` is close to `word`; otherwise a list of them.
std::string suggestion(std::string_view word, const std::vector<std::string_view>& choices);

}  // namespace cryoflame
