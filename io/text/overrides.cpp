#include "io/text/overrides.hpp"

#include <fmt/format.h>

#include <sstream>

#include "io/text/yaml.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// The child that `key` names, made if a map lacks it.
Node& child(Node& parent, const std::string& key, const std::string& origin) {
  if (parent.is_list()) {
    for (std::size_t n = 0; n < parent.children.size(); ++n) {
      if (key == std::to_string(n)) return parent.children[n];
    }
    throw InputError(origin, fmt::format("`{}` is not the number of an item in that list of {}",
                                         key, parent.children.size()));
  }
  if (parent.is_scalar()) throw InputError(origin, fmt::format("`{}` has no keys", parent.key));
  parent.kind = Node::Kind::kMap;
  for (Node& entry : parent.children) {
    if (entry.key == key) return entry;
  }
  return parent.children.emplace_back(Node{Node::Kind::kEmpty, key, "", {}, origin});
}

}  // namespace

void apply_override(Node& root, const std::string& assignment) {
  const std::size_t equals = assignment.find('=');
  const std::string path = assignment.substr(0, equals);
  const std::string origin = "--set " + path;
  if (equals == std::string::npos || path.empty() || equals + 1 == assignment.size()) {
    throw InputError(origin, "expected key=value, such as time.steps=100");
  }

  Node* parent = &root;
  Node* target = &root;
  std::istringstream keys(path);
  for (std::string key; std::getline(keys, key, '.');) {
    parent = target;
    target = &child(*parent, key, origin);
  }

  const std::string text = assignment.substr(equals + 1);
  if (text == "null") {
    if (target->kind == Node::Kind::kEmpty)
      throw InputError(origin, "there is no such key to remove");
    parent->children.erase(parent->children.begin() + (target - parent->children.data()));
    return;
  }
  // Plain text is not parsed, so that an expression needs no quotes around its colon.
  const bool structured = text.find_first_of("{[\"'") == 0;
  Node value = structured ? parse_yaml_option(text, origin)
                          : Node{Node::Kind::kScalar, "", text, {}, origin};
  value.key = target->key;
  *target = std::move(value);
}

}  // namespace cryoflame
