// Files named prefix, number, suffix.
#pragma once

#include <filesystem>
#include <map>

namespace cryoflame {

struct NumberedFiles {
  std::string_view prefix;
  std::string_view suffix;
  int digits;

  std::string name(std::int64_t number) const;

  /// With `drafts`, those that a killed run left half written instead.
  std::multimap<std::int64_t, std::filesystem::path> in(const std::filesystem::path& folder,
                                                        bool drafts = false) const;

  void remove_drafts(const std::filesystem::path& folder) const;
};

}  // namespace cryoflame
