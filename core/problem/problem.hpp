// Everything that defines a flow problem, as plain data.
#pragma once

#include <functional>

#include "core/mesh/mesh.hpp"
#include "core/problem/observable.hpp"
#include "physics/fluxes/reconstruction.hpp"
#include "physics/turbulence/subgrid.hpp"
#include "physics/turbulence/synthetic_turbulence.hpp"

namespace cryoflame {

/// A quantity as a function of position and time.
struct Profile {
  std::function<double(const Point&, double)> function = [](const Point&, double) { return 0.0; };
  std::string origin;  // where it was given, for errors
  bool varies_in_space = false;
  bool varies_in_time = false;

  static Profile constant(double value, const std::string& origin) {
    return {[value](const Point&, double) { return value; }, origin};
  }

  static Profile in_space(const std::function<double(const Point&)>& at,
                          const std::string& origin) {
    return {[at](const Point& point, double) { return at(point); }, origin, true};
  }

  double at(const Point& point, double time = 0.0) const { return function(point, time); }
};

/// The state of the fluid, given by two of p, T and rho.
struct StateProfiles {
  std::optional<Profile> p;
  std::optional<Profile> T;
  std::optional<Profile> rho;
  std::array<Profile, 3> velocity;
  std::array<Profile, scalar::kMost> scalars;  // by slot
  std::string origin;
  /// Interpolated from a run, so the scalars may stray past their bounds.
  bool interpolated = false;
  /// C is the table's largest. With neither T nor rho, T is the table's too.
  bool burnt = false;
  /// Isotropic turbulence is not, since it remembers the last row of cells.
  bool is_thread_safe = true;
  bool is_primed = false;  // it is the program's guess

  /// Whether this flag of `Profile` is set in any of those that an inflow takes.
  bool any(bool Profile::*flag) const {
    const auto has = [flag](const Profile& profile) { return profile.*flag; };
    return (p && has(*p)) || (T && has(*T)) || std::any_of(velocity.begin(), velocity.end(), has) ||
           std::any_of(scalars.begin(), scalars.end(), has);
  }
};

enum class BoundaryType { kPeriodic, kSlipWall, kNoSlipWall, kInflow, kOutlet };

/// What a wall does besides stop the fluid. With no temperature or heat flux, it is adiabatic.
struct WallCondition {
  std::optional<Profile> temperature;
  std::optional<Profile> heat_flux;  // into the fluid [W/m^2]
  /// If it is cooled, `temperature` is the coolant's, and this lies between [m^2 K/W].
  std::optional<Profile> resistance;
  std::optional<Profile> swirl;  // its speed round the axis
  bool is_modelled = false;      // the wall model gives its shear and heat flux

  bool passes_heat() const { return temperature || heat_flux; }
};

/// Through which a fluid cell meets a patch.
struct PatchFace {
  Coordinates cell;
  Point centre;
  Array<double, 3> inward;  // the unit normal
  double area;
  int piece = -1;  // of a port: its place among the walls of the cell's `ControlVolume`
};

/// A part of one side of the mesh, and its condition. Or a port: an inflow on a solid's surface.
struct Patch {
  BoundaryType type = BoundaryType::kSlipWall;
  std::string origin;
  std::string name;               // empty for what a side gives itself
  std::optional<Profile> region;  // with none, it takes the faces that no other patch does
  std::vector<PatchFace> port;    // a port's faces, in the order of their cells

  WallCondition wall;
  Array<double, 3> wall_velocity{};

  StateProfiles inflow;
  bool gives_pressure = false;  // for where it is supersonic; else its `p` only serves to check it
  std::optional<Profile> mass_flow;  // with one, the normal velocity only gives the flux its shape
  bool by_total_pressure = false;    // its p and T are those of the fluid at rest, and it has no u
  std::optional<Turbulence> turbulence;
  Profile intensity;  // of that: the RMS of each component, over the local mean speed
  std::optional<double> eddy_length;  // with the SST model, in place of that turbulence

  double pressure = 0.0;     // of an outlet [Pa]
  double throat_area = 0.0;  // of a nozzle beyond an outlet, which then sets that pressure

  bool non_reflecting = false;
  bool is_fed = false;               // a steady inflow by velocity that gives way to loud ringing
  std::optional<double> relaxation;  // towards the given values, in c over the axis's length

  bool finds_relaxation() const { return non_reflecting && !relaxation; }
  bool is_open() const { return type == BoundaryType::kInflow || type == BoundaryType::kOutlet; }
  bool is_moving() const { return dot(wall_velocity, wall_velocity) > 0.0 || wall.swirl; }
  bool is_unsteady() const {
    return inflow.any(&Profile::varies_in_time) || (mass_flow && mass_flow->varies_in_time);
  }
};

struct Boundary {
  std::vector<Patch> patches{1};
  double sponge = 0.0;  // the depth of the first-order layer beside it [m]
  std::string origin;

  /// Whether it passes no mass and does no work.
  bool is_inert() const {
    return std::none_of(patches.begin(), patches.end(),
                        [](const Patch& patch) { return patch.is_open() || patch.is_moving(); });
  }
};

/// The points at which `inside` is not zero.
struct Solid {
  Profile inside;
  bool no_slip = true;
  WallCondition wall;
  std::string name;
  std::vector<Coordinates> thickened{};  // the cells that it fills only so that it does not leak
  std::vector<Patch> ports{};
};

/// At `time`, the fluid at whose cell centres `where` is not zero burns completely.
struct Ignition {
  double time = 0.0;
  Profile where;
};

/// At `time`, the fluid's pressure rises by `rise`, at constant entropy.
struct Pulse {
  double time = 0.0;
  Profile rise;
};

/// Running means and RMS values.
struct Averaging {
  double start = 0.0;       // s
  std::int64_t steps = 10;  // between samples
  Observables observables;
  std::string origin;
};

/// Asks for the performance of a thrust chamber that lies along x.
struct Chamber {
  std::optional<double> x;  // where its pressure is taken
  double ambient_pressure = 0.0;
  std::optional<double> window;  // over which the summary averages [s]
  std::string origin;
};

/// What pushes all the fluid.
struct BodyForce {
  Array<double, 3> force{};         // N/m^3
  Array<double, 3> gravity{};       // m/s^2
  std::optional<double> mass_flux;  // the fluid's mean rho u, which a further force holds

