#include "io/problem_reader.hpp"

#include <fmt/core.h>

#include "io/geometry_reader.hpp"

namespace cryoflame {
namespace {

class ProblemReader {
 public:
  ProblemReader(const FluidCase& fluid, Values& values) : fluid_(fluid), values_(values) {}

  Problem read(const Node& root) {
    problem_.mesh = read_mesh(root["mesh"], values_);
    if (const Node* solids = root.find("solids")) {
      problem_.solids = read_solids(*solids, dimension(), values_);
    }
    read_boundaries(root["boundaries"]);
    read_initial(root["initial"]);
    if (const Node* ignition = root.find("ignition")) read_ignition(*ignition);
    if (const Node* flow = root.find("flow")) {
      flow->allow_only({"viscous"});
      if (const Node* viscous = flow->find("viscous")) problem_.viscous = viscous->flag();
    }
    if (const Node* numerics = root.find("numerics")) read_numerics(*numerics);
    return problem_;
  }

 private:
  int dimension() const { return problem_.mesh.dimension; }

  std::optional<Profile> profile(const Node& node, const char* key, const Quantity& expected) {
    const Node* entry = node.find(key);
    if (entry == nullptr) return std::nullopt;
    return values_.profile(*entry, expected, dimension());
  }

  StateProfiles read_state(const Node& node) {
    StateProfiles state;
    state.origin = node.origin;
    state.p = profile(node, "p", quantity::kPressure);
    state.T = profile(node, "T", quantity::kTemperature);
    state.rho = profile(node, "rho", quantity::kDensity);
    state.Z = profile(node, "Z", quantity::kNumber).value_or(Profile());
    state.C = profile(node, "C", quantity::kNumber).value_or(Profile());
    for (int d = 0; d < 3; ++d) {
      const Node* component = node.find(kVelocityNames[d]);
      if (component == nullptr) continue;
      if (d >= dimension() && values_.number(*component, quantity::kVelocity) != 0.0) {
        refuse_missing_axis(*component, d);
      }
      state.velocity[d] = values_.profile(*component, quantity::kVelocity, dimension());
    }
    const Node* variance = node.find("Zvar");
    if (variance != nullptr && values_.number(*variance, quantity::kNumber) != 0.0) {
      variance->refuse("the solver does not transport the variance, so it must be 0");
    }
    return state;
  }

  void read_initial(const Node& node) {
    node.allow_only({"p", "T", "rho", "u", "v", "w", "Z", "Zvar", "C"});
    const StateProfiles& state = problem_.initial = read_state(node);
    if ((state.p ? 1 : 0) + (state.T ? 1 : 0) + (state.rho ? 1 : 0) != 2) {
      node.refuse("give exactly two of p, T and rho");
    }
  }

  Boundary read_boundary(const Node& node, int axis) {
    // A bare word stands for {type: word}.
    Node details = node;
    if (node.is_scalar()) {
      details = {Node::Kind::kMap, node.key, "", {node}, node.origin};
      details.children[0].key = "type";
    }
    Boundary boundary;
    boundary.type = static_cast<BoundaryType>(
        details["type"].one_of({"periodic", "slip_wall", "no_slip_wall", "inflow", "outlet"}));
    const double pressure = fluid_.spec.pressure;
    if (boundary.type == BoundaryType::kInflow) {
      details.allow_only({"type", "sponge", "T", "u", "v", "w", "Z", "Zvar", "C"});
      details.require({"T", kVelocityNames[axis]});
      boundary.inflow = read_state(details);
      boundary.inflow.p = {[pressure](const Point&) { return pressure; }, node.origin};
    } else if (boundary.type == BoundaryType::kOutlet) {
      details.allow_only({"type", "sponge", "p"});
      const Node* p = details.find("p");
      boundary.pressure = p != nullptr ? values_.positive(*p, quantity::kPressure) : pressure;
    } else {
      details.allow_only({"type", "sponge"});
    }
    if (const Node* sponge = details.find("sponge")) {
      boundary.sponge = values_.not_negative(*sponge, quantity::kLength);
    }
    return boundary;
  }

  void read_boundaries(const Node& node) {
    node.allow_only({"x", "x_min", "x_max", "y", "y_min", "y_max", "z", "z_min", "z_max"});
    for (int d = 0; d < 3; ++d) {
      const Node* both_sides = node.find(kAxisNames[d]);
      for (const int side : {0, 1}) {
        const std::string name = kAxisNames[d] + std::string(side == 0 ? "_min" : "_max");
        const Node* own = node.find(name);
        const Node* given = own != nullptr ? own : both_sides;
        if (d >= dimension() && given == nullptr) continue;
        if (given == nullptr) node.refuse(fmt::format("the boundary `{}` is missing", name));
        if (d >= dimension()) refuse_missing_axis(*given, d);
        if (own != nullptr && both_sides != nullptr) {
          own->refuse(fmt::format("`{}` already gives this boundary", kAxisNames[d]));
        }
        problem_.boundaries[d][side] = read_boundary(*given, d);
        if ((problem_.boundaries[d][side].type == BoundaryType::kPeriodic) !=
            problem_.is_periodic(d)) {
          given->refuse("either both ends of an axis are periodic, or neither");
        }
      }
    }
  }

  void read_ignition(const Node& node) {
    node.allow_only({"time", "box", "where"});
    if (!fluid_.spec.reacting) node.refuse("the fluid does not react");
    Ignition ignition{0.0, {[](const Point&) { return 1.0; }, node.origin}};
    if (const Node* time = node.find("time"))
      ignition.time = values_.not_negative(*time, quantity::kTime);
    if (node.find("box") != nullptr || node.find("where") != nullptr) {
      ignition.where = read_region(node, dimension(), values_);
    }
    problem_.ignition = ignition;
  }

  void read_numerics(const Node& node) {
    node.allow_only({"flux", "conserve_in_flame", "density_sensor", "pressure_sensor"});
    if (const Node* flux = node.find("flux")) {
      problem_.flux = static_cast<FluxForm>(flux->one_of({"double", "conservative"}));
    }
    if (const Node* conserve = node.find("conserve_in_flame")) {
      problem_.conserve_in_flame = conserve->flag();
    }
    if (const Node* limit = node.find("density_sensor")) {
      problem_.sensor.density = values_.not_negative(*limit, quantity::kNumber);
    }
    if (const Node* limit = node.find("pressure_sensor")) {
      problem_.sensor.pressure = values_.not_negative(*limit, quantity::kNumber);
    }
  }

  const FluidCase& fluid_;
  Values& values_;
  Problem problem_;
};

}  // namespace

Problem read_problem(const Node& root, const FluidCase& fluid, Values& values) {
  return ProblemReader(fluid, values).read(root);
}

}  // namespace cryoflame
