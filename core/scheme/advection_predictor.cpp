#include "core/scheme/advection.hpp"
#include "core/scheme/advective_flux.hpp"

namespace cryoflame {
namespace {

template <class Eq>
struct PredictCells : PlainKernel {
  using Faces = ConvectiveFaces<Eq, AdvectiveFlux<true>>;
  using PassesSolids = std::true_type;

  Faces faces;
  StateArrays base;
  StateArrays result;
  double dt;

  template <class Volume, class Fluxes>
  KOKKOS_INLINE_FUNCTION void advance(const Volume& volume, const Fluxes& fluxes) const {
    constexpr double kLeastDensity = 0.25;  // of the cell's so far
    const Index c = volume.cell.index;
    FlowState<Eq> start = base.load<Eq>(c);
    FlowState<Eq> input = faces.load(c);
    Conserved<Eq> amounts = conserved(start);
    amounts.add(dt * volume.divergence(faces.method.velocity), conserved(input));
    volume.add_inflow(fluxes, dt, amounts, [](const auto&, const auto&) {});

    FlowState<Eq> moved{amounts.mass, {}, amounts.p, amounts.energy, amounts.scalars};
    const double volume_per_mass = 1.0 / amounts.mass;
    for (int d = 0; d < Eq::kDim; ++d) moved.u[d] = amounts.momentum[d] * volume_per_mass;
    // It is only a guess at a later state, and the input is a better guess than an empty cell.
    const bool holds = moved.rho > kLeastDensity * lesser(start.rho, input.rho);
    result.store(c, combined([holds](double a, double b) { return holds ? a : b; }, moved, input));
  }

  template <int Pass>
  void prefetch(Index c) const {
    faces.template prefetch<Pass>(base, result, c);
  }

  template <class Fluxes>
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Fluxes& fluxes,
                                        NoTally /*located*/) const {
    advance(WholeCell<Eq::kDim>{faces.grid, cell}, fluxes);
    return 0.0;
  }

  KOKKOS_INLINE_FUNCTION void pass(const Cell& cell) const {
    result.store(cell.index, base.load<Eq>(cell.index));
  }

  KOKKOS_INLINE_FUNCTION void operator()(const CutVolume& volume, NoTally& /*tally*/) const {
    advance(volume, faces);
  }
};

}  // namespace

void predict_advection(const Domain& domain, const AdvectionStage& stage,
                       const PropertyArrays& properties, const StateArrays& result) {
  static const std::string name = "advection: predictor";
  static const std::string in_cut_cells = "cut cells: predictor";
  const Block& block = domain.block();
  const AdvectiveFlux<true> method{stage.velocity, domain.stream_enthalpies()};
  const auto kernel = [&](auto equations) {
    using Eq = decltype(equations);
    return PredictCells<Eq>{
        {}, convective_faces<Eq>(domain, stage.input, method), stage.base, result, stage.dt};
  };
  domain.with_ghosts(
      kConvectionReach, all_fields(stage.input), stage.input, properties, [&](const auto& boxes) {
        block.with_equations(
            [&](auto equations) { sweep_faces(name, block.grid(), boxes, kernel(equations)); });
      });
  if (const CutCells* cut = domain.cut_cells()) {
    cut->gather_flow(CutCells::kStage, stage.input, nullptr, stage.velocity.data);
    cut->for_each<NoTally>(in_cut_cells, kernel);
  }
}

}  // namespace cryoflame
