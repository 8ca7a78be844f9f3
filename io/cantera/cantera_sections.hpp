// The sections of a Cantera YAML file, and of the files that it imports from.
#pragma once

#include <filesystem>
#include <map>

#include "io/cantera/cantera_units.hpp"

namespace cryoflame {

/// A list of phases, elements, species or reactions.
struct CanteraSection {
  std::vector<const Node*> entries;
  CanteraUnits units;  // those around it, changed by a first item that holds only `units`
};

CanteraSection section_of(const Node& list, const CanteraUnits& outer);

/// A section, and a phase's choice from it: `all`, a list of names, or a rule.
struct Selection {
  CanteraSection section;
  const Node* choice;  // null for all
};

/// It owns the imported files, so it must outlive their sections.
class CanteraFiles {
 public:
  CanteraFiles(const Node& root, std::filesystem::path folder)
      : root_(root), folder_(std::move(folder)) {}

  const Node& root() const { return root_; }

  /// `name` is a section of this file, or "other.yaml/section". It was written at `reference`.
  CanteraSection section(const std::string& name, const Node& reference);

  /// Those of a list of names or of {name: choice}.
  std::vector<Selection> listed_sections(const Node& list);

 private:
  const Node& imported(const std::string& name, const Node& reference);

  const Node& root_;
  std::filesystem::path folder_;
  std::map<std::filesystem::path, Node> imports_;
};

}  // namespace cryoflame
