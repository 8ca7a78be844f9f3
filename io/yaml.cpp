#include "io/yaml.hpp"

#include <fmt/core.h>
#include <yaml-cpp/depthguard.h>
#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <set>
#include <sstream>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

// Aliases can make a small file expand without end.
constexpr int kDeepestNesting = 32;
constexpr std::ptrdiff_t kMostNodes = 1'000'000;
constexpr const char* kTooDeep = "it is nested more than 32 deep";
constexpr const char* kTooMany = "the file expands to over 1,000,000 values";

/// Notes where each document starts, and ignores what it holds.
struct DocumentStarts : YAML::EventHandler {
  using Mark = YAML::Mark;
  using Anchor = YAML::anchor_t;
  using Style = YAML::EmitterStyle::value;

  void OnDocumentStart(const Mark& mark) override { marks.push_back(mark); }
  void OnDocumentEnd() override {}
  void OnNull(const Mark&, Anchor) override {}
  void OnAlias(const Mark&, Anchor) override {}
  void OnScalar(const Mark&, const std::string&, Anchor, const std::string&) override {}
  void OnSequenceStart(const Mark&, const std::string&, Anchor, Style) override {}
  void OnSequenceEnd() override {}
  void OnMapStart(const Mark&, const std::string&, Anchor, Style) override {}
  void OnMapEnd() override {}

  std::vector<Mark> marks;
};

class Converter {
 public:
  /// Text from the command line has no line numbers.
  Converter(std::string name, bool has_lines) : name_(std::move(name)), has_lines_(has_lines) {}

  std::string origin(const YAML::Mark& mark, const std::string& path) const {
    if (!has_lines_) return path.empty() ? name_ : name_ + "." + path;
    const std::string place = fmt::format("{}:{}", name_, std::max(mark.line, 0) + 1);
    return path.empty() ? place : place + ": " + path;
  }

  /// Apart from `convert`, which would take seconds to reach the limit.
  void check_limits(const YAML::Node& value, int depth) {
    if (depth > kDeepestNesting) throw InputError(origin(value.Mark(), ""), kTooDeep);
    if (++nodes_ > kMostNodes) throw InputError(origin(value.Mark(), ""), kTooMany);
    for (const auto& entry : value)
      check_limits(value.IsMap() ? entry.second : static_cast<const YAML::Node&>(entry), depth + 1);
  }

  Node convert(const YAML::Node& value, const YAML::Mark& mark, const std::string& path) const {
    Node node;
    node.origin = origin(mark, path);

    const std::string prefix = path.empty() ? path : path + ".";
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

  /// At a comma outside any list, yaml-cpp finds empty documents without end.
  void refuse_stray_comma(const std::string& text) const {
    std::istringstream stream(text);
    YAML::Parser parser(stream);
    DocumentStarts starts;
    for (int last = -1; parser.HandleNextDocument(starts); last = starts.marks.back().pos) {
      if (starts.marks.back().pos == last)
        throw InputError(origin(starts.marks.back(), ""),
                         "not valid YAML: a stray comma or other mark");
    }
  }

  Node parse(const std::string& text) {
    try {
      refuse_stray_comma(text);
      const std::vector<YAML::Node> documents = YAML::LoadAll(text);
      if (documents.size() > 1 && !documents[1].IsNull()) {
        throw InputError(origin(documents[1].Mark(), ""), "a second YAML document starts here");
      }
      const YAML::Node root = documents.empty() ? YAML::Node() : documents.front();
      check_limits(root, 0);
      return convert(root, root.Mark(), "");
    } catch (const YAML::DeepRecursion& error) {
      throw InputError(origin(error.mark, ""), kTooDeep);
    } catch (const YAML::Exception& error) {
      throw InputError(origin(error.mark, ""), "not valid YAML: " + error.msg);
    }
  }

 private:
  std::string name_;
  bool has_lines_;
  std::ptrdiff_t nodes_ = 0;
};

/// yaml-cpp takes a key that is indented by a tab as not indented, or as more of the value above.
/// It would also fill the memory with a huge file before its values could be counted.
void check_lines(const std::string& text, const std::string& name) {
  std::istringstream lines(text);
  std::ptrdiff_t filled_lines = 0;
  std::ptrdiff_t commas = 0;
  int number = 1;
  for (std::string line; std::getline(lines, line); ++number) {
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string::npos || line[first] == '#') continue;
    const auto place = [&] { return fmt::format("{}:{}", name, number); };
    if (line[0] == '\t') throw InputError(place(), "YAML is indented with spaces, not tabs");
    commas += std::count(line.begin(), line.end(), ',');
    if (std::max(++filled_lines, commas) > kMostNodes) throw InputError(place(), kTooMany);
  }
}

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
  check_lines(text, name);
  return Converter(name, true).parse(text);
}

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
  Node value = structured ? Converter(origin, false).parse(text)
                          : Node{Node::Kind::kScalar, "", text, {}, origin};
  value.key = target->key;
  *target = std::move(value);
}

std::string emit_yaml(const Node& root) {
  YAML::Emitter out;
  emit(out, root);
  return std::string(out.c_str()) + "\n";
}

}  // namespace cryoflame
