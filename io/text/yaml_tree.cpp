#include "io/text/yaml_tree.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <map>
#include <optional>
#include <set>
#include <sstream>
#include <utility>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr std::size_t kDeepestNesting = 32;
constexpr std::size_t kMostValues = 1'000'000;
constexpr std::size_t kMostBytes = std::size_t{64} << 20;
constexpr const char* kTooDeep = "it is nested more than 32 deep";
constexpr const char* kTooMany = "the file expands to over 1,000,000 keys and values";

/// Follows the parser. An alias is copied only once its size is known to be within the limits.
class TreeBuilder : public YAML::EventHandler {
 public:
  using Mark = YAML::Mark;
  using Anchor = YAML::anchor_t;
  using Style = YAML::EmitterStyle::value;

  explicit TreeBuilder(const OriginNamer& origin) : origin_(origin) {
    root_.origin = origin(0, "");
  }

  Node take_root() {
    if (first_fault_) throw InputError(first_fault_->first, first_fault_->second);
    return std::move(root_);
  }

  void OnDocumentStart(const Mark& mark) override {
    // At a comma outside any list, yaml-cpp finds empty documents without end.
    if (mark.pos == document_start_) refuse(mark, "not valid YAML: a stray comma or other mark");
    document_start_ = mark.pos;
  }
  void OnDocumentEnd() override { past_first_document_ = true; }
  void OnNull(const Mark& mark, Anchor anchor) override {
    if (!past_first_document_) add_leaf(mark, anchor, Node());
  }
  void OnScalar(const Mark& mark, const std::string& /*tag*/, Anchor anchor,
                const std::string& text) override {
    add_leaf(mark, anchor, {Node::Kind::kScalar, "", text, {}, ""});
  }
  void OnAlias(const Mark& mark, Anchor anchor) override {
    const auto found = anchored_.find(anchor);
    if (found == anchored_.end()) refuse(mark, kTooDeep);  // it stands inside what it names
    const Anchored& named = found->second;
    count(mark, named.extent);
    const Node* original = named.leaf ? &*named.leaf : &root_;
    for (const std::size_t position : named.positions) original = &original->children[position];
    place(mark, *original);
  }
  void OnSequenceStart(const Mark& mark, const std::string& /*tag*/, Anchor anchor,
                       Style /*style*/) override {
    open(mark, anchor, Node::Kind::kList);
  }
  void OnMapStart(const Mark& mark, const std::string& /*tag*/, Anchor anchor,
                  Style /*style*/) override {
    open(mark, anchor, Node::Kind::kMap);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Extent {
    std::size_t values = 0;
    std::size_t bytes = 0;
    std::size_t depth = 0;
  };

  /// A leaf is kept whole, since it may be a key. Anything else is found again from the root.
  struct Anchored {
    Extent extent;
    std::optional<Node> leaf;
    std::vector<std::size_t> positions;
  };

  /// A list or map whose end is still to come. Only the innermost grows, so `node` stays valid.
  struct Collection {
    Node* node;
    std::string path_prefix;
    Anchor anchor;
    Extent before;
    std::size_t depth = 0;
    std::set<std::string> keys{};
    std::optional<std::pair<std::string, int>> waiting_key{};  // with its line
  };

  [[noreturn]] void refuse(const Mark& mark, const char* cause) const {
    throw InputError(origin_(mark.line, ""), cause);
  }

  /// These wait for the end, since an error of syntax further on may be their true cause.
  void note_fault(const std::string& origin, const char* cause) {
    if (!first_fault_) first_fault_ = {origin, cause};
  }

  void count(const Mark& mark, const Extent& extent) {
    if (past_first_document_) refuse(mark, "a second YAML document starts here");
    total_.values += extent.values;
    total_.bytes += extent.bytes;
    if (total_.values > kMostValues) refuse(mark, kTooMany);
    if (total_.bytes > kMostBytes) refuse(mark, "the file expands to over 64 MiB");
    if (open_.size() + extent.depth > kDeepestNesting) refuse(mark, kTooDeep);
    deepen(extent.depth);
  }

  void deepen(std::size_t depth_of_child) {
    if (!open_.empty()) open_.back().depth = std::max(open_.back().depth, depth_of_child + 1);
  }

  /// Makes `node` the root, an item, a key or a key's value. Returns its path.
  std::string place(const Mark& mark, Node node) {
    if (open_.empty()) {
      root_ = std::move(node);
      root_.origin = origin_(mark.line, "");
      return "";
    }
    Collection& parent = open_.back();
    if (parent.node->is_map() && !parent.waiting_key) {
      parent.waiting_key = {node.scalar, mark.line};
      if (!node.is_list() && !node.is_map()) return "";
      note_fault(origin_(mark.line, ""), "a key must be a single value");
    }
    const auto [name, line] =
        std::exchange(parent.waiting_key, std::nullopt)
            .value_or(std::pair(std::to_string(parent.node->children.size()), mark.line));
    std::string path = parent.path_prefix + name;
    node.origin = origin_(line, path);
    node.key = parent.node->is_map() ? name : "";
    if (parent.node->is_map() && !parent.keys.insert(name).second)
      note_fault(node.origin, "this key is given twice");
    if (node.kind == Node::Kind::kEmpty && node.key.find_first_of("0123456789") == 0)
      note_fault(node.origin, "a comma has split a number; write decimals with a point");
    parent.node->children.push_back(std::move(node));
    return path;
  }

  void add_leaf(const Mark& mark, Anchor anchor, Node leaf) {
    const Extent extent{1, leaf.scalar.size(), 0};
    count(mark, extent);
    if (anchor != YAML::NullAnchor) anchored_[anchor] = {extent, leaf, {}};
    place(mark, std::move(leaf));
  }

  void open(const Mark& mark, Anchor anchor, Node::Kind kind) {
    constexpr std::size_t kLongestPath = 200;  // every value below repeats it
    const Extent before = total_;
    count(mark, {1, 0, 0});
    const std::string path = place(mark, {kind, "", "", {}, ""});
    open_.push_back({open_.empty() ? &root_ : &open_.back().node->children.back(),
                     path.empty() ? path : path.substr(0, kLongestPath) + ".", anchor, before});
  }

  void close() {
    const Collection closed = std::move(open_.back());
    open_.pop_back();
    deepen(closed.depth);
    if (closed.anchor == YAML::NullAnchor) return;
    Anchored& named = anchored_[closed.anchor];
    named.extent = {total_.values - closed.before.values, total_.bytes - closed.before.bytes,
                    closed.depth};
    for (const Collection& outer : open_)
      named.positions.push_back(outer.node->children.size() - 1);
  }

  const OriginNamer& origin_;
  Node root_;
  std::optional<std::pair<std::string, const char*>> first_fault_;
  int document_start_ = -1;
  bool past_first_document_ = false;
  Extent total_;
  std::vector<Collection> open_;
  std::map<Anchor, Anchored> anchored_;
};

/// yaml-cpp takes a key that is indented by a tab as not indented, or as more of the value above.
/// It would also take seconds to reach a limit, so punctuation gives a first estimate.
void check_lines(const std::string& text, const OriginNamer& origin) {
  constexpr std::ptrdiff_t kMostOpenBrackets = 10'000;  // generous, as some may be in quotes
  std::istringstream lines(text);
  std::size_t values = 0;
  std::ptrdiff_t open_brackets = 0;
  int number = 0;
  for (std::string line; std::getline(lines, line); ++number) {
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string::npos || line[first] == '#') continue;
    if (line[0] == '\t')
      throw InputError(origin(number, ""), "YAML is indented with spaces, not tabs");
    if (line.back() != ',') ++values;
    for (const char mark : line) {
      const bool opens = mark == '[' || mark == '{';
      if (opens || mark == ',' || mark == ':') ++values;
      if (opens) ++open_brackets;
      if (mark == ']' || mark == '}') --open_brackets;
      if (open_brackets > kMostOpenBrackets) throw InputError(origin(number, ""), kTooDeep);
      if (values > kMostValues) throw InputError(origin(number, ""), kTooMany);
    }
  }
}

}  // namespace

Node build_yaml_tree(const std::string& text, const OriginNamer& origin) {
  check_lines(text, origin);
  std::istringstream stream(text);
  YAML::Parser parser(stream);
  TreeBuilder builder(origin);
  while (parser.HandleNextDocument(builder)) {
  }
  return builder.take_root();
}

}  // namespace cryoflame
