#include "io/text/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <set>

#include "io/text/yaml_limits.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

class Converter {
 public:
  /// Text from the command line has no line numbers.
  Converter(std::string name, bool has_lines) : name_(std::move(name)), has_lines_(has_lines) {}

  std::string origin(int line, const std::string& path) const {
    if (!has_lines_) return path.empty() ? name_ : name_ + "." + path;
    const std::string place = fmt::format("{}:{}", name_, std::max(line, 0) + 1);
    return path.empty() ? place : place + ": " + path;
  }

  Node convert(const YAML::Node& value, const YAML::Mark& mark, const std::string& path) const {
    Node node;
    node.origin = origin(mark.line, path);

    constexpr std::size_t kLongestPath = 200;  // every value below repeats it
    const std::string prefix = path.empty() ? path : path.substr(0, kLongestPath) + ".";
    if (value.IsScalar()) {
      node.kind = Node::Kind::kScalar;
      node.scalar = value.Scalar();
    } else if (value.IsSequence()) {
      node.kind = Node::Kind::kList;
      for (const YAML::Node& item : value) {
        const std::string item_path = prefix + std::to_string(node.children.size());
        node.children.push_back(convert(item, item.Mark(), item_path));
      }
    } else if (value.IsMap()) {
      node.kind = Node::Kind::kMap;
      std::set<std::string> keys;
      for (const auto& entry : value) {
        const std::string key = entry.first.Scalar();
        node.children.push_back(convert(entry.second, entry.first.Mark(), prefix + key));
        Node& child = node.children.back();
        child.key = key;
        if (!keys.insert(key).second) child.refuse("this key is given twice");
        if (entry.second.IsNull() && key.find_first_of("0123456789") == 0) {
          child.refuse("a comma has split a number; write decimals with a point");
        }
      }
    }
    return node;
  }

  Node parse(const std::string& text) const {
    try {
      check_yaml_limits(text, [this](int line) { return origin(line, ""); });
      const YAML::Node root = YAML::Load(text);
      return convert(root, root.Mark(), "");
    } catch (const YAML::Exception& error) {
      throw InputError(origin(error.mark.line, ""), "not valid YAML: " + error.msg);
    }
  }

 private:
  std::string name_;
  bool has_lines_;
};

void emit(YAML::Emitter& out, const Node& node) {
  if (node.is_scalar()) {
    out << node.scalar;
    return;
  }
  out << (node.is_list() ? YAML::BeginSeq : YAML::BeginMap);
  for (const Node& child : node.children) {
    if (!node.is_list()) out << YAML::Key << child.key << YAML::Value;
    emit(out, child);
  }
  out << (node.is_list() ? YAML::EndSeq : YAML::EndMap);
}

}  // namespace

Node parse_yaml(const std::string& text, const std::string& name) {
  return Converter(name, true).parse(text);
}

Node parse_yaml_option(const std::string& text, const std::string& option) {
  return Converter(option, false).parse(text);
}

std::string emit_yaml(const Node& root) {
  YAML::Emitter out;
  emit(out, root);
  return std::string(out.c_str()) + "\n";
}

}  // namespace cryoflame
