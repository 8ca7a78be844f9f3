#include "core/scheme/balance.hpp"

namespace cryoflame {
namespace {

template <int Dim>
struct SumAmounts {
  using Result = Amounts;

  StateArrays state;
  Grid grid;
  const std::uint8_t* kinds;

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return (kinds[cell.index] & cell_kind::kSolid) == 0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, Amounts& sums) const {
    const Conserved<Dim> held =
        conserved(state.load<Equations<Dim, false>>(cell.index), grid.volume(cell));
    sums.add(Amounts::kMass, held.mass);
    sums.add(Amounts::kEnergy, held.rho_e + held.mechanical);
    sums.add(Amounts::kEnergyMagnitude, std::fabs(held.rho_e + held.mechanical));
  }
};

}  // namespace

Amounts held_amounts(const Block& block, const StateArrays& state) {
  return with_dimension(block.dimension(), [&](auto dimension) {
    const SumAmounts<decltype(dimension)::kValue> kernel{state, block.grid(),
                                                         block.kinds().device.data()};
    return visit_marked("balance: totals", block.grid(), block.cells(), kernel);
  });
}

}  // namespace cryoflame
