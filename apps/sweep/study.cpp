#include "apps/sweep/study.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <fstream>
#include <regex>
#include <set>
#include <sstream>

#include "apps/support/console.hpp"
#include "core/problem/memory.hpp"
#include "io/case/case.hpp"
#include "io/fluid/table_inputs.hpp"
#include "io/storage/fluid_json.hpp"
#include "io/text/safe_writing.hpp"
#include "io/text/yaml.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr const char* kOutcomeFile = "outcome.json";

nlohmann::ordered_json object_in(const std::filesystem::path& file) {
  const auto json = nlohmann::ordered_json::parse(std::ifstream(file), nullptr, false);
  return json.is_object() ? json : nlohmann::ordered_json::object();
}

/// A resolved case's paths are absolute. A folder stands for its files' sizes and times.
void put_contents_for_paths(Node& node) {
  namespace fs = std::filesystem;
  for (Node& child : node.children) put_contents_for_paths(child);
  std::error_code error;
  if (node.scalar.rfind('/', 0) != 0) return;
  std::ostringstream contents;
  if (fs::is_regular_file(node.scalar, error)) contents << std::ifstream(node.scalar).rdbuf();
  const std::set<fs::directory_entry> entries(fs::directory_iterator(node.scalar, error), {});
  for (const fs::directory_entry& entry : entries) {
    const fs::path extension = entry.path().extension();
    if (extension == ".png" || extension == ".gif" || extension == ".html") continue;
    contents << entry.path().filename() << entry.file_size(error)
             << entry.last_write_time(error).time_since_epoch().count();
  }
  node.scalar = digest_of(contents.str());
}

/// A flame that was anchored on another geometry can stay lifted on this one, a few per cent away
/// in c* from where a fresh start leaves it.
std::string geometry_of(const Problem& problem) {
  std::string text;
  for (const MeshAxis& axis : problem.mesh.axes)
    text += fmt::format("{};", fmt::join(axis.faces, ","));
  for_each_in(problem.mesh.cells(),
              [&](const Coordinates& at) { text += problem.is_fluid(at) ? '.' : '#'; });
  return digest_of(text);
}

bool mentions(const Node& node, const std::regex& names) {
  if (node.key == "sponge") return false;
  return std::regex_search(node.scalar, names) ||
         std::any_of(node.children.begin(), node.children.end(),
                     [&](const Node& child) { return mentions(child, names); });
}

std::string folder_name(const Variations& inputs, std::size_t row, const std::string& resolved) {
  constexpr std::size_t kLongest = 60;
  std::string name;
  for (std::size_t k = 0; k < inputs.keys.size(); ++k) {
    const std::string& key = inputs.keys[k];
    for (const unsigned char c : key.substr(key.rfind('.') + 1) + "_" + inputs.rows[row][k] + "_") {
      if (std::isalnum(c) != 0 || c == '_' || (!name.empty() && (c == '.' || c == '-')))
        name += static_cast<char>(c);
    }
  }
  Node root = parse_yaml(resolved, "");
  put_contents_for_paths(root);
  return name.substr(0, kLongest) + digest_of(emit_yaml(root)).substr(0, 8);
}

}  // namespace

bool Outcome::is_sound() const {
  return status == "finished" && !summary.value("reason", "").empty() &&
         summary.value("flame", "burning") == "burning";
}

