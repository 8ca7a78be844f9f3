#include "io/case/case.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "io/case/problem_reader.hpp"
#include "io/case/time_reader.hpp"
#include "io/fluid/stored_fluid.hpp"
#include "io/mechanism/mechanism_reader.hpp"
#include "io/text/overrides.hpp"
#include "io/text/text_file.hpp"
#include "io/text/yaml.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

FlowCase read_flow(const Node& root, const FluidCase& fluid, Values& values, CaseFiles& files) {
  FlowCase flow{read_problem(root, fluid, values, files),
                {},
                {},
                {},
                root["mesh"].origin,
                fluid.fit.heat_loss};
  const Mechanism& mechanism = fluid.spec.mechanism;
  if (const Node* from = find_key(root, "initial.from"))
    flow.earlier_run = {files.path(*from), from->origin};
  flow.schedule = read_time(root, values, flow.problem);
  flow.outputs = read_outputs(root, flow.problem, mechanism, values);
  for (const PointMonitor& probe : flow.outputs.probes)
    flow.problem.has_pressure_probe |= has_observable(probe.observables, "p");
  if (const Node* output = root.find("output"))
    flow.schedule.fields = read_cadence(*output, values);
  if (const Node* statistics = root.find("statistics")) {
    flow.problem.averaging = read_averaging(*statistics, flow.problem, mechanism, values);
  }
  if (const Node* checkpoint = root.find("checkpoint")) {
    checkpoint->allow_only({"interval", "steps"});
    flow.schedule.checkpoints = read_cadence(*checkpoint, values);
  }
  return flow;
}

/// A parameter that an override brought in and nothing uses is a misspelt one.
void check_new_parameters(const Node& original, const Node& parameters, const Values& values) {
  std::vector<std::string_view> declared;
  if (const Node* before = original.find("parameters")) {
    for (const Node& entry : before->entries()) declared.push_back(entry.key);
  }
  for (const Node& entry : parameters.entries()) {
    if (values.has_used(entry.key) || std::count(declared.begin(), declared.end(), entry.key) > 0)
      continue;
    entry.refuse("the case does not use this parameter; " + suggestion(entry.key, declared));
  }
}

std::string resolved_text(Node root, const std::filesystem::path& folder) {
  const auto make_absolute = [&](const char* section, const char* key) {
    const Node* path = root.find(section) != nullptr ? root[section].find(key) : nullptr;
    if (path == nullptr || is_built_in_mechanism(path->scalar)) return;
    const std::filesystem::path absolute = std::filesystem::absolute(folder / path->scalar);
    apply_override(root, fmt::format("{}.{}={}", section, key, absolute.string()));
  };
  for (const char* key : {"mechanism", "thermo", "transport", "critical_data"})
    make_absolute("fluid", key);
  make_absolute("table", "flamemaster");
  make_absolute("table", "file");
  return emit_yaml(root);
}

}  // namespace

const FlowCase& Case::required_flow() const {
  if (!flow) throw InputError(origin, "the key `mesh` is missing, so there is no flow to run");
  return *flow;
}

Case parse_case(const std::string& text, const std::filesystem::path& file,
                const std::vector<std::string>& overrides) {
  const std::vector<std::string_view> flow_keys = {
      "mesh",     "solids", "boundaries", "initial",    "ignition", "flow",
      "numerics", "time",   "output",     "checkpoint", "history",  "probes",
      "lines",    "slices", "statistics", "chamber",    "pulse"};
  const Node original = parse_yaml(text, file.string());
  Node root = original;
  for (const std::string& assignment : overrides) apply_override(root, assignment);
  std::vector<std::string_view> keys = {"parameters", "fluid", "table"};
  keys.insert(keys.end(), flow_keys.begin(), flow_keys.end());
  root.allow_only(keys);

  Values values;
  const Node* parameters = root.find("parameters");
  if (parameters != nullptr) values.define_parameters(*parameters);
  Case result{read_fluid(root, file.parent_path(), values), {}, root.origin, {}};
  CaseFiles files(file.parent_path(), result.fluid.warnings);
  if (std::any_of(flow_keys.begin(), flow_keys.end(),
                  [&](auto key) { return root.find(key) != nullptr; })) {
    result.flow = read_flow(root, result.fluid, values, files);
  }
  if (parameters != nullptr) check_new_parameters(original, *parameters, values);
  files.make_paths_absolute(root);
  result.resolved = resolved_text(root, file.parent_path());
  return result;
}

Case read_case(const std::filesystem::path& file, const std::vector<std::string>& overrides) {
  return parse_case(read_text(file, ""), file, overrides);
}

Case read_case_to_go_on(const std::filesystem::path& file, std::vector<std::string> overrides,
                        const std::vector<std::filesystem::path>& checkpoints,
                        const Communicator& ranks) {
  const std::string text = read_text(file, "");
  Node root = parse_yaml(text, file.string());
  for (const std::string& assignment : overrides) apply_override(root, assignment);
  StoredFluid stored;
  ranks.on_root([&] { stored = stored_fluid(root, file.parent_path(), checkpoints); });
  ranks.broadcast(stored.keys);
  ranks.broadcast(stored.has_stepped_walls);
  ranks.broadcast(stored.has_double_flux);
  if (stored.has_double_flux && find_key(root, "numerics.flux") == nullptr)
    stored.keys.emplace_back("numerics.flux=double");
  ranks.broadcast(stored.diffuses_by_heun);
  if (stored.diffuses_by_heun && find_key(root, "numerics.diffusion") == nullptr)
    stored.keys.emplace_back("numerics.diffusion=heun");
  overrides.insert(overrides.end(), stored.keys.begin(), stored.keys.end());
  Case result = parse_case(text, file, overrides);
  if (stored.has_stepped_walls && result.flow && result.flow->problem.has_cut_walls &&
      find_key(root, "mesh.walls") == nullptr) {
    overrides.push_back(stored.keys.emplace_back("mesh.walls=stepped"));
    result = parse_case(text, file, overrides);
  }
  ranks.on_root([&] {
    if (const auto difference = difference_from(stored.record, result.fluid))
      throw InputError(stored.file, "its table does not match the case's: " + *difference);
  });
  if (!stored.keys.empty()) {
    result.fluid.warnings.add(
        stored.file, fmt::format("this run keeps the models that it was made with: `{}`. Those are "
                                 "not the defaults, which take a new start",
                                 fmt::join(stored.keys, "`, `")));
  }
  if (!checkpoints.empty() && !stored.file.empty() && stored.record.empty()) {
    result.fluid.warnings.add(stored.file,
                              "its format does not record the streams, and its run's copy of the "
                              "case is gone, so they are taken to be this case's");
  }
  return result;
}

}  // namespace cryoflame
