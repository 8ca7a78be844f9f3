#include "core/boundaries/isothermal_walls.hpp"

#include "core/loops/kokkos_compat.hpp"
#include "core/problem/given_state.hpp"
#include "core/problem/patches.hpp"

namespace cryoflame {
namespace {

struct WallHeat {
  const HeatedCell* cells;
  CellMixtures mixtures;
  PropertyArrays properties;

  /// Into the fluid [W].
  KOKKOS_INLINE_FUNCTION double rate(const HeatedCell& cell) const {
    const double T = properties.T(cell.index);
    return wall_conductivity(mixtures, cell.index, T, cell.T_wall) * cell.conductance *
           (cell.T_wall - T);
  }
};

struct HeatCells {
  WallHeat walls;
  HeatTarget first;
  HeatTarget second;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, Tally<1>& total) const {
    const HeatedCell& cell = walls.cells[n];
    const double rate = walls.rate(cell);
    first.state.rho_e(cell.index) += first.dt * rate / cell.volume;
    second.state.rho_e(cell.index) += second.dt * rate / cell.volume;
    total.add(0, rate);
  }
};

struct PutHeatFlux {
  WallHeat walls;
  double* field;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const HeatedCell& cell = walls.cells[n];
    field[cell.index] = -walls.rate(cell) / cell.area;
  }
};

/// Of what lies across a face of the fluid cell `at`. Null unless that is an isothermal wall.
const Profile* wall_temperature(const Block& block, const Coordinates& at, int axis, int side) {
  const Problem& problem = block.problem();
  Coordinates across = at;
  across[axis] += 2 * side - 1;
  const std::optional<Profile>* given = nullptr;
  if (block.boundary_layer(axis, side).holds(at)) {
    given = &patch_at(problem, axis, side, block.in_mesh(at)).wall_temperature;
  } else if (block.is_solid(across)) {
    given = &problem.solid_at(block.centre(across))->temperature;
  }
  return given != nullptr && given->has_value() ? &**given : nullptr;
}

}  // namespace

HeatedFace heated_face(const Block& block, const Coordinates& at, int axis, int side) {
  const Profile* temperature = wall_temperature(block, at, axis, side);
  if (temperature == nullptr) return {};
  const Mesh& mesh = block.problem().mesh;
  const Coordinates in_mesh = block.in_mesh(at);
  return {2.0 * mesh.face_area(in_mesh, axis, side) / mesh.axes[axis].width(in_mesh[axis]),
          given_temperature(*temperature, mesh, mesh.face_centre(in_mesh, axis, side))};
}

HeatedCell heated_cell(const Block& block, const Coordinates& at) {
  const Mesh& mesh = block.problem().mesh;
  const Coordinates in_mesh = block.in_mesh(at);
  HeatedCell cell{block.grid().cell(at).index,
                  mesh.face_area(in_mesh, 0, 0) * mesh.axes[0].width(in_mesh[0]), 0.0, 0.0, 0.0};
  for (int axis = 0; axis < block.dimension(); ++axis) {
    for (const int side : {0, 1}) {
      const HeatedFace face = heated_face(block, at, axis, side);
      if (face.conductance == 0.0) continue;
      cell.area += mesh.face_area(in_mesh, axis, side);
      cell.conductance += face.conductance;
      cell.T_wall += face.conductance / cell.conductance * (face.T_wall - cell.T_wall);
    }
  }
  return cell;
}

IsothermalWalls::IsothermalWalls(const Block& block, const FittedTable& table)
    : table_(table.on_device()), has_variance_(block.has_variance()) {
  if (!block.problem().has_isothermal_wall()) return;
  std::vector<HeatedCell> cells;
  for_each_in(block.cells(), [&](const Coordinates& at) {
    if (block.is_solid(at)) return;
    const HeatedCell cell = heated_cell(block, at);
    if (cell.area > 0.0) cells.push_back(cell);
  });
  cells_ = to_device("heated cells", cells);
}

double IsothermalWalls::heat(const StateArrays& state, const PropertyArrays& properties,
                             const HeatTarget& first, const HeatTarget& second) const {
  static const std::string name = "diffusion: isothermal walls";
  const WallHeat walls{cells_.data(), {state, table_, has_variance_}, properties};
  return launch<Tally<1>>(name, static_cast<Index>(cells_.size()),
                          HeatCells{walls, first, second})[0];
}

void IsothermalWalls::put_heat_flux(const StateArrays& state, const PropertyArrays& properties,
                                    double* field) const {
  const WallHeat walls{cells_.data(), {state, table_, has_variance_}, properties};
  launch<NoTally>("output: wall heat flux", static_cast<Index>(cells_.size()),
                  PutHeatFlux{walls, field});
}

}  // namespace cryoflame
