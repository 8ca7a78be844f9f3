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

/// Z and C, and if filtered the variance, by their slots.
template <bool Filtered>
using CellScalars = Array<double, Filtered ? scalar::kFirstPassive : scalar::kFewest>;

template <bool Filtered>
KOKKOS_INLINE_FUNCTION CellScalars<Filtered> scalars_of(const StateArrays& state, Index c) {
  const double volume = 1.0 / state.rho(c);
  CellScalars<Filtered> own{{state.rho_Z(c) * volume, state.rho_C(c) * volume}};
  if constexpr (Filtered) own[scalar::kZvar] = state.rho_phi(scalar::kZvar, c) * volume;
  return own;
}

template <int Count>
KOKKOS_INLINE_FUNCTION auto column_of(const TableLookup& table, const Array<double, Count>& phi) {
  if constexpr (Count > scalar::kZvar) {
    return table.column(phi[scalar::kZ], phi[scalar::kZvar]);
  } else {
    return table.column(phi[scalar::kZ]);
  }
}

/// Whether these amounts have more C than the table does at their Z.
KOKKOS_INLINE_FUNCTION bool has_overburnt(const TableLookup& table, double rho, double rho_Z,
                                          double rho_C) {
  if (!(rho_C > kProgressExcessTolerance * rho)) return false;
  const double volume = 1.0 / rho;
  return is_overburnt(rho_C * volume, table.column(rho_Z * volume).largest_C);
}

/// With heat loss, how far each cell's node has shifted, and the equilibrium that it has shifted
/// to.
struct ShiftArrays {
  enum Variable { kTPosition = kShiftedVariables, kPPosition, kCount };

  double* data;  // null without heat loss
  Index field_size;

  KOKKOS_INLINE_FUNCTION bool exist() const { return data != nullptr; }
  KOKKOS_INLINE_FUNCTION double& at(int variable, Index c) const {
    return data[variable * field_size + c];
  }

  /// The pressure's position is zero only in a cell with no shift.
  KOKKOS_INLINE_FUNCTION EquilibriumPlace place(Index c) const {
    return {at(kTPosition, c), at(kPPosition, c)};
  }

  KOKKOS_INLINE_FUNCTION TableNode shifted(TableNode node, Index c) const {
    if (exist()) for_each_shifted([&](int n, int variable) { node[variable] += at(n, c); });
    return node;
  }

  void prefetch(Index c) const {
    for (int n = 0; exist() && n < kShiftedVariables; ++n) prefetch_values(at(n, c));
  }
};

/// For code that is not hot, and so not compiled for each set of equations.
struct CellMixtures {
  StateArrays state;
  TableLookup table;
  bool is_filtered;
  ShiftArrays shifts;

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
    return {table, shifts.shifted(table.node(place(c)), c)};
  }

  /// For states other than the cell's own.
  KOKKOS_INLINE_FUNCTION ShiftingMixture shifting(Index c) const {
    return {table, state.rho_Z(c) / state.rho(c), state.rho_C(c) / state.rho(c), variance(c)};
  }

  KOKKOS_INLINE_FUNCTION double mass_fraction(int species, Index c) const {
    const double Y = table.mass_fraction(species, place(c));
    return shifts.exist() ? Y + shifting(c).change_of_species(species, Y, shifts.place(c)) : Y;
  }
};

}  // namespace cryoflame
