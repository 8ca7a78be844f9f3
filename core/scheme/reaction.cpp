#include "core/scheme/reaction.hpp"

#include "core/loops/loops.hpp"
#include "core/mesh/cell_mixture.hpp"
#include "table/progress_source.hpp"

namespace cryoflame {
namespace {

template <bool Filtered>
struct React {
  using Result = NoTally;

  StateArrays state;
  StateArrays follower;  // null if there is none
  TableLookup table;
  double dt;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return state.rho_C(cell.index) > kTraceOfProgress * state.rho(cell.index);
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    const Index c = cell.index;
    const double volume = 1.0 / state.rho(c);
    const double C = state.rho_C(c) * volume;
    const TableColumn<Filtered ? 2 : 1> column = cell_column<Filtered>(table, state, c, volume);
    // A blend of beta distributions can hold more C than the one with the blend's moments, and the
    // excess reacts back. The fluid's state is the same with it or without.
    const double held = Filtered ? lesser(C, column.largest_C) : C;
    const double change = state.rho(c) * (progress_after(dt, table, column, held) - C);
    state.rho_C(c) += change;
    if (follower.data != nullptr) follower.rho_C(c) += change;
  }
};

struct AddSource : PlainKernel {
  using Repeatable = std::bool_constant<false>;
  StateArrays state;
  int slot;
  double gain;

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
  const StateArrays other = follower.value_or(StateArrays{});
  if (block.is_filtered()) {
    visit_marked(name, block.grid(), block.cells(), React<true>{state, other, table, dt});
  } else {
    visit_marked(name, block.grid(), block.cells(), React<false>{state, other, table, dt});
  }
}

}  // namespace cryoflame
