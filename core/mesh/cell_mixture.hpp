// The table at a cell's composition.
#pragma once

#include "core/mesh/fields.hpp"
#include "physics/fluxes/admissibility.hpp"
#include "table/shifting_mixture.hpp"

namespace cryoflame {

/// The fluid of these mass fractions, at any temperature and pressure.
KOKKOS_INLINE_FUNCTION ShiftingMixture mixture_of(const TableLookup& table, const Scalars& phi) {
  return {table, phi[scalar::kZ], phi[scalar::kC], phi[scalar::kZvar]};
}

KOKKOS_INLINE_FUNCTION TableColumn<2> column_of(const TableLookup& table, const Scalars& phi) {
  return table.column(phi[scalar::kZ], phi[scalar::kZvar]);
}

/// `volume` is 1/rho.
template <bool Filtered>
KOKKOS_INLINE_FUNCTION TableColumn<Filtered ? 2 : 1> cell_column(const TableLookup& table,
                                                                 const StateArrays& state, Index c,
                                                                 double volume) {
  if constexpr (Filtered) {
    return table.column(state.rho_Z(c) * volume, state.rho_phi(scalar::kZvar, c) * volume);
  } else {
    return table.column(state.rho_Z(c) * volume);
  }
}

/// Whether these amounts have more C than the table does at their Z.
KOKKOS_INLINE_FUNCTION bool has_overburnt(const TableLookup& table, double rho, double rho_Z,
                                          double rho_C) {
  if (!(rho_C > kProgressExcessTolerance * rho)) return false;
  const double volume = 1.0 / rho;
  return is_overburnt(rho_C * volume, table.column(rho_Z * volume).largest_C);
}

/// With heat loss, how far a cell's node has shifted, and the equilibrium that it has shifted to.
struct CellShift {
  NodeShift change;
  EquilibriumPlace place;
};

template <int Axes>
CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION TableNode shifted_node(const TableLookup& table,
                                                             TablePlace<Axes> place,
                                                             const CellShift& shift) {
  TableNode node = table.node(place);
  add_shift(shift.change, node);
  return node;
}

/// `shifts` may be null. The two ways stay apart, or GCC would not vectorise the usual one.
template <int Axes>
KOKKOS_INLINE_FUNCTION TableNode shifted_node(const TableLookup& table,
                                              const TablePlace<Axes>& place,
                                              const CellShift* shifts, Index c) {
  if (shifts != nullptr) return shifted_node(table, place, shifts[c]);
  return table.node(place);
}

/// For code that is not hot, and so not compiled for each set of equations.
struct CellMixtures {
  StateArrays state;
  TableLookup table;
  bool is_filtered;
  const CellShift* shifts;  // null without heat loss

  KOKKOS_INLINE_FUNCTION double variance(Index c) const {
    return is_filtered ? state.rho_phi(scalar::kZvar, c) / state.rho(c) : 0.0;
  }

  KOKKOS_INLINE_FUNCTION TableColumn<2> column(Index c) const {
    return table.column(state.rho_Z(c) / state.rho(c), variance(c));
  }

  KOKKOS_INLINE_FUNCTION TablePlace<3> place(Index c) const {
    return table.place(column(c), state.rho_C(c) / state.rho(c));
  }

  KOKKOS_INLINE_FUNCTION FittedMixture at(Index c) const {
    return {table, shifted_node(table, place(c), shifts, c)};
  }

  /// For states other than the cell's own.
  KOKKOS_INLINE_FUNCTION ShiftingMixture shifting(Index c) const {
    return {table, state.rho_Z(c) / state.rho(c), state.rho_C(c) / state.rho(c), variance(c)};
  }

  KOKKOS_INLINE_FUNCTION double mass_fraction(int species, Index c) const {
    const double Y = table.mass_fraction(species, place(c));
    return shifts == nullptr ? Y : Y + shifting(c).change_of_species(species, Y, shifts[c].place);
  }
};

}  // namespace cryoflame
