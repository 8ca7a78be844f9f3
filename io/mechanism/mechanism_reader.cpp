#include "io/mechanism/mechanism_reader.hpp"

#include <sstream>

#include "io/chemkin/chemkin.hpp"
#include "io/text/embedded.hpp"
#include "io/text/text.hpp"
#include "io/text/yaml.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

/// Cantera's two formats from before version 3.
void refuse_older_formats(const NamedText& file) {
  const std::string start = trimmed(file.text.substr(0, 200));
  if (start.rfind("<?xml", 0) == 0 || start.rfind("<ctml", 0) == 0)
    throw InputError(file.name,
                     "this is Cantera's old XML format; convert it with Cantera's ctml2yaml");
  bool has_call = false;
  std::istringstream lines(file.text);
  for (std::string line; std::getline(lines, line);) {
    if (line.rfind("phases:", 0) == 0 || line.rfind("species:", 0) == 0) return;
    const std::size_t bracket = line.find('(');
    const std::string function =
        bracket == std::string::npos ? "" : trimmed(line.substr(0, bracket));
    has_call = has_call || function == "units" || function == "ideal_gas" || function == "species";
  }
  if (has_call)
    throw InputError(file.name,
                     "this is Cantera's old CTI format; convert it with Cantera's cti2yaml");
}

}  // namespace

bool is_built_in_mechanism(const std::string& name) {
  return embedded::mechanisms().count(name) > 0;
}

NamedText mechanism_text(const Node& keys, const std::filesystem::path& folder) {
  const Node& name = keys["mechanism"];
  if (is_built_in_mechanism(name.text()))
    return {std::string(embedded::mechanisms().at(name.scalar)), name.scalar};
  return read_named_text(folder / name.scalar, name.origin);
}

Node parse_mechanism(const NamedText& main, const Node& keys, const std::filesystem::path& folder,
                     Warnings& warnings) {
  const auto file = [&](const char* key) -> std::optional<NamedText> {
    if (keys.find(key) == nullptr) return std::nullopt;
    return read_named_text(folder / keys[key].text(), keys[key].origin);
  };
  refuse_older_formats(main);
  if (is_chemkin(main.text))
    return parse_chemkin(main, file("thermo"), file("transport"), warnings);
  for (const char* key : {"thermo", "transport"}) {
    if (keys.find(key) != nullptr) keys[key].refuse("only a CHEMKIN mechanism takes this file");
  }
  return parse_yaml(main.text, main.name);
}

Mechanism mechanism_from(const Node& root, const NamedText& main, const Node& keys,
                         Warnings& warnings) {
  return read_cantera_phase(
      root, {keys.find("phase"), std::filesystem::path(main.name).parent_path()}, warnings);
}

}  // namespace cryoflame
