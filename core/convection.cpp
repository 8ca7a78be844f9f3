// The kernels of a convective stage.
//
// Each cell computes the fluxes through all of its own faces. That evaluates every flux twice, but
// stores none: arithmetic is cheaper than memory traffic. A branch-free sweep serves most cells,
// and a second pass redoes those that the sensor flags or that lie near a solid or a sponge.
#include "core/convection.hpp"

#include "core/convective_faces.hpp"
#include "physics/admissibility.hpp"

namespace cryoflame {
namespace {

enum class FaceMethod { kCentral, kUpwind, kGeneral };

template <int Dim>
struct StageUpdate {
  ConvectiveFaces<Dim> faces;  // of the stage's input
  StateArrays base;
  StateArrays result;
  TableLookup table;
  std::uint8_t* status;
  double weight;
  double dt;

  /// Beside the `cell_status` bits: the cell has enough C to be overburnt.
  static constexpr int kBurning = 4;

  struct Outcome {
    double status;         // `cell_status` bits, as a double so that vectors keep one width
    double flagged_faces;  // on the cell's low sides, so that each face counts once
  };

  template <FaceMethod Method, int Normal>
  KOKKOS_INLINE_FUNCTION FaceFlux<Dim> flux(Index right) const {
    if constexpr (Method == FaceMethod::kCentral) {
      return faces.template central<Normal>(right);
    } else if constexpr (Method == FaceMethod::kUpwind) {
      return faces.template upwind<Normal>(right);
    } else {
      return faces.template general<Normal>(right);
    }
  }

  template <FaceMethod Method>
  KOKKOS_INLINE_FUNCTION Outcome advance(const Cell& cell) const {
    const Index c = cell.index;
    Conserved<Dim> amounts = conserved(base.template load<Dim>(c), 1.0 - weight);
    amounts.add(weight, conserved(faces.load(c)));
    double sensor_excess = -1.0;
    double flagged_faces = 0.0;
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      FaceFlux<Dim> low = this->template flux<Method, kAxis>(c);
      const FaceFlux<Dim> high =
          this->template flux<Method, kAxis>(c + faces.grid.template stride<kAxis>());
      low.flux.add(-1.0, high.flux);
      amounts.add(weight * dt * faces.grid.inverse_width[kAxis][cell.at[kAxis]], low.flux);
      sensor_excess = greater(sensor_excess, greater(low.sensor_excess, high.sensor_excess));
      flagged_faces += low.sensor_excess > 0.0 ? 1.0 : 0.0;
    });

    const FlowState<Dim> updated = flow_state(amounts, faces.properties.gamma_star(c));
    const bool admissible = is_admissible<Method>(c, updated);
    result.store(c, updated);
    return {(sensor_excess > 0.0 ? double{cell_status::kFlagged} : 0.0) +
                (admissible ? 0.0 : double{cell_status::kFailed}) +
                (updated.rho_C > kProgressExcessTolerance * updated.rho ? double{kBurning} : 0.0),
            flagged_faces};
  }

  /// The entropy may not fall below the least of the cell's and its neighbours' earlier values.
  template <FaceMethod Method>
  KOKKOS_INLINE_FUNCTION bool is_admissible(Index c, const FlowState<Dim>& updated) const {
    EntropyTest entropy(updated.rho, updated.p, faces.properties.gamma_star(c));
    double margin = entropy.margin(base.rho(c), base.p(c));
    const auto compare = [&](Index other) {
      if (Method == FaceMethod::kGeneral && faces.is(cell_kind::kSolid, other)) return;
      margin = greater(margin, entropy.margin(faces.state.rho(other), faces.state.p(other)));
    };
    compare(c);
    for_each_axis<Dim>([&](auto axis) {
      const Index step = faces.grid.template stride<decltype(axis)::kValue>();
      compare(c - step);
      compare(c + step);
    });

    const double volume = 1.0 / updated.rho;
    const double scalars = scalar_margin(updated.rho_Z * volume, updated.rho_C * volume);
    return both(both(margin > 0.0, scalars > 0.0), both(updated.rho > 0.0, updated.p > 0.0));
  }

