#include "io/case/problem_reader.hpp"

#include <fmt/format.h>

#include "core/problem/ports.hpp"
#include "core/problem/whole_solids.hpp"
#include "io/case/boundary_reader.hpp"
#include "io/case/geometry_reader.hpp"
#include "io/case/state_reader.hpp"
#include "io/case/tracer_reader.hpp"
#include "io/design/priming.hpp"

namespace cryoflame {
namespace {

StateProfiles read_initial(const Node& node, const Problem& problem, Values& values,
                           CaseFiles& files) {
  const Mesh& mesh = problem.mesh;
  node.allow_only({"from", "p", "T", "rho", "u", "v", "w", "Z", "Zvar", "C", "tracers",
                   "turbulence", "k", "omega"});
  StateProfiles state = read_state(node, problem, false, values);
  add_initial_turbulence(node, mesh, values, files, state);
  state.interpolated = node.find("from") != nullptr;
  if (state.interpolated) {
    if (state.rho) node["rho"].refuse("beside `from`, the density follows from p and T");
  } else if ((state.p ? 1 : 0) + (state.T ? 1 : 0) + (state.rho ? 1 : 0) != 2 &&
             !(state.burnt && state.p && !state.rho)) {
    node.refuse("give exactly two of p, T and rho");
  }
  return state;
}

Ignition read_ignition(const Node& node, const Mesh& mesh, Values& values, CaseFiles& files) {
  std::vector<std::string_view> keys = region_keys();
  const bool has_region =
      std::any_of(keys.begin(), keys.end(), [&](auto key) { return node.find(key) != nullptr; });
  keys.emplace_back("time");
  node.allow_only(keys);
  Ignition ignition{0.0, has_region ? read_region(node, mesh, values, files)
                                    : Profile::constant(1.0, node.origin)};
  if (const Node* time = node.find("time"))
    ignition.time = values.not_negative(*time, quantity::kTime);
  return ignition;
}

Pulse read_pulse(const Node& node, const Mesh& mesh, Values& values) {
  node.allow_only({"time", "p", "at", "radius"});
  Pulse pulse{values.not_negative(node["time"], quantity::kTime),
              values.profile(node["p"], quantity::kPressure, {mesh.dimension})};
  if (node.find("at") == nullptr && node.find("radius") == nullptr) {
    if (!pulse.rise.varies_in_space)
      node.refuse("give its place by `at` and `radius`, or make `p` a profile");
    return pulse;
  }
  const Point centre = read_point(node["at"], mesh, values);
  const double radius = values.positive(node["radius"], quantity::kLength);
  const auto bell = [=, peak = pulse.rise](const Point& at) {
    const double distance =
        std::hypot(at[0] - centre[0], at[1] - centre[1], at[2] - centre[2]) / radius;
    return distance < 1.0 ? peak.at(at) * square(std::cos(0.5 * kPi * distance)) : 0.0;
  };
  pulse.rise = Profile::in_space(bell, pulse.rise.origin);
  if (bell(mesh.centre(mesh.cell_at(centre))) == 0.0)
    node["radius"].refuse("it holds no cell's centre");
  return pulse;
}

void read_turbulence_model(const Node& flow, Problem& problem) {
  const Node& node = flow["turbulence"];
  if (node.one_of({"none", "sst"}) == 0) return;
  if (problem.subgrid.model != SubgridModel::kNone)
    node.refuse("it takes the place of `subgrid`; leave that out");
  if (!problem.viscous) node.refuse("it needs `viscous: true`");
  if (problem.mesh.dimension == 1) node.refuse("it needs two or three axes");
  for (const Scalar& tracer : problem.scalars.tracers) {
    if (tracer.name == "k" || tracer.name == "omega")
      flow["tracers"].refuse(
          fmt::format("`{}` is the SST model's; choose another name", tracer.name));
  }
  problem.subgrid = {SubgridModel::kSst};
  problem.subgrid.C_chi = 0.0;  // the model's own rate takes its place
  problem.scalars.has_sst = true;
}

Subgrid read_subgrid(const Node& node, int dimension, Values& values) {
  Subgrid subgrid;
  subgrid.model = static_cast<SubgridModel>(
      (node.is_scalar() ? node : node["model"])
          .one_of({"none", "vreman", "smagorinsky", "mixing-length", "sigma"}));
  const bool has_length = node.is_map() && node.find("length") != nullptr;
  if (has_length != (subgrid.model == SubgridModel::kMixingLength))
    node.refuse("a `length` goes with the model `mixing-length`, and with no other");
  subgrid.adaptive = subgrid.model == SubgridModel::kSigma && dimension == 3;
  if (node.is_scalar()) return subgrid;
  node.allow_only({"model", "Cs", "prandtl", "schmidt", "C_chi", "length", "adaptive"});
  if (const Node* adaptive = node.find("adaptive")) {
    subgrid.adaptive = adaptive->flag();
    if (subgrid.adaptive && (has_length || subgrid.model == SubgridModel::kNone))
      adaptive->refuse("it goes with the models `sigma`, `vreman` and `smagorinsky`");
  }
  const auto number = [&](const char* key, double standard) {
    return node.find(key) != nullptr ? values.positive(node[key], quantity::kNumber) : standard;
  };
  subgrid.Cs = number("Cs", subgrid.Cs);
  subgrid.C_chi = number("C_chi", subgrid.C_chi);
  subgrid.inverse_prandtl = 1.0 / number("prandtl", number("schmidt", kTurbulentPrandtl));
  subgrid.inverse_schmidt = 1.0 / number("schmidt", number("prandtl", kTurbulentPrandtl));
  return subgrid;
}

void read_flow_models(const Node& node, Values& values, CaseFiles& files, Problem& problem) {
  node.allow_only({"viscous", "subgrid", "force", "gravity", "mass_flux", "tracers", "turbulence"});
  if (const Node* tracers = node.find("tracers"))
    problem.scalars.tracers = read_tracers(*tracers, values);
  if (const Node* viscous = node.find("viscous")) problem.viscous = viscous->flag();
  const Node* subgrid = node.find("subgrid");
  if (subgrid == nullptr) return;
  problem.subgrid = read_subgrid(*subgrid, problem.mesh.dimension, values);
  if (problem.subgrid.model == SubgridModel::kNone) return;
  if (!problem.viscous) subgrid->refuse("a subgrid model needs `viscous: true`");
  if (problem.mesh.dimension == 1) subgrid->refuse("a subgrid model needs two or three axes");
  if (problem.subgrid.model == SubgridModel::kSigma && problem.mesh.dimension == 2 &&
      !problem.mesh.axisymmetric) {
    const std::string cause = "the sigma model gives a plane flow no eddy viscosity at all";
    if (problem.subgrid.adaptive) subgrid->refuse(cause + ", and `adaptive` relies on one");
    files.warn(subgrid->origin, cause);
  }
  if (problem.subgrid.model != SubgridModel::kMixingLength) return;
  const Node& length = (*subgrid)["length"];
  problem.mixing_length = values.profile(length, quantity::kLength, {1});
  for (int i = 0; i < problem.mesh.axes[0].cells(); ++i) {
    const double x = problem.mesh.axes[0].centre(i);
    const double value = problem.mixing_length.at({x, 0.0, 0.0});
    if (!(value >= 0.0 && std::isfinite(value)))
      length.refuse(fmt::format("at x = {:g} m it is {:g}, which is no length", x, value));
  }
}

BodyForce read_body_force(const Node& node, const Problem& problem, Values& values) {
  const Mesh& mesh = problem.mesh;
  const auto vector = [&](const char* key, const Quantity& expected) {
    Array<double, 3> result{};
    const Node* list = node.find(key);
    if (list == nullptr) return result;
    if (static_cast<int>(list->items().size()) != mesh.dimension)
      list->refuse(fmt::format("expected a value for each of the mesh's {} axes", mesh.dimension));
    for (int d = 0; d < mesh.dimension; ++d) result[d] = values.number(list->children[d], expected);
    if (mesh.axisymmetric && result[1] != 0.0)
      list->refuse("round an axis, it can only act along x");
    return result;
  };
  BodyForce given{
      vector("force", quantity::kBodyForce), vector("gravity", quantity::kAcceleration), {}};
  if (const Node* flux = node.find("mass_flux")) {
    if (!problem.is_periodic(0)) flux->refuse("it needs a periodic x");
    if (given.force[0] != 0.0)
      flux->refuse("it sets the force along x, which `force` must leave at 0");
    given.mass_flux = values.number(*flux, quantity::kMassFlux);
  }
  return given;
}

Chamber read_chamber(const Node& node, const Problem& problem, Values& values) {
  node.allow_only({"x", "ambient_pressure", "window"});
  const Patch* outlet = nullptr;
  bool has_inflow = problem.has_ports();
  problem.for_each_patch([&](const Patch& patch, int axis, int side) {
    if (patch.type == BoundaryType::kOutlet && axis == 0 && side == 1) outlet = &patch;
    has_inflow = has_inflow || patch.type == BoundaryType::kInflow;
  });
  if (outlet == nullptr || !has_inflow)
    node.refuse("a chamber needs an inflow, and an outlet on `x_max`");
  Chamber chamber{{}, outlet->throat_area > 0.0 ? 0.0 : outlet->pressure, {}, node.origin};
  if (const Node* x = node.find("x")) {
    chamber.x = values.number(*x, quantity::kLength);
    if (!problem.mesh.axes[0].holds(*chamber.x)) x->refuse("it is outside the mesh");
  }
  if (const Node* ambient = node.find("ambient_pressure"))
    chamber.ambient_pressure = values.not_negative(*ambient, quantity::kPressure);
  if (const Node* window = node.find("window"))
    chamber.window = values.not_negative(*window, quantity::kTime);
  return chamber;
}

void read_numerics(const Node& node, Values& values, Problem& problem) {
  node.allow_only(
      {"flux", "sound", "diffusion", "conserve_in_flame", "density_sensor", "pressure_sensor"});
  if (const Node* flux = node.find("flux"))
    problem.flux = static_cast<FluxForm>(flux->one_of({"double", "conservative"}));
  if (problem.flux == FluxForm::kDouble) problem.sound = SoundScheme::kExplicit;
  if (const Node* sound = node.find("sound"))
    problem.sound = static_cast<SoundScheme>(sound->one_of({"explicit", "substeps", "auto"}));
  if (const Node* diffusion = node.find("diffusion"))
    problem.diffuses_by_heun = diffusion->one_of({"auto", "heun"}) == 1;
  if (const Node* conserve = node.find("conserve_in_flame"))
    problem.conserve_in_flame = conserve->flag();
  if (const Node* limit = node.find("density_sensor")) {
    problem.sensor.density = values.not_negative(*limit, quantity::kNumber);
  }
  if (const Node* limit = node.find("pressure_sensor")) {
    problem.sensor.pressure = values.not_negative(*limit, quantity::kNumber);
  }
}

bool has_swirl(const Problem& problem) {
  bool found = gives_swirl(problem.initial);
  problem.for_each_patch_and_port(
      [&](const Patch& patch) { found = found || gives_swirl(patch.inflow) || patch.wall.swirl; });
  for (const Solid& solid : problem.solids) found = found || solid.wall.swirl;
  return found && problem.mesh.axisymmetric;
}

bool needs_variance(const Problem& problem) {
  bool needed = problem.subgrid.model != SubgridModel::kNone || gives_variance(problem.initial);
  problem.for_each_patch_and_port(
      [&](const Patch& patch) { needed = needed || gives_variance(patch.inflow); });
  return needed;
}

}  // namespace

Problem read_problem(const Node& root, const FluidCase& fluid, Values& values, CaseFiles& files) {
  Problem problem;
  read_mesh(root["mesh"], values, problem);
  if (const Node* flow = root.find("flow")) {
    read_flow_models(*flow, values, files, problem);
    if (flow->find("turbulence") != nullptr) read_turbulence_model(*flow, problem);
  }
  if (const Node* solids = root.find("solids")) {
    problem.solids = read_solids(*solids, problem, values, files);
    read_ports(*solids, fluid.spec.pressure, values, files, problem);
  }
  read_boundaries(root["boundaries"], fluid.spec.pressure, values, files, problem);
  if (root["mesh"].find("walls") == nullptr)
    problem.has_cut_walls = problem.mesh.dimension > 1 && !problem.solids.empty();
  wrap_solids(problem);
  thicken_solids(problem);
  place_ports(problem);
  if (const Node* flow = root.find("flow"))
    problem.body_force = read_body_force(*flow, problem, values);
  if (const Node* chamber = root.find("chamber"))
    problem.chamber = read_chamber(*chamber, problem, values);
  const Node* initial = root.find("initial");
  problem.initial = initial != nullptr ? read_initial(*initial, problem, values, files)
                                       : primed_start(problem, fluid.spec, root.origin);
  if (const Node* pulse = root.find("pulse"))
    problem.pulse = read_pulse(*pulse, problem.mesh, values);
  if (const Node* ignition = root.find("ignition")) {
    if (!fluid.spec.reacting) ignition->refuse("the fluid does not react");
    problem.ignition = read_ignition(*ignition, problem.mesh, values, files);
  }
  if (const Node* numerics = root.find("numerics")) read_numerics(*numerics, values, problem);
  problem.scalars.is_filtered = needs_variance(problem);
  problem.scalars.has_swirl = has_swirl(problem);
  if (problem.scalars.passive_count() > scalar::kMost - scalar::kFirstPassive)
    root["flow"]["tracers"].refuse(
        "a case may have four tracers, less two for the SST model and one for swirl");
  return problem;
}

}  // namespace cryoflame
