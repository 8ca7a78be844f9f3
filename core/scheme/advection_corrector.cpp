// Flux-corrected transport (Zalesak, J. Comput. Phys. 31, 1979). A sweep advances every cell by the
// hybrid scheme, and finds what share of the antidiffusive fluxes it must do without to stay within
// bounds. A second pass takes that back.
#include "core/problem/run_record.hpp"
#include "core/scheme/advection.hpp"
#include "core/scheme/advective_flux.hpp"
#include "core/scheme/flux_correction.hpp"
#include "core/scheme/flux_limiter.hpp"

namespace cryoflame {
namespace {

// A cell's limiter has two such shares, in 255ths. The flow's acts on all variables alike, so that
// they still belong together. The passive scalars' acts on those alone.
constexpr int kWholeShare = 255;
constexpr int kPassiveUnit = 256;

constexpr double kOnlyBurning = -1.0;  // an outcome: the cell's C needs checking against the table

enum AdvectionCount { kFlaggedFaces, kLimitedCells };

template <class Eq>
struct Corrector {
  static constexpr int kDim = Eq::kDim;
  using Method = AdvectiveFlux<false>;
  using Faces = ConvectiveFaces<Eq, Method>;

  Faces faces;
  StateArrays base;
  ConservedArrays result;
  TableLookup table;
  ProgressFloor allowed_C;
  ScalarTraits traits;
  EnthalpyBounds allowed;
  std::uint16_t* limiters;
  double dt;
  bool conserves;  // the double flux has no bounds on enthalpy

  /// Returns the flow's share, plus twice the flagged low faces, plus 8 times the passive 255ths.
  template <class Volume, class Fluxes>
  KOKKOS_INLINE_FUNCTION double advance(const Volume& volume, const Fluxes& fluxes) const {
    FlowState<Eq> start = base.load<Eq>(volume.cell.index);
    Conserved<Eq> amounts = Method::advected(start, 1.0);
    FlowBounds<Eq> bounds(start);
    HeatBounds<Eq> heat(start, faces.method.streams);
    PassiveBounds<Eq> passive(start, traits);
    double flagged = 0.0;
    volume.add_inflow(fluxes, dt, amounts, [&](const auto& face, const auto& through) {
      FlowState<Eq> across = face.template base_across<Eq>(base);
      const double U = face.velocity(faces.method.velocity);
      bounds.add_face(start, across, dt * face.inward, U, through.flux);
      if (conserves)
        heat.add_face(start, across, dt * face.inward, U, through.flux, faces.method.streams);
      if constexpr (Eq::kHasPassive)
        passive.add_face(start, across, dt * face.inward, U, through.flux, traits);
      if (!Volume::kIsCut && face.side == 0) flagged += through.flagged;
    });
    result.store(volume.cell.index, amounts);
    double share = bounds.share();
    if (conserves) share = greater(share, heat.share(start, allowed, Volume::kIsCut));
    double outcome = 2.0 * flagged + clamped(share, 0.0, 1.0);
    if constexpr (Eq::kHasPassive)
      outcome +=
          8.0 * static_cast<int>(kWholeShare * clamped(passive.share(), 0.0, 1.0) + 0.999999);
    return outcome;
  }

  /// Sets the cell's limiter from that, and counts.
  KOKKOS_INLINE_FUNCTION void record(Index c, double outcome, Tally<2>& counts) const {
    int whole = 0;
    int share = 0;
    if (outcome > 0.0) {
      whole = static_cast<int>(0.5 * outcome);
      share = static_cast<int>(std::ceil(kWholeShare * (outcome - 2 * whole)));
      if (whole % 4 != 0) counts.add(kFlaggedFaces, whole % 4);
    }
    if (has_overburnt(table, result.mass(c), result.scalar(scalar::kZ, c),
                      result.scalar(scalar::kC, c)))
      share = kWholeShare;
    if (share > 0) counts.add(kLimitedCells, 1.0);
    limiters[c] =
        static_cast<std::uint16_t>(share + (Eq::kHasPassive ? whole / 4 * kPassiveUnit : 0));
  }

  template <class Volume>
  KOKKOS_INLINE_FUNCTION bool needs_correction(const Volume& volume) const {
    return volume.flags_around(limiters) != 0;
  }

  void prefetch_around(Index c) const {
    faces.prefetch_stencils(c);
    base.prefetch<Eq>(c);
    result.converted().prefetch<Eq>(c);
  }

  template <class Volume>
  KOKKOS_INLINE_FUNCTION void correct(const Volume& volume, Tally<1>& /*tally*/) const {
    const Index c = volume.cell.index;
    Conserved<Eq> amounts = result.load<Eq>(c);
    volume.for_each_face([&](const auto& face) {
      if ((limiters[c] | face.flag_across(limiters)) != 0)
        amounts.add(dt * face.inward, change(c, face, face.flux(faces).flux));
    });
    result.store(c, amounts);
  }

  template <class Face>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> final_flux(const Face& face) const {
    Conserved<Eq> flux = face.flux(faces).flux;
    flux.add(1.0, change(face.cell.index, face, flux));
    return flux;
  }

