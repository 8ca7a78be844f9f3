#include "io/text/warnings.hpp"

#include <fmt/format.h>

namespace cryoflame {

void Warnings::add(const std::string& origin, const std::string& cause) {
  for (Entry& entry : entries_) {
    if (entry.cause != cause) continue;
    ++entry.repeats;
    return;
  }
  entries_.push_back({origin, cause, 0});
}

std::vector<std::string> Warnings::lines() const {
  std::vector<std::string> result;
  for (const auto& [origin, cause, repeats] : entries_) {
    result.push_back(fmt::format("{}{}: {}", origin,
                                 repeats > 0 ? fmt::format(" and {} more", repeats) : "", cause));
  }
  return result;
}

}  // namespace cryoflame
