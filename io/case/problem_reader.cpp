#include "io/case/problem_reader.hpp"

#include "io/case/boundary_reader.hpp"
#include "io/case/geometry_reader.hpp"
#include "io/case/state_reader.hpp"

namespace cryoflame {
namespace {

StateProfiles read_initial(const Node& node, int dimension, Values& values) {
  node.allow_only({"from", "p", "T", "rho", "u", "v", "w", "Z", "Zvar", "C"});
  StateProfiles state = read_state(node, {dimension}, values);
  if (node.find("from") != nullptr) {
    if (state.rho) node["rho"].refuse("beside `from`, the density follows from p and T");
  } else if ((state.p ? 1 : 0) + (state.T ? 1 : 0) + (state.rho ? 1 : 0) != 2) {
    node.refuse("give exactly two of p, T and rho");
  }
  return state;
}

Ignition read_ignition(const Node& node, const Mesh& mesh, Values& values) {
  std::vector<std::string_view> keys = region_keys();
  const bool has_region =
      std::any_of(keys.begin(), keys.end(), [&](auto key) { return node.find(key) != nullptr; });
  keys.emplace_back("time");
  node.allow_only(keys);
  Ignition ignition{
      0.0, has_region ? read_region(node, mesh, values) : Profile::constant(1.0, node.origin)};
  if (const Node* time = node.find("time"))
    ignition.time = values.not_negative(*time, quantity::kTime);
  return ignition;
}

Subgrid read_subgrid(const Node& node, Values& values) {
  Subgrid subgrid;
  subgrid.model = static_cast<SubgridModel>(
      (node.is_scalar() ? node : node["model"]).one_of({"none", "vreman", "smagorinsky"}));
  if (node.is_scalar()) return subgrid;
  node.allow_only({"model", "Cs", "prandtl", "schmidt", "C_chi"});
  const auto number = [&](const char* key, double standard) {
    return node.find(key) != nullptr ? values.positive(node[key], quantity::kNumber) : standard;
  };
  subgrid.Cs = number("Cs", subgrid.Cs);
  subgrid.C_chi = number("C_chi", subgrid.C_chi);
  subgrid.inverse_prandtl = 1.0 / number("prandtl", 1.0 / subgrid.inverse_prandtl);
  subgrid.inverse_schmidt = 1.0 / number("schmidt", 1.0 / subgrid.inverse_schmidt);
  return subgrid;
}

void read_flow_models(const Node& node, Values& values, Problem& problem) {
  node.allow_only({"viscous", "subgrid"});
  if (const Node* viscous = node.find("viscous")) problem.viscous = viscous->flag();
  const Node* subgrid = node.find("subgrid");
  if (subgrid == nullptr) return;
  problem.subgrid = read_subgrid(*subgrid, values);
  if (problem.subgrid.model == SubgridModel::kNone) return;
  if (!problem.viscous) subgrid->refuse("a subgrid model needs `viscous: true`");
  if (problem.mesh.dimension == 1) subgrid->refuse("a subgrid model needs two or three axes");
}

void read_numerics(const Node& node, Values& values, Problem& problem) {
  node.allow_only({"flux", "sound", "conserve_in_flame", "density_sensor", "pressure_sensor"});
  if (const Node* sound = node.find("sound")) {
    problem.sound = static_cast<SoundScheme>(sound->one_of({"explicit", "substeps"}));
  }
  if (const Node* flux = node.find("flux")) {
    problem.flux = static_cast<FluxForm>(flux->one_of({"double", "conservative"}));
  }
  if (const Node* conserve = node.find("conserve_in_flame"))
    problem.conserve_in_flame = conserve->flag();
  if (const Node* limit = node.find("density_sensor")) {
    problem.sensor.density = values.not_negative(*limit, quantity::kNumber);
  }
  if (const Node* limit = node.find("pressure_sensor")) {
    problem.sensor.pressure = values.not_negative(*limit, quantity::kNumber);
  }
}

bool needs_variance(const Problem& problem) {
  bool needed = problem.subgrid.model != SubgridModel::kNone || gives_variance(problem.initial);
  problem.for_each_patch(
      [&](const Patch& patch, int, int) { needed = needed || gives_variance(patch.inflow); });
  return needed;
}

}  // namespace

Problem read_problem(const Node& root, const FluidCase& fluid, Values& values) {
  Problem problem;
  problem.mesh = read_mesh(root["mesh"], values);
  if (const Node* flow = root.find("flow")) read_flow_models(*flow, values, problem);
  if (const Node* solids = root.find("solids"))
    problem.solids = read_solids(*solids, problem, values);
  read_boundaries(root["boundaries"], fluid.spec.pressure, values, problem);
  problem.initial = read_initial(root["initial"], problem.mesh.dimension, values);
  if (const Node* ignition = root.find("ignition")) {
    if (!fluid.spec.reacting) ignition->refuse("the fluid does not react");
    problem.ignition = read_ignition(*ignition, problem.mesh, values);
  }
  if (const Node* numerics = root.find("numerics")) read_numerics(*numerics, values, problem);
  problem.transports_variance = needs_variance(problem);
  return problem;
}

}  // namespace cryoflame
