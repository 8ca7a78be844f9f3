#include "io/cantera/cantera_sections.hpp"

#include <fmt/format.h>

#include <cstdlib>
#include <sstream>

#include "io/text/text_file.hpp"
#include "io/text/yaml.hpp"

namespace cryoflame {
namespace {

/// In Cantera's order: beside the importing file, the working folder, and CANTERA_DATA.
std::vector<std::filesystem::path> search_path(const std::filesystem::path& folder) {
  std::vector<std::filesystem::path> folders = {folder, ""};
  const char* data = std::getenv("CANTERA_DATA");
  std::istringstream listed(data != nullptr ? data : "");
  for (std::string one; std::getline(listed, one, ':');) folders.emplace_back(one);
  return folders;
}

}  // namespace

CanteraSection section_of(const Node& list, const CanteraUnits& outer) {
  CanteraSection section{{}, outer};
  for (const Node& item : list.items()) {
    if (!item.is_map() || item.children.size() != 1 || item.find("units") == nullptr) {
      section.entries.push_back(&item);
      continue;
    }
    if (&item != list.children.data()) item.refuse("`units` must be the first item of its list");
    section.units = outer.within(item);
  }
  return section;
}

const Node& CanteraFiles::imported(const std::string& name, const Node& reference) {
  constexpr std::size_t kMostImports = 16;
  for (const std::filesystem::path& folder : search_path(folder_)) {
    const std::filesystem::path path = folder / name;
    std::error_code missing;
    if (!std::filesystem::is_regular_file(path, missing)) continue;
    if (imports_.count(path) == 0) {
      if (imports_.size() == kMostImports)
        reference.refuse(fmt::format("a phase may import from {} files", kMostImports));
      imports_[path] = parse_yaml(read_text(path, reference.origin), path.string());
    }
    return imports_[path];
  }
  reference.refuse(fmt::format(
      "cannot find {}; put it beside this file, or name its folder in the variable CANTERA_DATA",
      name));
}

CanteraSection CanteraFiles::section(const std::string& name, const Node& reference) {
  const std::size_t slash = name.rfind('/');
  const bool own = slash == std::string::npos;
  const Node& file = own ? root_ : imported(name.substr(0, slash), reference);
  const std::string key = own ? name : name.substr(slash + 1);
  const Node* list = file.find(key);
  if (list == nullptr) {
    reference.refuse(
        fmt::format("{} has no section `{}`", own ? "the file" : name.substr(0, slash), key));
  }
  return section_of(*list, CanteraUnits().within(file));
}

std::vector<Selection> CanteraFiles::listed_sections(const Node& list) {
  std::vector<Selection> selections;
  for (const Node& item : list.items()) {
    if (item.is_scalar()) {
      selections.push_back({section(item.scalar, item), nullptr});
      continue;
    }
    for (const Node& entry : item.entries())
      selections.push_back({section(entry.key, entry), &entry});
  }
  return selections;
}

}  // namespace cryoflame
