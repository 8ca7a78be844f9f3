#include "core/reaction.hpp"

#include "core/loops.hpp"
#include "table/progress_source.hpp"

namespace cryoflame {
namespace {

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
    const double change =
        state.rho(c) * (progress_after(dt, table, table.column(state.rho_Z(c) * volume), C) - C);
    state.rho_C(c) += change;
    if (follower.data != nullptr) follower.rho_C(c) += change;
  }
};

}  // namespace

void react(const Domain& domain, const StateArrays& state, double dt,
           const std::optional<StateArrays>& follower) {
  static const std::string name = "reaction";
  const TableLookup& table = domain.table().on_device();
  if (!table.reacts()) return;
  visit_marked(name, domain.block().grid(), domain.block().cells(),
               React{state, follower.value_or(StateArrays{}), table, dt});
}

}  // namespace cryoflame
