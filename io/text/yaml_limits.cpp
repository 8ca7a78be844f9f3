#include "io/text/yaml_limits.hpp"

#include <yaml-cpp/eventhandler.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <map>
#include <sstream>

#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr std::size_t kDeepestNesting = 32;
constexpr std::size_t kMostValues = 1'000'000;
constexpr std::size_t kMostBytes = std::size_t{64} << 20;
constexpr const char* kTooDeep = "it is nested more than 32 deep";
constexpr const char* kTooMany = "the file expands to over 1,000,000 keys and values";

/// Follows the parser, and adds up what the text would expand to without expanding it.
class Expansion : public YAML::EventHandler {
 public:
  using Mark = YAML::Mark;
  using Anchor = YAML::anchor_t;
  using Style = YAML::EmitterStyle::value;

  explicit Expansion(const LineNamer& place) : place_(place) {}

  void OnDocumentStart(const Mark& mark) override {
    // At a comma outside any list, yaml-cpp finds empty documents without end.
    if (mark.pos == document_start_) refuse(mark, "not valid YAML: a stray comma or other mark");
    document_start_ = mark.pos;
  }
  void OnDocumentEnd() override { past_first_document_ = true; }
  void OnNull(const Mark& mark, Anchor anchor) override {
    if (!past_first_document_) add_leaf(mark, anchor, 0);
  }
  void OnScalar(const Mark& mark, const std::string&, Anchor anchor,
                const std::string& text) override {
    add_leaf(mark, anchor, text.size());
  }
  void OnAlias(const Mark& mark, Anchor anchor) override {
    const auto found = anchored_.find(anchor);
    if (found == anchored_.end()) refuse(mark, kTooDeep);  // it stands inside what it names
    add(mark, found->second);
  }
  void OnSequenceStart(const Mark& mark, const std::string&, Anchor anchor, Style) override {
    open(mark, anchor);
  }
  void OnMapStart(const Mark& mark, const std::string&, Anchor anchor, Style) override {
    open(mark, anchor);
  }
  void OnSequenceEnd() override { close(); }
  void OnMapEnd() override { close(); }

 private:
  struct Extent {
    std::size_t values = 0;
    std::size_t bytes = 0;
    std::size_t depth = 0;
  };

  struct Collection {
    Anchor anchor;
    Extent before;
    std::size_t depth;
  };

  [[noreturn]] void refuse(const Mark& mark, const char* cause) const {
    throw InputError(place_(mark.line), cause);
  }

  void add(const Mark& mark, const Extent& extent) {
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

  void add_leaf(const Mark& mark, Anchor anchor, std::size_t bytes) {
    add(mark, anchored_[anchor] = {1, bytes, 0});
  }

  void open(const Mark& mark, Anchor anchor) {
    const Extent before = total_;
    add(mark, {1, 0, 0});
    open_.push_back({anchor, before, 0});
  }

  void close() {
    const auto [anchor, before, depth] = open_.back();
    open_.pop_back();
    anchored_[anchor] = {total_.values - before.values, total_.bytes - before.bytes, depth};
    deepen(depth);
  }

  const LineNamer& place_;
  int document_start_ = -1;
  bool past_first_document_ = false;
  Extent total_;
  std::vector<Collection> open_;
  std::map<Anchor, Extent> anchored_;
};

/// yaml-cpp takes a key that is indented by a tab as not indented, or as more of the value above.
/// It would also take seconds to reach a limit, so punctuation gives a first estimate.
void check_lines(const std::string& text, const LineNamer& place) {
  constexpr std::ptrdiff_t kMostOpenBrackets = 10'000;  // generous, as some may be in quotes
  std::istringstream lines(text);
  std::size_t values = 0;
  std::ptrdiff_t open_brackets = 0;
  int number = 0;
  for (std::string line; std::getline(lines, line); ++number) {
    const std::size_t first = line.find_first_not_of(" \t");
    if (first == std::string::npos || line[first] == '#') continue;
    if (line[0] == '\t') throw InputError(place(number), "YAML is indented with spaces, not tabs");
    if (line.back() != ',') ++values;
    for (const char mark : line) {
      const bool opens = mark == '[' || mark == '{';
      if (opens || mark == ',' || mark == ':') ++values;
      if (opens) ++open_brackets;
      if (mark == ']' || mark == '}') --open_brackets;
      if (open_brackets > kMostOpenBrackets) throw InputError(place(number), kTooDeep);
      if (values > kMostValues) throw InputError(place(number), kTooMany);
    }
  }
}

}  // namespace

void check_yaml_limits(const std::string& text, const LineNamer& place) {
  check_lines(text, place);
  std::istringstream stream(text);
  YAML::Parser parser(stream);
  Expansion expansion(place);
  while (parser.HandleNextDocument(expansion)) {
  }
}

}  // namespace cryoflame
