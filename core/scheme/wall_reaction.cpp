#include "core/scheme/wall_reaction.hpp"

#include "core/problem/patches.hpp"

namespace cryoflame {
namespace {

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

struct PushFromWalls {
  const WallReaction::Shares* cells;
  StateArrays state;
  int dimension;
  Vector impulse;  // per unit volume
  Vector fall;     // [m/s]
  bool in_substeps;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, Tally<1>& work) const {
    const WallReaction::Shares& own = cells[n];
    const double rho = state.rho(own.cell);
    for (int d = 0; d < dimension; ++d) {
      const double gain =
          (in_substeps ? own.in_substeps : own.explicitly)[d] * (impulse[d] / rho + fall[d]);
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
    if (block.is_solid(at) || block.is_cut(at)) return;
    const Coordinates in_mesh = block.in_mesh(at);
    Shares own{block.grid().cell(at).index, block.volume(in_mesh), {}, {}};
    for (int d = 0; d < block.dimension(); ++d) {
      if (drive.force[d] == 0.0 && drive.gravity[d] == 0.0) continue;
      const FluidRun run{-cells_to_mirror(block, in_mesh, d, 0),
                         cells_to_mirror(block, in_mesh, d, 1)};
      own.explicitly[d] = felt_explicitly(run) - 1.0;
      own.in_substeps[d] = felt_in_substeps(run) - 1.0;
    }
    if (dot(own.in_substeps, own.in_substeps) > 1e-12) cells.push_back(own);
  });
  cells_ = to_device("wall reactions", cells);
}

Later WallReaction::push(const StateArrays& state, double dt, bool in_substeps) const {
  static const std::string name = "driving";
  PushFromWalls kernel{cells_.data(), state, problem_.mesh.dimension, {}, {}, in_substeps};
  for (int d = 0; d < 3; ++d) {
    kernel.impulse[d] = dt * problem_.body_force.force[d];
    kernel.fall[d] = dt * problem_.body_force.gravity[d];
  }
  return launch<Tally<1>>(name, static_cast<Index>(cells_.size()), kernel)[0];
}

}  // namespace cryoflame
