// A sweep carries every cell by the hybrid scheme, and finds how much of each flux's departure from
// first order it must do without to stay within bounds. A second pass takes that back, as
// Zalesak's flux correction does (J. Comput. Phys. 31, 1979). All variables are cut alike.
#include "core/substeps/carrying.hpp"

#include "core/substeps/carrier.hpp"
#include "core/substeps/cut_carrying.hpp"

namespace cryoflame {
namespace {

template <class Eq>
struct Carrier {
  static constexpr int kDim = Eq::kDim;
  using Faces = CarriedFaces<Eq, false>;

  Faces faces;
  StateArrays base;
  StateArrays result;
  std::uint8_t* cuts;
  double dt;

  KOKKOS_INLINE_FUNCTION void store(Index c, const Conserved<kDim>& amounts) const {
    result.store<Eq>(c, as_carried(amounts, faces.state.p(c)));
  }

  /// From the base, which keeps every cell within its neighbours' bounds.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION Conserved<kDim> first_order(Index right) const {
    const double U = faces.velocity(Axis, right);
    const Index donor = U < 0.0 ? right : right - faces.grid.template stride<Axis>();
    return carried_amounts<kDim, false>(base.load<Eq>(donor), U);
  }

  /// From 0 to 1. Valid once every cell's is known.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION double cut(Index right) const {
    const int low = cuts[right - faces.grid.template stride<Axis>()];
    const int high = cuts[right];
    return (low > high ? low : high) * (1.0 / kWholeCut);
  }

  /// For the balance of mass and energy.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION MassAndEnergy crossing(const Cell& cell, int side) const {
    const Index right = cell.index + side * faces.grid.template stride<Axis>();
    const Conserved<kDim> high = faces.template hybrid<Axis>(right).flux;
    const Conserved<kDim> low = first_order<Axis>(right);
    const double share = cut<Axis>(right);
    return {high.mass + share * (low.mass - high.mass),
            high.rho_e + share * (low.rho_e - high.rho_e)};
  }
};

/// Counts the flagged faces, and the cells that need a cut.
template <class Eq>
struct CarryCells : Carrier<Eq> {
  using Carrier<Eq>::result;
  using Result = Tally<2>;
  static constexpr int kDim = Eq::kDim;
  TableLookup table;

  template <int Pass>
  void prefetch(Index c) const {
    prefetch_stage<Eq, Pass>(this->faces, this->base, this->result, c);
    if (Pass == kDim) this->faces.velocity.template prefetch<kDim>(this->faces.grid, c);
  }

  /// Returns the cell's cut, plus twice its flagged low faces.
  template <class Fluxes>
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Fluxes& fluxes) const {
    const Grid& grid = this->faces.grid;
    const Index c = cell.index;
    Conserved<kDim> amounts = carried_amounts<kDim, false>(this->base.template load<Eq>(c), 1.0);
    using Bounds = CellBounds<Eq::kVariance>;
    const auto matter = [&](Index at) { return Bounds::of(this->base.template load<Eq>(at)); };
    Bounds bounds(matter(c));
    double flagged = 0.0;
    for_each_axis<kDim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      const Index step = grid.stride<kAxis>();
      CarriedFlux<Eq, false> low = fluxes.template through<kAxis>(0);
      CarriedFlux<Eq, false> high = fluxes.template through<kAxis>(1);
      grid.add_inflow<kAxis>(cell, this->dt, low.flux, high.flux, amounts);
      bounds.add_face(matter(c - step), this->dt * grid.face_area<kDim, kAxis>(cell, 0),
                      this->faces.velocity(kAxis, c), low.flux);
      bounds.add_face(matter(c + step), -this->dt * grid.face_area<kDim, kAxis>(cell, 1),
                      this->faces.velocity(kAxis, c + step), high.flux);
      flagged += low.flagged;
    });
    this->store(c, amounts);
    return 2.0 * flagged + clamped(bounds.cut(), 0.0, 1.0);
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double outcome, Result& counts) const {
    const Index c = cell.index;
    int cut = 0;
    if (outcome > 0.0 && this->faces.is_whole(c)) {
      const int flagged = static_cast<int>(0.5 * outcome);
      counts.add(0, flagged);
      cut = static_cast<int>(std::ceil(kWholeCut * (outcome - 2 * flagged)));
    }
    if (has_overburnt(table, result, c) && this->faces.is_whole(c)) cut = kWholeCut;
    if (cut > 0) counts.add(1, 1.0);
    this->cuts[c] = static_cast<std::uint8_t>(cut);
  }
};

template <class Eq>
struct CutFluxes : Carrier<Eq> {
  using Result = NoTally;
  static constexpr int kDim = Eq::kDim;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return flags_around<kDim>(this->faces.grid, this->cuts, cell.index) != 0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    if (!this->faces.is_whole(cell.index)) return;
    const Grid& grid = this->faces.grid;
    const FlowState<kDim> held = this->result.template load<Eq>(cell.index);
    Conserved<kDim> amounts{held.rho, held.rho_Z, held.rho_C, held.u,
                            0.0,      held.rho_e, 0.0,        held.rho_Zvar};
    for_each_axis<kDim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      CRYOFLAME_KEEP_LOOP
      for (int side = 0; side < 2; ++side) {
        const Index right = cell.index + side * grid.stride<kAxis>();
        const double cut = this->template cut<kAxis>(right);
        if (cut == 0.0) continue;
        Conserved<kDim> change = this->template first_order<kAxis>(right);
        change.add(-1.0, this->faces.template hybrid<kAxis>(right).flux);
        amounts.add((1 - 2 * side) * cut * this->dt * grid.face_area<kDim, kAxis>(cell, side),
                    change);
      }
    });
    this->store(cell.index, amounts);
  }
};

template <class Eq>
Carrier<Eq> carrier(const Domain& domain, const CarriedStage& stage, std::uint8_t* cuts) {
  return {{face_stencils<Eq>(domain, stage.input), stage.velocity},
          stage.base,
          stage.result,
          cuts,
          stage.dt};
}

}  // namespace

StageReport carry(Domain& domain, const CarriedStage& stage, std::uint8_t* cuts) {
  static const std::string hybrid = "carrying: fluxes";
  static const std::string correction = "carrying: correction";
  const Block& block = domain.block();
  return block.with_equations([&](auto equations) {
    using Eq = decltype(equations);
    const Carrier<Eq> common = carrier<Eq>(domain, stage, cuts);
    const Promised<Tally<2>> counts = sweep_faces(
        hybrid, block.grid(), {block.cells()}, CarryCells<Eq>{common, domain.table().on_device()});
    Later limited = counts[1];
    if (domain.cut_cells() != nullptr) limited += carry_cut_cells(domain, stage, cuts);
    domain.fill_ghost_flags(cuts);
    Influx influx = Influx::of(
        launch_both(
            scattered_job(correction, block.grid(), block.cells(), CutFluxes<Eq>{common}),
            influx_job<Eq::kDim>(block, carrier<Equations<Eq::kDim, false>>(domain, stage, cuts)))
            .second);
    if (domain.cut_cells() != nullptr) influx.add_scaled(1.0, limit_cut_cells(domain, stage, cuts));
    // As if each of the explicit scheme's stages had met the same.
    return StageReport{kStagesPerStep * counts[0], kStagesPerStep * limited, influx};
  });
}

}  // namespace cryoflame
