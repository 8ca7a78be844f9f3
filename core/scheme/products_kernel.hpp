// What the kernels share that read the table only where there are products.
#pragma once

#include "core/loops/loops.hpp"
#include "core/mesh/cell_mixture.hpp"
#include "table/progress_source.hpp"

namespace cryoflame {

template <bool Filtered>
struct ProductsKernel : PlainKernel {
  using TakesAnyRegisters = std::true_type;
  using ReadsTable = std::true_type;
  using Mends = std::true_type;
  using SkipsIdle = std::true_type;
  using Column = TableColumn<Filtered ? 2 : 1>;

  StateArrays state;
  TableLookup table;

  KOKKOS_INLINE_FUNCTION bool has_products(Index c) const {
    return state.rho_C(c) > kTraceOfProgress * state.rho(c);
  }

  KOKKOS_INLINE_FUNCTION CellScalars<Filtered> locate(const Cell& cell) const {
    return scalars_of<Filtered>(state, cell.index);
  }

  KOKKOS_INLINE_FUNCTION Column search(const CellScalars<Filtered>& own) const {
    return column_of(table, own);
  }

  KOKKOS_INLINE_FUNCTION static bool is_rare(double outcome) { return std::fabs(outcome) > 0.0; }
};

}  // namespace cryoflame
