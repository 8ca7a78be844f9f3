#include "core/scheme/wall_reaction.hpp"

#include "core/problem/patches.hpp"

namespace cryoflame {
namespace {

using Push = WallReaction::Push;

constexpr int kStencilReach = 3;

/// The cells from `low` to `high` along an axis, which count from 0 at the one in hand.
struct FluidRun {
  int low;
  int high;

  /// The cell that `i` is an image of, and -1 if that is reversed.
  std::pair<int, double> image(int i) const {
    double sign = 1.0;
    for (; i < low || i > high; sign = -sign) i = i < low ? 2 * low - 1 - i : 2 * high + 1 - i;
    return {i, sign};
  }
};

template <class Values>
double central(const Values& value, int right) {
  return (7.0 * (value(right - 1) + value(right)) - value(right - 2) - value(right + 1)) / 12.0;
}

/// What the explicit scheme makes of a unit slope of pressure.
double felt_explicitly(const FluidRun& run) {
  const auto p = [&](int i) { return run.image(i).first; };
  return central(p, 1) - central(p, 0);
}

/// In sub-steps, a unit force goes from the cells to the faces, and pressure's answer comes back.
double felt_in_substeps(const FluidRun& run) {
  const auto force = [&](int i) { return run.image(i).second; };
  return central([&](int face) { return central(force, face); }, 1);
}

/// How many cells lie between this one and a wall that mirrors it, if that is within the stencil's
/// reach.
int cells_to_mirror(const Block& block, Coordinates at, int axis, int side) {
  const Problem& problem = block.problem();
  const int cells = problem.mesh.axes[axis].cells();
  for (int n = 0; n < kStencilReach; ++n) {
    Coordinates next = neighbour(at, axis, side);
    if (!problem.is_periodic(axis) && !problem.mesh.cells().holds(next))
      return patch_at(problem, axis, side, at).is_open() ? kStencilReach : n;
    if (block.cut_mesh() != nullptr && block.cut_mesh()->is_cut(at)) break;
    next[axis] = (next[axis] + cells) % cells;
    if (!problem.is_fluid(next)) return n;
    at = next;
  }
  return kStencilReach;
}

/// Where a cut cell's face on the grid takes its pressure, in cells out from that cell's centre.
double place_of_grid_face(const Block& block, const Coordinates& at, int axis, int side) {
  const Problem& problem = block.problem();
  const CutMesh& cut = *block.cut_mesh();
  const Coordinates across = neighbour(at, axis, side);
  const Coordinates behind = neighbour(at, axis, 1 - side);
  const auto is_mirror = [&](const Coordinates& from, int end) {
    return !cut.holds(neighbour(from, axis, end)) &&
           !patch_at(problem, axis, end, cut.wrapped(from)).is_open();
  };
  const bool has_fluid_behind = cut.holds(behind) && cut.is_fluid(behind);
  if (is_mirror(at, side)) return has_fluid_behind ? 1.0 / 6.0 : 0.0;
  if (!cut.holds(across) || (cut.holds(behind) && !has_fluid_behind)) return 0.5;
  const Coordinates beyond = neighbour(across, axis, side);
  const bool ends = is_mirror(across, side) || (cut.holds(beyond) && !cut.is_fluid(beyond));
  return (7.0 - (ends ? 1.0 : 2.0) + (is_mirror(at, 1 - side) ? 0.0 : 1.0)) / 12.0;
}

/// A curved wall has one pressure, so a cut cell too feels other than the slope that holds a force.
WallReaction::Shares cut_cell_shares(const Block& block, const Coordinates& at) {
  const CutMesh& cut = *block.cut_mesh();
  const BodyForce& drive = block.problem().body_force;
  const ControlVolume volume = cut.control_volume(at);
  WallReaction::Shares own{block.grid().cell(block.in_block(at)).index, volume.volume, {}, {}};
  Push& push = own.explicitly;
  const auto add = [&](const Vector& offset, int axis, double outward_area) {
    push.force[axis] += dot(drive.force, offset) * outward_area / volume.volume;
    push.gravity[axis] += dot(drive.gravity, offset) * outward_area / volume.volume;
  };
  const auto add_grid_face = [&](int axis, int side, double area) {
    Vector offset{};
    offset[axis] = place_of_grid_face(block, at, axis, side) * cut.width(at, axis);
    add(offset, axis, area);
  };
  const auto offset_of = [centre = cut.point(at)](const Point& point) {
    return Vector{{point[0] - centre[0], point[1] - centre[1], point[2] - centre[2]}};
  };
  for (const Opening& open : volume.openings) {
    const Coordinates across = neighbour(open.cell, open.axis, open.side);
    if (!cut.holds(across) || cut.host(across) == at) continue;
    if (cut.is_cut(cut.host(across).value())) {
      add(offset_of(open.centre), open.axis, (2 * open.side - 1) * open.area);
    } else {
      add_grid_face(open.axis, open.side, open.area);
    }
  }
  for (int d = 0; d < block.dimension(); ++d) {
    for (const int side : {0, 1}) {
      if (!cut.holds(neighbour(at, d, side))) add_grid_face(d, side, block.side_area(at, d, side));
    }
    for (const WallPiece& wall : volume.walls) add(offset_of(wall.centre), d, wall.area[d]);
    push.force[d] -= drive.force[d];
    push.gravity[d] -= drive.gravity[d];
  }
  return own;
}

struct PushFromWalls {
  const WallReaction::Shares* cells;
  StateArrays state;
  int dimension;
  double dt;
  bool in_substeps;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, Tally<1>& work) const {
    const WallReaction::Shares& own = cells[n];
    const double rho = state.rho(own.cell);
    const Push& push = in_substeps ? own.in_substeps : own.explicitly;
    for (int d = 0; d < dimension; ++d) {
      const double gain = dt * (push.force[d] / rho + push.gravity[d]);
      work.add(0, own.volume * rho * gain * (state.u(d, own.cell) + 0.5 * gain));
      state.u(d, own.cell) += gain;
    }
  }
};

}  // namespace

