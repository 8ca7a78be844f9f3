// The table at a cell's composition.
#pragma once

#include "core/mesh/fields.hpp"
#include "table/fitted_mixture.hpp"

namespace cryoflame {

/// `volume` is 1/rho.
template <bool Variance>
KOKKOS_INLINE_FUNCTION TableColumn<Variance ? 2 : 1> cell_column(const TableLookup& table,
                                                                 const StateArrays& state, Index c,
                                                                 double volume) {
  if constexpr (Variance) {
    return table.column(state.rho_Z(c) * volume, state.rho_Zvar(c) * volume);
  } else {
    return table.column(state.rho_Z(c) * volume);
  }
}

/// For code that is not hot, and so not compiled apart for the variance.
struct CellMixtures {
  StateArrays state;
  FittedLookup table;
  bool has_variance;

  KOKKOS_INLINE_FUNCTION double variance(Index c) const {
    return has_variance ? state.rho_Zvar(c) / state.rho(c) : 0.0;
  }

  KOKKOS_INLINE_FUNCTION TableColumn<2> column(Index c) const {
    return table.column(state.rho_Z(c) / state.rho(c), variance(c));
  }

  KOKKOS_INLINE_FUNCTION TablePlace<3> place(Index c) const {
    return table.place(column(c), state.rho_C(c) / state.rho(c));
  }

  KOKKOS_INLINE_FUNCTION FittedMixture at(Index c) const { return {table, table.node(place(c))}; }
};

}  // namespace cryoflame
