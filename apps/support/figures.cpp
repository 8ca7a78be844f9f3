#include "apps/support/figures.hpp"

#include <nlohmann/json.hpp>

#include "apps/support/console.hpp"

namespace cryoflame {

std::string figures_as_json(const Figures& figures) {
  nlohmann::ordered_json json;
  for (const Figure& figure : figures) {
    nlohmann::ordered_json& entry = json[nlohmann::ordered_json::json_pointer(figure.place)];
    std::visit([&](const auto& value) { entry = value; }, figure.value);
  }
  json["warnings"] = printed_warnings();
  return json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace cryoflame