Study::Study(const SweepOptions& options)
    : case_file(options.input.file),
      folder(options.out.empty()
                 ? "results/" + std::filesystem::path(case_file).stem().string() + "_sweep"
                 : options.out),
      inputs(read_variations(options)) {
  const bool varies_start =
      std::any_of(inputs.keys.begin(), inputs.keys.end(), [](const std::string& key) {
        return key.rfind("initial", 0) == 0 || key.rfind("ignition", 0) == 0;
      });
  std::vector<std::pair<std::string, std::string>> faults;
  std::set<std::string> labels;
  std::set<std::string> warned;
  for (std::size_t row = 0; row < inputs.rows.size(); ++row) {
    StudyCase& one = cases.emplace_back();
    for (std::size_t k = 0; k < inputs.keys.size(); ++k)
      one.overrides.push_back(inputs.keys[k] + "=" + inputs.rows[row][k]);
    one.label = fmt::format("{}", fmt::join(one.overrides, ", "));
    one.overrides.insert(one.overrides.begin(), options.input.overrides.begin(),
                         options.input.overrides.end());
    try {
      if (!labels.insert(one.label).second) throw InputError("", "it is listed twice");
      const Case input = read_case(case_file, one.overrides);
      const FlowCase& flow = input.required_flow();
      one.resolved = input.resolved;
      one.folder = folder / "runs" / folder_name(inputs, row, input.resolved);
      one.table = digest_of(as_json(table_inputs(input.fluid)));
      for (int d = 0; d < 3; ++d) {
        one.cells[d] = flow.problem.mesh.axes[d].cells();
        one.lengths[d] = flow.problem.mesh.axes[d].length();
      }
      one.bytes = solver_bytes(flow.problem, flow.heat_loss);
      one.is_steady = flow.problem.is_steady;
      if (one.is_steady && !flow.earlier_run && !varies_start && !options.cold)
        one.geometry = geometry_of(flow.problem);
      for (const std::string& warning : input.fluid.warnings.lines()) {
        if (warned.insert(warning).second) print_warning(warning);
      }
    } catch (const InputError& error) {
      faults.emplace_back(one.label, error.what());
    }
  }
  refuse_cases(faults);
}

bool Study::leaves_physics(const std::string& key) const {
  const std::string prefix = "parameters.";
  if (key.rfind(prefix, 0) != 0) return key.rfind("mesh", 0) == 0;
  const Node root = parse_yaml(cases.front().resolved, "");
  std::string names = key.substr(prefix.size());  // with those that follow from it
  const auto any_of_them = [&] { return std::regex("\\b(" + names + ")\\b"); };
  for (const Node& parameter : root["parameters"].entries()) {
    if (mentions(parameter, any_of_them())) names += "|" + parameter.key;
  }
  const std::array sections{"fluid", "solids", "boundaries", "flow"};
  return std::none_of(sections.begin(), sections.end(), [&](const char* name) {
    return root.find(name) != nullptr && mentions(root[name], any_of_them());
  });
}

std::vector<double> Study::distances_from(std::size_t n) const {
  std::vector<double> sums(cases.size());
  for (std::size_t k = 0; k < inputs.keys.size(); ++k) {
    const std::optional<std::vector<double>> values = inputs.numbers(k);
    const double range = values ? *std::max_element(values->begin(), values->end()) -
                                      *std::min_element(values->begin(), values->end())
                                : 0.0;
    for (std::size_t other = 0; other < cases.size(); ++other) {
      if (inputs.rows[other][k] == inputs.rows[n][k]) continue;
      sums[other] += range > 0.0 ? square(((*values)[other] - (*values)[n]) / range) : 1.0;
    }
  }
  return sums;
}

void refuse_cases(const std::vector<std::pair<std::string, std::string>>& faults) {
  constexpr std::size_t kMostListed = 10;
  if (faults.empty()) return;
  std::string text =
      fmt::format("no case was run, since {} bad",
                  faults.size() == 1 ? "one is" : fmt::format("{} are", faults.size()));
  std::set<std::string> told;
  for (const auto& [label, message] : faults) {
    if (told.size() < kMostListed && told.insert(message).second)
      text += fmt::format("\n  with {}: {}", label, message);
  }
  throw InputError("", text);
}

nlohmann::ordered_json summary_in(const std::filesystem::path& folder) {
  return object_in(folder / "summary.json");
}

Outcome read_outcome(const StudyCase& one) {
  const nlohmann::ordered_json noted = object_in(one.folder / kOutcomeFile);
  if (noted.empty()) return {};
  Outcome outcome{noted.at("status"), noted.at("cause"), noted.at("started_from")};
  outcome.summary = summary_in(one.folder);
  outcome.is_final = noted.at("is_final") && !outcome.summary.empty();
  return outcome;
}

void write_outcome(const StudyCase& one, const Outcome& outcome) {
  write_text(one.folder / kOutcomeFile, as_text({{"status", outcome.status},
                                                 {"cause", outcome.cause},
                                                 {"started_from", outcome.started_from},
                                                 {"is_final", outcome.is_final}}));
}

std::string as_text(const nlohmann::ordered_json& json) {
  return json.dump(2, ' ', false, nlohmann::json::error_handler_t::replace) + "\n";
}

}  // namespace cryoflame