  bool acts() const { return dot(force, force) + dot(gravity, gravity) > 0.0 || mass_flux; }
};

enum class FluxForm { kDouble, kConservative };
enum class SoundScheme { kExplicit, kSubsteps, kAuto };

struct Problem {
  Mesh mesh;
  std::array<std::array<Boundary, 2>, 3> boundaries;  // by axis, then low and high side
  std::vector<Solid> solids;
  bool has_cut_walls = false;  // or else a cell is wholly what its centre is
  StateProfiles initial;
  std::optional<Ignition> ignition;
  std::optional<Pulse> pulse;
  bool viscous = true;
  BodyForce body_force;
  Subgrid subgrid;
  Profile mixing_length;  // away from walls, by x; zero without that model
  ScalarList scalars;
  FluxForm flux = FluxForm::kConservative;
  SoundScheme sound = SoundScheme::kAuto;
  bool has_pressure_probe = false;
  bool diffuses_by_heun = false;  // even where diffusion is slow enough for Euler's method
  bool conserve_in_flame = true;  // see `Keep::kEnergyInFlame`
  Sensor sensor;
  double cfl = 0.8;
  bool is_steady = false;  // only the steady state is sought, and a step is an iteration
  std::optional<Averaging> averaging;
  std::optional<Chamber> chamber;

  bool may_take_substeps() const { return sound != SoundScheme::kExplicit; }

  /// Whether each cell keeps its pressure beside its energy, and relaxes it. All do but the
  /// paper's.
  bool relaxes_pressure() const { return flux == FluxForm::kConservative || may_take_substeps(); }

  bool is_periodic(int axis) const {
    return boundaries[axis][0].patches.front().type == BoundaryType::kPeriodic;
  }

  /// The body force's part along the periodic axes, or else along those where pressure can hold it.
  BodyForce body_force_along(bool periodic) const {
    BodyForce part = body_force;
    for (int d = 0; d < mesh.dimension; ++d) {
      if (is_periodic(d) != periodic) part.force[d] = part.gravity[d] = 0.0;
    }
    if (!periodic) part.mass_flux.reset();
    return part;
  }

  /// Of the axes along which sound can travel [m].
  double longest_extent() const {
    double longest = 0.0;
    for (const MeshAxis& axis : mesh.axes) {
      if (axis.cells() > 1) longest = std::max(longest, axis.length());
    }
    return longest;
  }

  /// [m]
  double shortest_extent() const {
    double shortest = longest_extent();
    for (const MeshAxis& axis : mesh.axes) {
      if (axis.cells() > 1) shortest = std::min(shortest, axis.length());
    }
    return shortest;
  }

  /// Of all the nozzles that lie beyond outlets.
  double throat_area() const {
    double area = 0.0;
    for_each_patch([&](const Patch& patch, int, int) { area += patch.throat_area; });
    return area;
  }

  /// The first that holds the point, or null.
  const Solid* solid_at(const Point& point) const {
    for (const Solid& solid : solids) {
      if (solid.inside.at(point) != 0.0) return &solid;
    }
    return nullptr;
  }

  /// How many cells of a sponge lie between this one and the flow. Negative if it is in none.
  int sponge_depth(const Coordinates& at) const {
    int depth = -1;
    for (int d = 0; d < mesh.dimension; ++d) {
      const MeshAxis& axis = mesh.axes[d];
      const double low = axis.faces.front() + boundaries[d][0].sponge;
      const double high = axis.faces.back() - boundaries[d][1].sponge;
      if (axis.centre(at[d]) < low) depth = std::max(depth, std::abs(axis.cell_at(low) - at[d]));
      if (axis.centre(at[d]) > high) depth = std::max(depth, std::abs(axis.cell_at(high) - at[d]));
    }
    return depth;
  }

  bool is_fluid(const Coordinates& at) const { return solid_at(mesh.centre(at)) == nullptr; }

  bool has_heated_wall() const {
    bool found = false;
    for_each_patch(
        [&](const Patch& patch, int, int) { found = found || patch.wall.passes_heat(); });
    return found || std::any_of(solids.begin(), solids.end(),
                                [](const Solid& solid) { return solid.wall.passes_heat(); });
  }

  bool has_ports() const {
    return std::any_of(solids.begin(), solids.end(),
                       [](const Solid& solid) { return !solid.ports.empty(); });
  }

  template <class Visit>
  void for_each_port(const Visit& visit) const {
    for (const Solid& solid : solids) {
      for (const Patch& port : solid.ports) visit(port);
    }
  }

  /// Calls `visit(patch)` on the sides' patches, and then on the ports.
  template <class Visit>
  void for_each_patch_and_port(const Visit& visit) const {
    for_each_patch([&](const Patch& patch, int, int) { visit(patch); });
    for_each_port(visit);
  }

  /// Calls `visit(patch, axis, side)` on each of the sides'.
  template <class Visit>
  void for_each_patch(const Visit& visit) const {
    for (int axis = 0; axis < mesh.dimension; ++axis) {
      for (const int side : {0, 1}) {
        for (const Patch& patch : boundaries[axis][side].patches) visit(patch, axis, side);
      }
    }
  }
};

}  // namespace cryoflame
