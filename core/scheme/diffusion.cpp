#include "core/scheme/diffusion.hpp"

#include "core/scheme/diffusive_faces.hpp"
#include "core/scheme/heun_targets.hpp"

namespace cryoflame {
namespace {

/// Cells near a solid are passed through with no change.
template <class Eq, bool Predicting>
struct OpenCells : PlainKernel {
  using Repeatable = std::bool_constant<Predicting>;
  using Faces = DiffusiveFaces<Eq, false>;
  Faces faces;
  HeunTargets to;

  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    return to.dt * ((faces.slopes.kinds[cell.index] & cell_kind::kNearSolid) == 0 ? 1 : 0);
  }

  void prefetch(const Cell& cell) const {
    const Index c = cell.index;
    const Index leading = c + faces.slopes.grid.template stride<Eq::kDim - 1>();
    faces.slopes.state.template prefetch<Eq>(leading);
    for (int n = PropertyArrays::kMu; n < PropertyArrays::variables(Eq::kScalars); ++n)
      prefetch_values(faces.properties.field(n)[leading]);
    to.half.template prefetch<Eq>(c);
    if (Predicting) to.full.template prefetch<Eq>(c);
  }

  /// With a GPU's stored fluxes.
  template <class Fluxes>
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Fluxes& fluxes) const {
    return update(cell, locate(cell), fluxes);
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double dt) const {
    return update(cell, dt, faces);
  }

  template <class Fluxes>
  KOKKOS_INLINE_FUNCTION double update(const Cell& cell, double dt, const Fluxes& fluxes) const {
    Conserved<Eq> rate = faces.rate(WholeCell<Eq::kDim>{faces.slopes.grid, cell}, fluxes);
    FlowState<Eq> start = (Predicting ? faces.slopes.state : to.half).template load<Eq>(cell.index);
    advance<Eq>(cell.index, start, to.half, 0.5 * dt, rate);
    if constexpr (Predicting) advance<Eq>(cell.index, start, to.full, dt, rate);
    return 0.0;
  }
};

/// Adds the change that `OpenCells` left out, but for cut cells, and what the walls give.
template <class Eq>
struct WallCells {
  DiffusiveFaces<Eq, true> faces;
  WallAction walls;
  HeunTargets to;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, Tally<2>& power) const {
    const WallCell& own = walls.cells[n];
    Conserved<Eq> rate = walls.rate<Eq>(own, power);
    if (faces.slopes.is_beside_wall(own.cell) &&
        cell_kind::is_whole(faces.slopes.kinds[own.cell.index]))
      rate.add(1.0, faces.rate(WholeCell<Eq::kDim>{faces.slopes.grid, own.cell}, faces));
    to.add<Eq>(own.cell.index, rate);
  }
};

template <class Eq>
struct DiffuseCutCell {
  DiffusiveFaces<Eq, true> faces;
  HeunTargets to;

  KOKKOS_INLINE_FUNCTION void operator()(const CutVolume& volume, NoTally& /*tally*/) const {
    to.add<Eq>(volume.cell.index, faces.rate(volume, faces));
  }
};

template <bool Predicting>
DiffusiveInflux diffuse(const Domain& domain, const StateArrays& input,
                        const PropertyArrays& properties, const HeunTargets& targets) {
  static const std::string open = "diffusion";
  static const std::string walls = "diffusion: wall cells";
  static const std::string in_cut_cells = "cut cells: diffusion";
  const Block& block = domain.block();
  const auto with_walls = [&](auto equations) {
    return diffusive_faces<decltype(equations), true>(domain, input, properties);
  };
  FieldList<double> inputs = all_fields(input);
  for (int n = PropertyArrays::kMu; n < properties.count; ++n) inputs.add(properties.field(n));

  DiffusiveInflux influx = block.with_equations([&](auto equations) {
    using Eq = decltype(equations);
    const OpenCells<Eq, Predicting> open_cells{
        {}, diffusive_faces<Eq, false>(domain, input, properties), targets};
    domain.with_ghosts(kDiffusionReach, inputs, input, properties, [&](const auto& boxes) {
      sweep_cheap_faces(open, block.grid(), boxes, open_cells);
    });
    const WallCells<Eq> wall_cells{
        with_walls(equations),
        domain.walls().action(domain.wall_physics(input, properties), Predicting), targets};
    const auto [power, entering] =
        launch_both(job<Tally<2>>(walls, domain.walls().cell_count(), wall_cells),
                    influx_job<Eq::kDim>(domain, wall_cells.faces));
    DiffusiveInflux found{Influx::of(entering), power[WallAction::kHeat]};
    found.total.energy += power[WallAction::kHeat] + power[WallAction::kWork];
    return found;
  });
  if (const CutCells* cut = domain.cut_cells()) {
    cut->for_each<NoTally>(in_cut_cells, [&](auto equations) {
      return DiffuseCutCell<decltype(equations)>{with_walls(equations), targets};
    });
  }
  return influx;
}

}  // namespace

DiffusiveInflux predict_diffusion(const Domain& domain, const StateArrays& start,
                                  const PropertyArrays& properties, double dt,
                                  const StateArrays& half, const StateArrays& full) {
  return diffuse<true>(domain, start, properties, {half, full, dt, true});
}

DiffusiveInflux correct_diffusion(const Domain& domain, const StateArrays& full,
                                  const PropertyArrays& properties, double dt,
                                  const StateArrays& half) {
  return diffuse<false>(domain, full, properties, {half, full, dt, false});
}

}  // namespace cryoflame
