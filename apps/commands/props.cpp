// cryoflame props
#include <fmt/format.h>

#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/properties.hpp"
#include "physics/errors.hpp"

namespace cryoflame {

void props_command(const PropsOptions& options) {
  if (options.Y.empty() && options.X.empty())
    throw InputError("", "--Y is required, or else --X; see --help");
  const bool by_moles = !options.X.empty();
  Warnings warnings;
  const PropertyModel model(options, {by_moles ? options.X : options.Y}, by_moles, warnings);
  const double p = given_pressure(options.p);
  const Properties properties = model.at(0, given_temperature(options.T), p, warnings);
  print_warnings(warnings);

  std::string json;
  for (const auto& [name, value, unit] : properties) {
    if (!options.json) print_fact(name, fmt::format("{:.7g} {}", value, unit));
    json += fmt::format(R"({}"{}": {})", json.empty() ? "{" : ", ", name,
                        std::isfinite(value) ? fmt::format("{}", value) : "null");
  }
  if (options.json) print_result(json + "}");
}

}  // namespace cryoflame
