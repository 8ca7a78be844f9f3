// The keys that a sweep varies, and their values in each case.
#pragma once

#include <optional>

#include "apps/support/options.hpp"

namespace cryoflame {

struct Variations {
  std::vector<std::string> keys;
  std::vector<std::vector<std::string>> rows;  // as `--set` takes them

  /// In SI, if every value of this key is a number, with or without a unit.
  std::optional<std::vector<double>> numbers(std::size_t key) const;
};

/// Each row of the file with each point of the grid, whose last key changes fastest. Throws
/// InputError.
Variations read_variations(const SweepOptions& options);

}  // namespace cryoflame
