#include "core/scheme/reaction.hpp"

#include "core/scheme/products_kernel.hpp"

namespace cryoflame {
namespace {

/// Most cells end a step between the same two points of the table, and a vector serves those.
template <bool Filtered>
struct React : ProductsKernel<Filtered> {
  using Base = ProductsKernel<Filtered>;
  using Base::state;
  using Base::table;
  using typename Base::Column;

  struct Local {
    SourceSegment source;
    double from_below;
    double largest_C;
  };

  double* follower;  // its rho C, or the state's own if there is none
  double dt;

  FieldList<double> in_place() const { return list_of({&state.rho_C(0), follower}); }

  KOKKOS_INLINE_FUNCTION bool is_idle(const Cell& cell) const {
    return !this->has_products(cell.index);
  }

  struct Placed {
    TablePlace<Filtered ? 3 : 2> place;
    double largest_C;
  };

  KOKKOS_INLINE_FUNCTION Placed place(const CellScalars<Filtered>& own,
                                      const Column& column) const {
    return {table.place(column, own[scalar::kC]), column.largest_C};
  }

  KOKKOS_INLINE_FUNCTION Local gather(const Cell& /*cell*/, const Placed& placed,
                                      NoTally& /*tally*/) const {
    constexpr int kAlongC = Filtered ? 2 : 1;
    const Column from_below{placed.place.foot(), placed.largest_C};
    return {{table.source(from_below, 0), table.source(from_below, 1)},
            placed.place.weight[kAlongC],
            placed.largest_C};
  }

  /// Returns 1 for a cell that it has left as it was.
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Local& local) const {
    const Index c = cell.index;
    const double spacing = local.largest_C * (1.0 / (table.C_points - 1));
    const double travel = local.source.travel(local.from_below, dt / spacing);
    const double end = local.from_below + travel;
    const bool is_burnt = !(state.rho_C(c) < local.largest_C * state.rho(c));
    const bool stays = both(both(end >= 0.0, end <= 1.0), !is_burnt);
    const bool is_busy = both(!is_idle(cell), Filtered || !is_burnt);
    add(c, both(is_busy, stays) ? state.rho(c) * spacing * travel : 0.0);
    return both(is_busy, !stays) ? 1.0 : 0.0;
  }

  KOKKOS_INLINE_FUNCTION bool mend(const Cell& cell, double outcome, NoTally& /*tally*/) const {
    if (!Base::is_rare(outcome)) return false;
    const CellScalars<Filtered> own = this->locate(cell);
    const Column column = this->search(own);
    const double C = own[scalar::kC];
    // A blend of beta distributions can hold more C than the one with the blend's moments, and the
    // excess reacts back. The fluid's state is the same with it or without.
    const double held = Filtered ? lesser(C, column.largest_C) : C;
    add(cell.index, state.rho(cell.index) * (progress_after(dt, table, column, held) - C));
    return false;
  }

  KOKKOS_INLINE_FUNCTION void add(Index c, double change) const {
    const double followed = follower[c] + change;
    state.rho_C(c) += change;
    follower[c] = followed;
  }
};

struct AddSource : PlainKernel {
  StateArrays state;
  int slot;
  double gain;

  FieldList<double> in_place() const { return list_of({&state.rho_phi(slot, 0)}); }

  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, NoTally /*gathered*/) const {
    state.rho_phi(slot, cell.index) += gain * state.rho(cell.index);
    return 0.0;
  }
};

}  // namespace

void add_scalar_sources(const Block& block, const StateArrays& state, double dt) {
  static const std::string name = "scalars' sources";
  for (const Scalar& one : block.problem().scalars.tracers) {
    if (one.source != 0.0)
      sweep(name, block.grid(), block.cells(), AddSource{{}, state, one.slot, dt * one.source});
  }
}

void react(const Domain& domain, const StateArrays& state, double dt,
           const std::optional<StateArrays>& follower) {
  static const std::string name = "reaction";
  const TableLookup& table = domain.table().on_device();
  if (!table.reacts()) return;
  const Block& block = domain.block();
  double* other = &follower.value_or(state).rho_C(0);
  if (block.is_filtered()) {
    sweep(name, block.grid(), block.cells(), React<true>{{{}, state, table}, other, dt});
  } else {
    sweep(name, block.grid(), block.cells(), React<false>{{{}, state, table}, other, dt});
  }
}

}  // namespace cryoflame
