#include "io/storage/numbered_files.hpp"

#include <fmt/format.h>

#include <charconv>

namespace cryoflame {

std::string NumberedFiles::name(std::int64_t number) const {
  return fmt::format("{}{:0{}}{}", prefix, number, digits, suffix);
}

std::multimap<std::int64_t, std::filesystem::path> NumberedFiles::in(
    const std::filesystem::path& folder, bool drafts) const {
  std::multimap<std::int64_t, std::filesystem::path> files;
  std::error_code no_folder;
  for (const auto& entry : std::filesystem::directory_iterator(folder, no_folder)) {
    const std::filesystem::path& path = entry.path();
    if (drafts != (path.extension() == ".part")) continue;
    const std::string file = drafts ? path.stem().stem() : path.filename();
    std::int64_t number = -1;
    std::from_chars(file.data() + std::min(prefix.size(), file.size()), file.data() + file.size(),
                    number);
    if (number >= 0 && file == name(number)) files.emplace(number, path);
  }
  return files;
}

void NumberedFiles::remove_drafts(const std::filesystem::path& folder) const {
  for (const auto& draft : in(folder, true)) std::filesystem::remove(draft.second);
}

}  // namespace cryoflame
