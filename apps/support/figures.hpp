// What a command has found, for its --json.
#pragma once

#include <cstdint>
#include <string>
#include <variant>
#include <vector>

namespace cryoflame {

struct Figure {
  std::string place;  // a JSON pointer, such as /inflows/0/speed
  std::variant<double, std::int64_t, std::string> value;
};

using Figures = std::vector<Figure>;

/// With the warnings that have been printed.
std::string figures_as_json(const Figures& figures);

}  // namespace cryoflame
