#include "core/scheme/diffusion.hpp"

#include "core/scheme/diffusive_faces.hpp"
#include "core/scheme/heun_targets.hpp"

namespace cryoflame {
namespace {

/// Cells near a solid are passed through with no change.
template <class Eq, bool IsFirst>
struct OpenCells : PlainKernel {
  using Faces = DiffusiveFaces<Eq, false>;
  using PassesSolids = std::true_type;
  using HasOption = std::bool_constant<IsFirst>;

  Faces faces;
  HeunTargets to;

  FieldList<double> in_place() const {
    return IsFirst ? FieldList<double>() : all_fields(to.result);
  }

  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    return to.dt * ((faces.slopes.kinds[cell.index] & cell_kind::kNearSolid) == 0 ? 1 : 0);
  }

  KOKKOS_INLINE_FUNCTION bool takes_option() const { return IsFirst && to.predicting; }

  template <int Pass>
  void prefetch(Index c) const {
    const Index leading = c + faces.slopes.grid.template stride<Eq::kDim - 1>();
    if (Pass == 0) faces.slopes.state.template prefetch<Eq>(leading);
    if (Pass == 1) {
      for (int n = PropertyArrays::kMu; n < PropertyArrays::variables(Eq::kScalars); ++n)
        prefetch_values(faces.properties.field(n)[leading]);
    }
    if (Pass == 1) to.result.template prefetch<Eq>(c);
    if (Pass == 2 && Eq::kDim == 3) faces.slopes.state.template prefetch<Eq>(c);
    if (Pass == Eq::kDim && takes_option()) to.full.template prefetch<Eq>(c);
  }

  KOKKOS_INLINE_FUNCTION void pass(const Cell& cell) const {
    if constexpr (IsFirst) {
      FlowState<Eq> own = faces.slopes.state.template load<Eq>(cell.index);
      to.result.store_all_but_p(cell.index, own);
      if (to.predicting) to.full.store_all_but_p(cell.index, own);
    }
  }

  template <class Fluxes>
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Fluxes& fluxes, double dt) const {
    Conserved<Eq> rate = faces.rate(WholeCell<Eq::kDim>{faces.slopes.grid, cell}, fluxes);
    FlowState<Eq> start = (IsFirst ? faces.slopes.state : to.result).template load<Eq>(cell.index);
    advance<Eq>(cell.index, start, to.result, to.share * dt, rate);
    if (takes_option()) advance<Eq>(cell.index, start, to.full, dt, rate);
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

template <bool IsFirst>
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
    const OpenCells<Eq, IsFirst> open_cells{
        {}, diffusive_faces<Eq, false>(domain, input, properties), targets};
    domain.with_ghosts(kDiffusionReach, inputs, input, properties, [&](const auto& boxes) {
      sweep_cheap_faces(open, block.grid(), boxes, open_cells);
    });
    const WallCells<Eq> wall_cells{
        with_walls(equations),
        domain.walls().action(domain.wall_physics(input, properties), IsFirst), targets};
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

DiffusiveInflux diffuse_once(const Domain& domain, const StateArrays& start,
                             const PropertyArrays& properties, double dt,
                             const StateArrays& result) {
  return diffuse<true>(domain, start, properties, {result, result, dt, 1.0, false});
}

DiffusiveInflux predict_diffusion(const Domain& domain, const StateArrays& start,
                                  const PropertyArrays& properties, double dt,
                                  const StateArrays& half, const StateArrays& full) {
  return diffuse<true>(domain, start, properties, {half, full, dt, 0.5, true});
}

DiffusiveInflux correct_diffusion(const Domain& domain, const StateArrays& full,
                                  const PropertyArrays& properties, double dt,
                                  const StateArrays& half) {
  return diffuse<false>(domain, full, properties, {half, full, dt, 0.5, false});
}

}  // namespace cryoflame
