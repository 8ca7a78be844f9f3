// Each cell computes the fluxes through all of its own faces. That evaluates every flux twice, but
// stores none. A branch-free sweep serves most cells. Two further passes mend the few faces for
// which it was wrong, by adding the difference between the right flux and the one that was used.
#include "core/convection.hpp"

#include "core/stage_update.hpp"

namespace cryoflame {
namespace {

/// The flux that the sweep uses for every face of a cell.
template <int Axis, int Dim>
KOKKOS_INLINE_FUNCTION FaceFlux<Dim> swept_flux(const ConvectiveFaces<Dim>& faces, Index right,
                                                bool sponge) {
  return sponge ? faces.template upwind<Axis>(right) : faces.template central<Axis>(right);
}

template <int Dim, bool Sponge>
struct AllCells : PlainKernel {
  StageUpdate<Dim> update;

  void prefetch(Index c) const {
    update.faces.state.template prefetch<Dim>(c + kGhostLayers *
                                                      update.faces.grid.template stride<Dim - 1>());
    update.base.template prefetch<Dim>(c);
    update.result.template prefetch<Dim>(c);
    prefetch_value(update.faces.properties.gamma_star(c));
  }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    const Index c = cell.index;
    Conserved<Dim> amounts = update.start(c);
    double flagged = 0.0;
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      FaceFlux<Dim> low = swept_flux<kAxis>(update.faces, c, Sponge);
      FaceFlux<Dim> high =
          swept_flux<kAxis>(update.faces, update.template face<kAxis>(c, 1), Sponge);
      low.flux.add(-1.0, high.flux);
      amounts.add(update.template gain<kAxis>(cell), low.flux);
      flagged += (low.flagged ? double{1 << 2 * kAxis} : 0.0) +
                 (high.flagged ? double{2 << 2 * kAxis} : 0.0);
    });
    return flagged + update.template verdict<false>(c, update.store(c, amounts));
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double status, NoTally& /*tally*/) const {
    update.record(cell.index, static_cast<int>(status));
  }
};

/// Mends the faces that the sensor flags, that feel a solid, or that lie on a sponge's edge.
/// Counts the flagged faces.
template <int Dim>
struct IrregularFaces {
  using Result = Tally<1>;
  StageUpdate<Dim> update;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return ((update.status[cell.index] & cell_status::kFlaggedFaces) |
            (update.faces.kinds[cell.index] & (cell_kind::kNearSolid | cell_kind::kSpongeEdge))) !=
           0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, Result& flagged_faces) const {
    const Index c = cell.index;
    const ConvectiveFaces<Dim>& faces = update.faces;
    if (faces.is_solid(c)) {
      update.result.store(c, faces.load(c));
      update.status[c] = 0;
      return;
    }
    const bool sponge = (faces.kinds[c] & cell_kind::kSponge) != 0;
    Conserved<Dim> amounts = conserved(update.result.template load<Dim>(c));
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      CRYOFLAME_KEEP_LOOP
      for (int side = 0; side < 2; ++side) {
        const Index right = update.template face<kAxis>(c, side);
        if ((update.status[c] >> (2 * kAxis + side) & 1) == 0 &&
            !faces.template feels_solid<kAxis>(right) &&
            faces.template in_sponge<kAxis>(right) == sponge) {
          continue;
        }
        const double gain = (1 - 2 * side) * update.template gain<kAxis>(cell);
        amounts.add(-gain, swept_flux<kAxis>(faces, right, sponge).flux);
        FaceFlux<Dim> wanted = faces.template hybrid<kAxis>(right, false);
        amounts.add(gain, wanted.flux);
        if (wanted.flagged && side == 0) flagged_faces.add(0, 1.0);
      }
    });
    update.record(c, static_cast<int>(update.template verdict<true>(c, update.store(c, amounts))));
  }
};

/// Makes every face of a failed cell first order. Counts those cells.
template <int Dim>
struct CorrectedFaces {
  using Result = Tally<1>;
  StageUpdate<Dim> update;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    const std::uint8_t* own = update.status + cell.index;
    std::uint8_t nearby = *own;
    for_each_axis<Dim>([&](auto axis) {
      const Index step = update.faces.grid.template stride<decltype(axis)::kValue>();
      nearby |= own[-step] | own[step];
    });
    return (nearby & cell_status::kFailed) != 0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, Result& failed_cells) const {
    const Index c = cell.index;
    if (update.faces.is_solid(c)) return;
    // A failed cell starts afresh, since its result may not even be a number.
    const bool failed = (update.status[c] & cell_status::kFailed) != 0;
    const int terms = failed ? 2 : 4;
    Conserved<Dim> amounts =
        failed ? update.start(c) : conserved(update.result.template load<Dim>(c));
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      // Each face's corrected flux is added, and for a neighbour its first flux is taken back.
      CRYOFLAME_KEEP_LOOP
      for (int term = 0; term < terms; ++term) {
        const int side = term % 2;
        const bool adding = term < 2;
        const Index right = update.template face<kAxis>(c, side);
        if (!update.template is_corrected<kAxis>(right)) continue;
        amounts.add((adding == (side == 0) ? 1.0 : -1.0) * update.template gain<kAxis>(cell),
                    update.faces.template hybrid<kAxis>(right, adding).flux);
      }
    });
    update.store(c, amounts);
    if (failed) failed_cells.add(0, 1.0);
  }
};

template <int Dim>
StageReport convect_in(Domain& domain, const Stage& stage, const PropertyArrays& properties,
                       std::uint8_t* status) {
  static const std::string central = "convection: central";
  static const std::string sponge = "convection: sponge";
  static const std::string irregular = "convection: flagged and wall faces";
  static const std::string correction = "convection: entropy correction";

  const Block& block = domain.block();
  const Grid& grid = block.grid();
  const StageUpdate<Dim> update{{grid, stage.input, properties, block.problem().sensor,
                                 domain.stream_enthalpies(), block.kinds().device.data()},
                                stage.base,
                                stage.result,
                                domain.table().on_device(),
                                status,
                                stage.weight,
                                stage.dt};

  FieldList<double> inputs;
  for (int n = 0; n < StateArrays::variables(Dim); ++n) inputs.add(stage.input.field(n));
  // Under the double flux, gamma* does not change after the first stage.
  if (stage.input.data == stage.base.data || block.problem().flux == FluxForm::kConservative) {
    inputs.add(properties.field(PropertyArrays::kGammaStar));
  }

  StageReport report;
  domain.with_ghosts(kConvectionReach, inputs, stage.input, properties, [&](const Region& region) {
    sweep(central, grid, region.outside_sponges, AllCells<Dim, false>{{}, update});
    for (const Box& box : region.sponges) {
      sweep(sponge, grid, box, AllCells<Dim, true>{{}, update});
    }
    report.flagged_faces +=
        visit_marked(irregular, grid, region.box, IrregularFaces<Dim>{update})[0];
  });

  domain.with_ghost_flags(status, [&](const Region& region) {
    report.corrected_cells +=
        visit_marked(correction, grid, region.box, CorrectedFaces<Dim>{update})[0];
  });
  report.influx = boundary_influx<Dim>(block, update);
  return report;
}

}  // namespace

StageReport convect(Domain& domain, const Stage& stage, const PropertyArrays& properties,
                    std::uint8_t* status) {
  return with_dimension(domain.block().dimension(), [&](auto dimension) {
    return convect_in<decltype(dimension)::kValue>(domain, stage, properties, status);
  });
}

}  // namespace cryoflame
