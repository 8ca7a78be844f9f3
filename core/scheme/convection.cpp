// A sweep advances every cell by the hybrid scheme. A second pass mends the few that fail the
// entropy test, and their neighbours, by exchanging the fluxes they used for first-order ones.
#include "core/scheme/convection.hpp"

#include "core/scheme/cut_convection.hpp"
#include "core/scheme/stage_update.hpp"

namespace cryoflame {
namespace {

/// Counts the flagged faces.
template <class Eq>
struct HybridFaces : StageUpdate<Eq> {
  using Result = Tally<1>;
  using Faces = ConvectiveFaces<Eq>;
  static constexpr int kDim = Eq::kDim;

  template <int Pass>
  void prefetch(Index c) const {
    prefetch_stage<Eq, Pass>(this->faces, this->base, this->result, c);
    if (Pass == kDim) prefetch_values(this->faces.properties.gamma_star(c));
  }

  /// Returns the cell's status, plus its flagged low faces in units of `kEnd`.
  template <class Fluxes>
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Fluxes& fluxes) const {
    Conserved<kDim> amounts = this->start(cell);
    double flagged = 0.0;
    for_each_axis<kDim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      FaceFlux<Eq> low = fluxes.template through<kAxis>(0);
      FaceFlux<Eq> high = fluxes.template through<kAxis>(1);
      this->faces.grid.template add_inflow<kAxis>(cell, this->weight * this->dt, low.flux,
                                                  high.flux, amounts);
      flagged += low.flagged;
    });
    return cell_status::kEnd * flagged +
           this->template verdict<false>(cell.index, this->store(cell.index, amounts));
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double outcome,
                                     Result& flagged_faces) const {
    const Index c = cell.index;
    int bits = static_cast<int>(outcome);
    const int flagged = bits / cell_status::kEnd;
    if ((this->faces.kinds[c] & cell_kind::kNearSolid) != 0) {
      if (this->faces.is_solid(c)) {
        this->result.template store<Eq>(c, this->faces.load(c));
        this->status[c] = 0;
        return;
      }
      bits = static_cast<int>(this->template verdict<true>(c, this->result.template load<Eq>(c)));
    }
    if (flagged != 0) flagged_faces.add(0, flagged);
    this->record(c, bits);
  }
};

/// Makes every face of a failed cell first order. Counts those cells.
template <class Eq>
struct CorrectedFaces {
  using Result = Tally<1>;
  static constexpr int kDim = Eq::kDim;
  StageUpdate<Eq> update;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return (flags_around<kDim>(update.faces.grid, update.status, cell.index) &
            cell_status::kRedone) != 0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, Result& failed_cells) const {
    const Index c = cell.index;
    if (!update.faces.is_whole(c)) return;
    // A failed cell starts afresh, since its result may not even be a number.
    const bool failed = (update.status[c] & cell_status::kFailed) != 0;
    const int terms = failed ? 2 : 4;
    Conserved<kDim> amounts =
        failed ? update.start(cell) : conserved(update.result.template load<Eq>(c));
    for_each_axis<kDim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      // Each face's corrected flux is added, and for a neighbour its first flux is taken back.
      CRYOFLAME_KEEP_LOOP
      for (int term = 0; term < terms; ++term) {
        const int side = term % 2;
        const bool adding = term < 2;
        const Index right = update.template face<kAxis>(c, side);
        const int status = update.template face_status<kAxis>(right);
        if ((status & cell_status::kRedone) == 0) continue;
        const double gain = update.weight * update.dt *
                            update.faces.grid.template face_area<kDim, kAxis>(cell, side);
        amounts.add(adding == (side == 0) ? gain : -gain,
                    update.faces.template hybrid<kAxis>(right, adding ? status : 0).flux);
      }
    });
    update.store(c, amounts);
    if (failed) failed_cells.add(0, 1.0);
  }
};

template <class Eq>
StageReport convect_in(Domain& domain, const Stage& stage, const PropertyArrays& properties,
                       std::uint8_t* status) {
  static const std::string hybrid = "convection: fluxes";
  static const std::string correction = "convection: entropy correction";

  const Block& block = domain.block();
  const StageUpdate<Eq> update = stage_update<Eq>(domain, stage, properties, status);
  FieldList<double> inputs = all_fields(stage.input);
  inputs.add(properties.field(PropertyArrays::kGammaStar));

  StageReport report;
  domain.with_ghosts(kConvectionReach, inputs, stage.input, properties, [&](const auto& boxes) {
    report.flagged_faces += sweep_faces(hybrid, block.grid(), boxes, HybridFaces<Eq>{update})[0];
  });
  if (domain.cut_cells() != nullptr) convect_cut_cells(domain, stage, properties, status);
  domain.fill_ghost_flags(status);
  const auto [corrected, entering] = launch_both(
      scattered_job(correction, block.grid(), block.cells(), CorrectedFaces<Eq>{update}),
      influx_job<Eq::kDim>(
          block, stage_update<Equations<Eq::kDim, false>>(domain, stage, properties, status)));
  report.corrected_cells = corrected[0];
  report.influx = Influx::of(entering);
  if (domain.cut_cells() != nullptr)
    report.add(correct_cut_cells(domain, stage, properties, status));
  return report;
}

}  // namespace

StageReport convect(Domain& domain, const Stage& stage, const PropertyArrays& properties,
                    std::uint8_t* status) {
  return domain.block().with_equations([&](auto equations) {
    return convect_in<decltype(equations)>(domain, stage, properties, status);
  });
}

}  // namespace cryoflame
