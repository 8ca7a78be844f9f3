// A sweep advances every cell by the hybrid scheme. A second pass mends the few that fail the
// entropy test, and their neighbours, by exchanging the fluxes they used for first-order ones.
#include "core/scheme/convection.hpp"

#include "core/scheme/flux_correction.hpp"
#include "core/scheme/stage_update.hpp"

namespace cryoflame {
namespace {

/// Counts the flagged faces.
template <class Eq>
struct HybridFaces : StageUpdate<Eq>, PlainKernel {
  using Result = Tally<1>;
  using Faces = ConvectiveFaces<Eq, RiemannFlux>;
  using Mends = std::true_type;
  using PassesSolids = std::true_type;
  using HasOption = std::true_type;

  template <int Pass>
  void prefetch(Index c) const {
    this->faces.template prefetch<Pass>(this->base, this->result, c);
  }

  bool takes_option() const { return this->conserves; }

  /// Returns the cell's status, plus its flagged low faces in units of `kEnd`.
  template <class Fluxes>
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Fluxes& fluxes,
                                        NoTally /*located*/) const {
    double marks = 0.0;
    FlowState<Eq> updated =
        this->advance(WholeCell<Eq::kDim>{this->faces.grid, cell}, fluxes, marks);
    return marks + this->template verdict<false>(cell.index, updated);
  }

  KOKKOS_INLINE_FUNCTION static bool is_rare(double outcome) { return outcome > 0.0; }

  KOKKOS_INLINE_FUNCTION bool mend(const Cell& cell, double outcome, Result& flagged_faces) const {
    const Index c = cell.index;
    int bits = static_cast<int>(outcome);
    const int flagged = bits / cell_status::kEnd;
    if ((this->faces.kinds[c] & cell_kind::kNearSolid) != 0) {
      if (this->faces.is_solid(c)) {
        pass(cell);
        return false;
      }
      bits = (bits & cell_status::kAtRisk) |
             static_cast<int>(this->template verdict<true>(c, this->result.template load<Eq>(c)));
    }
    if (flagged != 0) flagged_faces.add(0, flagged);
    this->record(WholeCell<Eq::kDim>{this->faces.grid, cell}, bits);
    return false;
  }

  KOKKOS_INLINE_FUNCTION void note(const Cell& cell, double /*outcome*/, Result& /*tally*/) const {
    this->status[cell.index] = static_cast<std::uint8_t>(this->forced);
  }

  KOKKOS_INLINE_FUNCTION void pass(const Cell& cell) const {
    this->result.store(cell.index, this->faces.load(cell.index));
    this->status[cell.index] = 0;
  }
};

/// Replaces what the sweep left in a cut cell.
template <class Eq>
struct ConvectCutCell {
  StageUpdate<Eq> update;

  KOKKOS_INLINE_FUNCTION void operator()(const CutVolume& volume, NoTally& /*tally*/) const {
    const Index c = volume.cell.index;
    double marks = 0.0;
    const FlowState<Eq> updated = update.advance(volume, update.faces, marks);
    update.record(volume, static_cast<int>(marks + update.template verdict<true>(c, updated)));
  }
};

}  // namespace

StageReport convect(const Domain& domain, const Stage& stage, const PropertyArrays& properties,
                    std::uint8_t* status) {
  static const std::string hybrid = "convection: fluxes";
  static const std::string in_cut_cells = "cut cells: convection";
  static const std::string correction = "convection: entropy correction";
  const Block& block = domain.block();
  const auto update = [&](auto equations) {
    return stage_update<decltype(equations)>(domain, stage, properties, status);
  };
  FieldList<double> inputs = all_fields(stage.input);
  inputs.add(properties.field(PropertyArrays::kGammaStar));

  Later flagged;
  domain.with_ghosts(kConvectionReach, inputs, stage.input, properties, [&](const auto& boxes) {
    flagged += block.with_equations([&](auto equations) {
      return sweep_faces(hybrid, block.grid(), boxes,
                         HybridFaces<decltype(equations)>{update(equations), {}})[0];
    });
  });
  if (const CutCells* cut = domain.cut_cells()) {
    cut->gather_flow(CutCells::kStage, stage.input, properties.field(PropertyArrays::kGammaStar),
                     nullptr);
    cut->for_each<NoTally>(in_cut_cells, [&](auto equations) {
      return ConvectCutCell<decltype(equations)>{update(equations)};
    });
  }
  domain.share_flags(status);
  const Corrections done = correct_fluxes(correction, in_cut_cells, domain, update);
  return {flagged, done.cells, done.influx};
}

}  // namespace cryoflame