  /// Stores the status of an updated cell, after the one test that needs the table.
  KOKKOS_INLINE_FUNCTION void judge(Index c, double outcome) const {
    int bits = static_cast<int>(outcome);
    if ((bits & kBurning) != 0) {
      const double volume = 1.0 / result.rho(c);
      const double largest_C = table.column(result.rho_Z(c) * volume).largest_C;
      if (is_overburnt(result.rho_C(c) * volume, largest_C)) bits |= cell_status::kFailed;
    }
    status[c] = static_cast<std::uint8_t>(bits);
  }

  /// For the balance of mass and energy.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION MassAndEnergy crossing(const Cell& cell, int side) const {
    const Index c = cell.index;
    const Conserved<Dim> through =
        faces.template general<Normal>(c + side * faces.grid.template stride<Normal>()).flux;
    return {through.mass, through.rho_e + through.mechanical};
  }
};

/// Advances every cell as if `Method` served all its faces.
template <class Update, FaceMethod Method>
struct RegularCells : PlainKernel {
  Update update;

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    return update.template advance<Method>(cell).status;
  }

  KOKKOS_INLINE_FUNCTION void finish(const Cell& cell, double status, NoTally& /*tally*/) const {
    update.judge(cell.index, status);
  }
};

/// Redoes the cells for which that was not so. Counts the flagged faces.
template <class Update>
struct IrregularCells {
  using Result = Tally<1>;
  Update update;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return ((update.status[cell.index] & cell_status::kFlagged) |
            (update.faces.kinds[cell.index] & (cell_kind::kNearSolid | cell_kind::kSpongeEdge))) !=
           0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, Result& flagged_faces) const {
    if (update.faces.is(cell_kind::kSolid, cell.index)) {
      update.result.store(cell.index, update.faces.load(cell.index));
      update.status[cell.index] = 0;
      return;
    }
    const auto outcome = update.template advance<FaceMethod::kGeneral>(cell);
    update.judge(cell.index, outcome.status);
    flagged_faces.add(0, outcome.flagged_faces);
  }
};

/// Redoes the failed cells, and their neighbours, with whom they share the corrected faces.
/// Counts the failed cells.
template <int Dim, class Update>
struct CorrectedCells {
  using Result = Tally<1>;
  Update update;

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
    if (update.faces.is(cell_kind::kSolid, cell.index)) return;
    update.template advance<FaceMethod::kGeneral>(cell);
    if ((update.status[cell.index] & cell_status::kFailed) != 0) failed_cells.add(0, 1.0);
  }
};

template <int Dim>
StageReport convect_in(Domain& domain, const Stage& stage, const PropertyArrays& properties,
                       std::uint8_t* status) {
  static const std::string central = "convection: central";
  static const std::string sponge = "convection: sponge";
  static const std::string irregular = "convection: flagged and wall cells";
  static const std::string correction = "convection: entropy correction";
  using Update = StageUpdate<Dim>;
  const Block& block = domain.block();
  const Grid& grid = block.grid();
  Update update{{grid, stage.input, properties, block.problem().sensor, domain.stream_enthalpies(),
                 block.kinds().device.data(), nullptr},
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
    sweep(central, grid, region.outside_sponges,
          RegularCells<Update, FaceMethod::kCentral>{{}, update});
    for (const Box& box : region.sponges) {
      sweep(sponge, grid, box, RegularCells<Update, FaceMethod::kUpwind>{{}, update});
    }
    report.flagged_faces +=
        visit_marked(irregular, grid, region.box, IrregularCells<Update>{update})[0];
  });

  update.faces.failures = status;
  domain.with_ghost_flags(status, [&](const Region& region) {
    report.corrected_cells +=
        visit_marked(correction, grid, region.box, CorrectedCells<Dim, Update>{update})[0];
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