WallReaction::WallReaction(const Block& block) : problem_(block.problem()) {
  const BodyForce& drive = problem_.body_force;
  std::vector<Shares> cells;
  for_each_in(drive.acts() ? block.cells() : Box{}, [&](const Coordinates& at) {
    if (block.is_solid(at)) return;
    const Coordinates in_mesh = block.in_mesh(at);
    if (block.is_cut(at)) {
      if (problem_.body_force_along(false).acts()) cells.push_back(cut_cell_shares(block, in_mesh));
      return;
    }
    Shares own{block.grid().cell(at).index, block.volume(in_mesh), {}, {}};
    bool is_pushed = false;
    for (int d = 0; d < block.dimension(); ++d) {
      if (drive.force[d] == 0.0 && drive.gravity[d] == 0.0) continue;
      const FluidRun run{-cells_to_mirror(block, in_mesh, d, 0),
                         cells_to_mirror(block, in_mesh, d, 1)};
      const auto give = [&](double felt, Push& push) {
        push.force[d] = (felt - 1.0) * drive.force[d];
        push.gravity[d] = (felt - 1.0) * drive.gravity[d];
        is_pushed = is_pushed || std::abs(felt - 1.0) > 1e-6;
      };
      give(felt_explicitly(run), own.explicitly);
      // Along any other axis, sub-steps balance the force themselves.
      if (problem_.is_periodic(d)) give(felt_in_substeps(run), own.in_substeps);
    }
    if (is_pushed) cells.push_back(own);
  });
  cells_ = to_device("wall reactions", cells);
}

Later WallReaction::push(const StateArrays& state, double dt, bool in_substeps) const {
  static const std::string name = "driving";
  const PushFromWalls kernel{cells_.data(), state, problem_.mesh.dimension, dt, in_substeps};
  return launch<Tally<1>>(name, static_cast<Index>(cells_.size()), kernel)[0];
}

}  // namespace cryoflame
