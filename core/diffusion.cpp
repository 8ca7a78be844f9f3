#include "core/diffusion.hpp"

#include "core/diffusive_faces.hpp"

namespace cryoflame {
namespace {

/// `to` = `from` + dt rate, in one cell. Density does not change.
template <int Dim>
KOKKOS_INLINE_FUNCTION void advance(Index c, const StateArrays& from, const StateArrays& to,
                                    double dt, const Conserved<Dim>& rate) {
  FlowState<Dim> state = from.load<Dim>(c);
  const double volume = 1.0 / state.rho;
  state.rho_Z += dt * rate.rho_Z;
  state.rho_C += dt * rate.rho_C;
  state.rho_e += dt * (rate.rho_e + rate.mechanical);
  for (int d = 0; d < Dim; ++d) {
    const double impulse = dt * rate.momentum[d];
    state.rho_e -= impulse * (state.u[d] + 0.5 * impulse * volume);  // the gain in kinetic energy
    state.u[d] += impulse * volume;
  }
  to.store_all_but_p(c, state);
}

struct Targets {
  StateArrays half;
  StateArrays full;
  double dt;
};

/// Cells near a solid are passed through with no change.
template <int Dim, bool Predicting>
struct OpenCells : PlainKernel {
  using Repeatable = std::bool_constant<Predicting>;
  DiffusiveFaces<Dim, false> faces;
  Targets to;

  KOKKOS_INLINE_FUNCTION double locate(const Cell& cell) const {
    return to.dt * ((faces.kinds[cell.index] & cell_kind::kNearSolid) == 0 ? 1 : 0);
  }

  void prefetch(Index c) const {
    const Index leading = c + faces.grid.template stride<Dim - 1>();
    faces.state.template prefetch<Dim>(leading);
    prefetch_value(faces.properties.mu(leading));
    prefetch_value(faces.properties.rho_D(leading));
    to.half.template prefetch<Dim>(c);
    if (Predicting) to.full.template prefetch<Dim>(c);
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, double dt) const {
    const Conserved<Dim> rate = faces.rate(cell);
    advance(cell.index, Predicting ? faces.state : to.half, to.half, 0.5 * dt, rate);
    if constexpr (Predicting) advance(cell.index, faces.state, to.full, dt, rate);
    return 0.0;
  }
};

/// Adds the change that `OpenCells` left out.
template <int Dim>
struct WallCells {
  using Result = NoTally;
  DiffusiveFaces<Dim, true> faces;
  Targets to;
  bool predicting;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return (faces.kinds[cell.index] & (cell_kind::kNearSolid | cell_kind::kSolid)) ==
           cell_kind::kNearSolid;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    const Conserved<Dim> rate = faces.rate(cell);
    advance(cell.index, to.half, to.half, 0.5 * to.dt, rate);
    if (predicting) advance(cell.index, to.full, to.full, to.dt, rate);
  }
};

template <bool Predicting>
Amounts diffuse(Domain& domain, const StateArrays& input, const PropertyArrays& properties,
                const Targets& targets) {
  static const std::string open = "diffusion";
  static const std::string walls = "diffusion: wall cells";
  const Block& block = domain.block();
  const Grid& grid = block.grid();
  const std::uint8_t* kinds = block.kinds().device.data();

  FieldList<double> inputs;
  for (int n = 0; n < StateArrays::variables(block.dimension()); ++n) inputs.add(input.field(n));
  inputs.add(properties.field(PropertyArrays::kMu));
  inputs.add(properties.field(PropertyArrays::kRhoD));

  return with_dimension(block.dimension(), [&](auto dimension) {
    constexpr int kDim = decltype(dimension)::kValue;
    const OpenCells<kDim, Predicting> open_cells{{}, {grid, input, properties, kinds}, targets};
    const WallCells<kDim> wall_cells{{grid, input, properties, kinds}, targets, Predicting};
    domain.with_ghosts(kDiffusionReach, inputs, input, properties, [&](const Region& region) {
      sweep(open, grid, region.box, open_cells);
      if (block.has_solids()) visit_marked(walls, grid, region.box, wall_cells);
    });
    return boundary_influx<kDim>(block, wall_cells.faces);
  });
}

}  // namespace

Amounts predict_diffusion(Domain& domain, const StateArrays& start,
                          const PropertyArrays& properties, double dt, const StateArrays& half,
                          const StateArrays& full) {
  return diffuse<true>(domain, start, properties, {half, full, dt});
}

Amounts correct_diffusion(Domain& domain, const StateArrays& full, const PropertyArrays& properties,
                          double dt, const StateArrays& half) {
  return diffuse<false>(domain, full, properties, {half, full, dt});
}

}  // namespace cryoflame
