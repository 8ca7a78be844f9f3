#include "io/text/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>

#include "io/text/yaml_tree.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

Node parse(const std::string& text, const OriginNamer& origin) {
  try {
    return build_yaml_tree(text, origin);
  } catch (const YAML::Exception& error) {
    throw InputError(origin(error.mark.line, ""), "not valid YAML: " + error.msg);
  }
}

void emit(YAML::Emitter& out, const Node& node) {
  if (node.is_scalar()) {
    out << node.scalar;
    return;
  }
  out << (node.is_list() ? YAML::BeginSeq : YAML::BeginMap);
  for (const Node& child : node.children) {
    if (!node.is_list()) out << YAML::Key << child.key << YAML::Value;
    emit(out, child);
  }
  out << (node.is_list() ? YAML::EndSeq : YAML::EndMap);
}

}  // namespace

Node parse_yaml(const std::string& text, const std::string& name) {
  return parse(text, [&](int line, const std::string& path) {
    return fmt::format("{}:{}{}{}", name, std::max(line, 0) + 1, path.empty() ? "" : ": ", path);
  });
}

Node parse_yaml_option(const std::string& text, const std::string& option) {
  return parse(text, [&](int /*line*/, const std::string& path) {
    return path.empty() ? option : option + "." + path;
  });
}

std::string emit_yaml(const Node& root) {
  YAML::Emitter out;
  emit(out, root);
  return std::string(out.c_str()) + "\n";
}

}  // namespace cryoflame
