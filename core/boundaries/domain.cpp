#include "core/boundaries/domain.hpp"

#include "core/problem/wall_distance.hpp"

namespace cryoflame {
namespace {

/// The cells whose stencils reach no other rank's.
Box interior(const Block& block) {
  Box box = block.cells();
  for (int d = 0; d < block.dimension(); ++d) {
    const int depth = d == 0 ? kVectorLength : kGhostLayers;  // rim rows stay a vector long
    if (block.decomposition().is_remote(d, 0)) box.begin[d] += depth;
    if (block.decomposition().is_remote(d, 1)) box.end[d] -= depth;
  }
  return intersection(block.cells(), box);
}

Kokkos::View<double*> find_mixing_lengths(const Block& block) {
  std::vector<double> lengths(block.field_size());
  for_each_in(block.cells(), [&](const Coordinates& at) {
    if (block.is_solid(at)) return;
    const double most = block.problem().mixing_length.at(block.centre(at));
    const double distance = wall_distance(block.problem(), block.in_mesh(at), 2.0 * most / kKarman);
    lengths[block.grid().cell(at).index] = std::min(kKarman * distance, most);
  });
  return to_device("mixing lengths", lengths);
}

Kokkos::View<SideFace*> find_active_faces(const Block& block) {
  std::vector<SideFace> faces;
  for (int axis = 0; axis < block.dimension(); ++axis) {
    for (const int side : {0, 1}) {
      if (block.problem().boundaries[axis][side].is_inert()) continue;
      for_each_in(block.boundary_layer(axis, side), [&](const Coordinates& at) {
        if (!block.is_solid(at))
          faces.push_back({at, axis, side, block.side_area(block.in_mesh(at), axis, side)});
      });
    }
  }
  return to_device("active faces", faces);
}

}  // namespace

Domain::Domain(const Problem& problem, const Table& table, const Communicator& ranks,
               const ParallelOptions& options)
    : table_(table),
      filler_(table.stream(0.0)),
      stream_enthalpies_{filler_.h(), table.stream(1.0).h()},
      scalar_traits_(problem.scalars.traits()),
      block_(problem, options.layout ? *options.layout : choose_layout(problem.mesh, ranks.size()),
             ranks.rank()),
      given_(given_range(problem, table.on_host(), stream_enthalpies_)),
      boundaries_(block_, table, stream_enthalpies_, enthalpy_bounds()),
      walls_(block_),
      interest_(acoustic_interest(problem, given_, std::min(filler_.c(), table.stream(1.0).c()))),
      shifts_("shifts of composition", {nullptr, block_.field_size()},
              table.on_host().equilibria != nullptr ? ShiftArrays::kCount : 0, 0),
      active_faces_(find_active_faces(block_)),
      halos_(block_, ranks, options.halos_through_host),
      interior_{interior(block_)},
      rim_(difference(block_.cells(), interior_.front())) {
  if (problem.subgrid.model == SubgridModel::kMixingLength)
    mixing_lengths_ = find_mixing_lengths(block_);
}

void Domain::connect(const Communicator& ranks, const ParallelOptions& options) {
  if (block_.cut_mesh() != nullptr)
    cut_cells_.emplace(block_, inflows().ports().flows(), ranks, options.halos_through_host);
  seconds_ = timer_.seconds();
}

void Domain::fill_ghost_velocities(const StateArrays& state,
                                   const PropertyArrays& properties) const {
  FieldList<double> list;
  for (int d = 0; d < block_.dimension(); ++d) list.add(state.field(StateArrays::kVelocity + d));
  boundaries_.fill(kFaceNeighbours, list, state, properties, halos_);
  halos_.finish(kFaceNeighbours, list);
}

void Domain::fill_mirrored(const FieldList<double>& fields) const {
  boundaries_.mirror(fields, halos_);
  halos_.finish(kConvectionReach, fields);
}

WallPhysics Domain::wall_physics(const StateArrays& state, const PropertyArrays& properties) const {
  return {mixtures(state), properties,
          cut_cells_ ? cut_cells_->gather_for_diffusion(state, properties).slopes : nullptr,
          block_.dimension(), scalar_traits_.slots.swirl};
}

Kokkos::View<WallExchange*> Domain::measure_walls(const StateArrays& state,
                                                  const PropertyArrays& properties,
                                                  bool resists) const {
  const double* gamma_star = properties.field(PropertyArrays::kGammaStar);
  const Slopes* flow =
      cut_cells_ ? cut_cells_->gather_flow(CutCells::kBase, state, gamma_star, nullptr).slopes
                 : nullptr;
  return walls_.measure(wall_physics(state, properties), flow, resists);
}

}  // namespace cryoflame