  /// What the two cells' limiters add to the `high`-order flux. First order is from the base, which
  /// keeps every cell within its neighbours' bounds.
  template <class Face>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> change(Index c, const Face& face,
                                              const Conserved<Eq>& high) const {
    const int own = limiters[c];
    const int across = face.flag_across(limiters);
    const double share = greater(own % kPassiveUnit, across % kPassiveUnit) * (1.0 / kWholeShare);
    const double U = face.velocity(faces.method.velocity);
    const FlowState<Eq> donor =
        (U < 0.0) == (face.side == 1) ? face.template base_across<Eq>(base) : base.load<Eq>(c);
    Conserved<Eq> difference = Method::advected(donor, U);
    difference.add(-1.0, high);
    Conserved<Eq> sum{};
    sum.add(share, difference);
    const int passive = (own > across ? own : across) / kPassiveUnit;
    const double more = greater(passive * (1.0 / kWholeShare) - share, 0.0);
    for (int n = scalar::kFirstPassive; n < Eq::kScalars; ++n)
      sum.scalars[n] += more * (high.mass * donor.rho_phi[n] / donor.rho - high.scalars[n]);
    return sum;
  }
};

template <class Eq>
struct AdvectCells : Corrector<Eq>, PlainKernel {
  using Result = Tally<2>;
  using Mends = std::true_type;
  using PassesSolids = std::true_type;
  using HasOption = std::true_type;

  bool takes_option() const { return this->conserves; }

  template <int Pass>
  void prefetch(Index c) const {
    this->faces.template prefetch<Pass>(this->base, this->result.converted(), c);
  }

  template <class Fluxes>
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Fluxes& fluxes,
                                        NoTally /*located*/) const {
    const Index c = cell.index;
    const double outcome = this->advance(WholeCell<Eq::kDim>{this->faces.grid, cell}, fluxes);
    const double volume = 1.0 / this->result.mass(c);
    const bool may_overburn =
        is_overburnt(this->result.scalar(scalar::kC, c) * volume,
                     this->allowed_C.at(this->result.scalar(scalar::kZ, c) * volume));
    return both(outcome == 0.0, may_overburn) ? kOnlyBurning : outcome;
  }

  KOKKOS_INLINE_FUNCTION static bool is_rare(double outcome) { return std::fabs(outcome) > 0.0; }

  KOKKOS_INLINE_FUNCTION bool mend(const Cell& cell, double outcome, Result& counts) const {
    if (this->faces.is_whole(cell.index)) {
      this->record(cell.index, outcome, counts);
    } else {
      this->limiters[cell.index] = 0;
    }
    return false;
  }

  KOKKOS_INLINE_FUNCTION void note(const Cell& cell, double /*outcome*/, Result& /*counts*/) const {
    this->limiters[cell.index] = 0;
  }

  KOKKOS_INLINE_FUNCTION void pass(const Cell& cell) const {
    this->result.store(
        cell.index, Corrector<Eq>::Method::advected(this->base.template load<Eq>(cell.index), 1.0));
    this->limiters[cell.index] = 0;
  }

  KOKKOS_INLINE_FUNCTION void operator()(const CutVolume& volume, Result& counts) const {
    this->record(volume.cell.index, this->advance(volume, this->faces), counts);
  }
};

}  // namespace

StageReport correct_advection(const Domain& domain, const AdvectionStage& stage,
                              const ConservedArrays& result, std::uint16_t* limiters) {
  static const std::string hybrid = "advection: corrector";
  static const std::string in_cut_cells = "cut cells: corrector";
  static const std::string correction = "advection: limiter";
  const Block& block = domain.block();
  const AdvectiveFlux<false> method{stage.velocity, domain.stream_enthalpies()};
  const auto update = [&](auto equations) {
    using Eq = decltype(equations);
    return Corrector<Eq>{convective_faces<Eq>(domain, stage.input, method),
                         stage.base,
                         result,
                         domain.table().on_device(),
                         domain.table().progress_floor(),
                         domain.scalar_traits(),
                         domain.enthalpy_bounds(),
                         limiters,
                         stage.dt,
                         block.problem().flux == FluxForm::kConservative};
  };
  const auto kernel = [&](auto equations) {
    return AdvectCells<decltype(equations)>{update(equations), {}};
  };
  const Promised<Tally<2>> counts = block.with_equations([&](auto equations) {
    return sweep_faces(hybrid, block.grid(), {block.cells()}, kernel(equations));
  });
  Later limited = counts[kLimitedCells];
  if (const CutCells* cut = domain.cut_cells()) {
    cut->gather_flow(CutCells::kStage, stage.input, nullptr, stage.velocity.data);
    limited += cut->for_each<Tally<2>>(in_cut_cells, kernel)[kLimitedCells];
  }
  domain.share_flags(limiters);
  const Influx influx = correct_fluxes(correction, in_cut_cells, domain, update).influx;
  // As if each of the explicit scheme's stages had met the same.
  return {kStagesPerStep * counts[kFlaggedFaces], kStagesPerStep * limited, influx};
}

}  // namespace cryoflame
