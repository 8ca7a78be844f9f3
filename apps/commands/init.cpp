// cryoflame init
#include <fmt/format.h>

#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/setup.hpp"
#include "io/text/embedded.hpp"
#include "io/text/safe_writing.hpp"
#include "physics/errors.hpp"

namespace cryoflame {

void init_command(const InitOptions& options) {
  std::vector<std::string_view> names;
  for (const auto& example : embedded::examples()) names.push_back(example.first);
  option_node("--example", options.example).one_of(names);
  std::filesystem::path file = options.name;
  if (file.extension() != ".yaml" && file.extension() != ".yml") file += ".yaml";
  if (std::filesystem::exists(std::filesystem::symlink_status(file))) {
    throw InputError("", fmt::format("{} is already there; choose another name", file.string()));
  }
  write_text(file, std::string(embedded::examples().at(options.example)));
  print_fact("wrote", file.string());
  print_fact("next", "edit it, then `cryoflame check` it and `cryoflame run` it");
}

}  // namespace cryoflame
