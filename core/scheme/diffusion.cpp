#include "core/scheme/diffusion.hpp"

#include "core/scheme/diffusive_faces.hpp"

namespace cryoflame {
namespace {

/// `to` = `state` + dt rate, in one cell. Density does not change.
template <class Eq>
KOKKOS_INLINE_FUNCTION void advance(Index c, FlowState<Eq::kDim> state, const StateArrays& to,
                                    double dt, const Conserved<Eq::kDim>& rate) {
  const double volume = 1.0 / state.rho;
  state.rho_Z += dt * rate.rho_Z;
  state.rho_C += dt * rate.rho_C;
  state.rho_Zvar += dt * rate.rho_Zvar;
  state.rho_e += dt * (rate.rho_e + rate.mechanical);
  for (int d = 0; d < Eq::kDim; ++d) {
    const double impulse = dt * rate.momentum[d];
    state.rho_e -= impulse * (state.u[d] + 0.5 * impulse * volume);  // the gain in kinetic energy
    state.u[d] += impulse * volume;
  }
  to.store_all_but_p<Eq>(c, state);
}

struct Targets {
  StateArrays half;
  StateArrays full;
  double dt;
};

/// Cells near a solid are passed through with no change.
template <class Eq, bool Predicting>
struct OpenCells : PlainKernel {
  using Repeatable = std::bool_constant<Predicting>;
  DiffusiveFaces<Eq, false> faces;
  Targets to;

  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    return to.dt * ((faces.slopes.kinds[cell.index] & cell_kind::kNearSolid) == 0 ? 1 : 0);
  }

  void prefetch(Index c) const {
    const Index leading = c + faces.slopes.grid.template stride<Eq::kDim - 1>();
    faces.slopes.state.template prefetch<Eq>(leading);
    for (int n = PropertyArrays::kMu; n < PropertyArrays::variables(Eq::kVariance); ++n)
      prefetch_value(faces.properties.field(n)[leading]);
    to.half.template prefetch<Eq>(c);
    if (Predicting) to.full.template prefetch<Eq>(c);
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double dt) const {
    const Conserved<Eq::kDim> rate = faces.rate(cell);
    FlowState<Eq::kDim> start =
        (Predicting ? faces.slopes.state : to.half).template load<Eq>(cell.index);
    advance<Eq>(cell.index, start, to.half, 0.5 * dt, rate);
    if constexpr (Predicting) advance<Eq>(cell.index, start, to.full, dt, rate);
    return 0.0;
  }
};

/// Adds the change that `OpenCells` left out.
template <class Eq>
struct WallCells {
  using Result = NoTally;
  DiffusiveFaces<Eq, true> faces;
  Targets to;
  bool predicting;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return faces.slopes.is_beside_wall(cell);
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    const Conserved<Eq::kDim> rate = faces.rate(cell);
    advance<Eq>(cell.index, to.half.load<Eq>(cell.index), to.half, 0.5 * to.dt, rate);
    if (predicting) advance<Eq>(cell.index, to.full.load<Eq>(cell.index), to.full, to.dt, rate);
  }
};

template <bool Predicting>
DiffusiveInflux diffuse(Domain& domain, const StateArrays& input, const PropertyArrays& properties,
                        const Targets& targets) {
  static const std::string open = "diffusion";
  static const std::string walls = "diffusion: wall cells";
  const Block& block = domain.block();
  const Grid& grid = block.grid();
  const std::uint8_t* kinds = block.kinds().device.data();
  const Subgrid& subgrid = block.problem().subgrid;

  FieldList<double> inputs = all_fields(input);
  for (int n = PropertyArrays::kMu; n < properties.count; ++n) inputs.add(properties.field(n));

  Amounts influx = block.with_equations([&](auto equations) {
    using Eq = decltype(equations);
    const OpenCells<Eq, Predicting> open_cells{
        {}, {{grid, input, kinds}, properties, subgrid}, targets};
    const WallCells<Eq> wall_cells{
        {{grid, input, kinds}, properties, subgrid}, targets, Predicting};
    domain.with_ghosts(kDiffusionReach, inputs, input, properties, [&](const Box& box) {
      sweep(open, grid, box, open_cells);
      if (block.has_solids()) visit_marked(walls, grid, box, wall_cells);
    });
    return boundary_influx<Eq::kDim>(block, wall_cells.faces);
  });
  const double wall_heat =
      domain.isothermal_walls().heat(input, properties, {targets.half, 0.5 * targets.dt},
                                     {targets.full, Predicting ? targets.dt : 0.0});
  influx.add(Amounts::kEnergy, wall_heat);
  return {influx, wall_heat};
}

}  // namespace

DiffusiveInflux predict_diffusion(Domain& domain, const StateArrays& start,
                                  const PropertyArrays& properties, double dt,
                                  const StateArrays& half, const StateArrays& full) {
  return diffuse<true>(domain, start, properties, {half, full, dt});
}

DiffusiveInflux correct_diffusion(Domain& domain, const StateArrays& full,
                                  const PropertyArrays& properties, double dt,
                                  const StateArrays& half) {
  return diffuse<false>(domain, full, properties, {half, full, dt});
}

}  // namespace cryoflame
