#include "core/thermo/recombination.hpp"

#include "core/loops/loops.hpp"
#include "core/problem/host_access.hpp"
#include "table/progress_source.hpp"

namespace cryoflame {
namespace {

constexpr std::array kPlaceFields = {std::pair("equilibrium_T_position", &EquilibriumPlace::T),
                                     std::pair("equilibrium_p_position", &EquilibriumPlace::p)};

enum class ShiftBy { kEnergy, kPressure, kPlace };

struct ShiftCells {
  using Result = NoTally;

  CellMixtures mixtures;
  CellShift* shifts;
  ShiftBy by;

  KOKKOS_INLINE_FUNCTION bool has_products(Index c) const {
    return mixtures.state.rho_C(c) > kTraceOfProgress * mixtures.state.rho(c);
  }

  KOKKOS_INLINE_FUNCTION bool marked(const Cell& cell) const {
    return has_products(cell.index) || shifts[cell.index].place.p != 0.0;
  }

  KOKKOS_INLINE_FUNCTION void visit(const Cell& cell, NoTally& /*tally*/) const {
    constexpr int kPoints = EquilibriumLookup::kTPoints;
    const Index c = cell.index;
    CellShift& own = shifts[c];
    if (!has_products(c)) {
      own = {};
      return;
    }
    const ShiftingMixture mixture = mixtures.shifting(c);
    // Never zero, which marks a cell with no shift.
    if (by != ShiftBy::kPlace)
      own.place.p = greater(mixtures.table.equilibria->p_position(mixtures.state.p(c)), 1e-9);
    int below = AxisInterval::of(own.place.T, kPoints).below;
    NodeShift low = mixture.shift_in_row(below, own.place.p);
    NodeShift high = mixture.shift_in_row(below + 1, own.place.p);
    if (by != ShiftBy::kPlace) {
      const Isochore isochore(mixture.with(low).cubic(), mixtures.state.rho(c));
      double short_at_low = shortfall(c, mixture.with(low), isochore, below);
      double short_at_high = shortfall(c, mixture.with(high), isochore, below + 1);
      while (short_at_low < 0.0 && below > 0) {
        high = low;
        short_at_high = short_at_low;
        low = mixture.shift_in_row(--below, own.place.p);
        short_at_low = shortfall(c, mixture.with(low), isochore, below);
      }
      while (short_at_high > 0.0 && short_at_low > 0.0 && below + 2 < kPoints) {
        low = high;
        short_at_low = short_at_high;
        high = mixture.shift_in_row(++below + 1, own.place.p);
        short_at_high = shortfall(c, mixture.with(high), isochore, below + 1);
      }
      own.place.T = below + clamped(short_at_low / (short_at_low - short_at_high), 0.0, 1.0);
    }
    own.change = EquilibriumLookup::between(low, high, own.place.T - below);
  }

  /// By how much the equilibrium at this temperature falls short of what the cell keeps.
  KOKKOS_INLINE_FUNCTION double shortfall(Index c, const FittedMixture& mixture,
                                          const Isochore& isochore, int T_index) const {
    const double T = EquilibriumLookup::temperature(T_index);
    // The departure of energy does not depend on the gas constant, so one isochore serves all.
    return by == ShiftBy::kEnergy
               ? mixtures.state.rho_e(c) * isochore.volume() - mixture.energy(isochore, T)
               : mixtures.state.p(c) - mixture.state({mixture.cubic(), isochore.density()}, T).p;
  }
};

void shift_cells(const Domain& domain, const StateArrays& state, ShiftBy by) {
  static const std::string name = "state: recombination";
  const Block& block = domain.block();
  visit_marked(name, block.grid(), block.cells(),
               ShiftCells{domain.mixtures(state), domain.shifts().data(), by});
}

}  // namespace

void shift_composition(const Domain& domain, const StateArrays& state, Keep keep) {
  if (domain.shifts().size() > 0)
    shift_cells(domain, state, keep == Keep::kPressure ? ShiftBy::kPressure : ShiftBy::kEnergy);
}

void save_shifts(const Domain& domain, FieldStream& fields) {
  if (domain.shifts().size() == 0) return;
  for (const auto& [name, member] : kPlaceFields) {
    const auto pick = [part = member](const CellShift& shift) { return shift.place.*part; };
    fields.fields.push_back({name, [&domain, pick] {
                               return download_field(domain.block(), domain.shifts(), 0, pick);
                             }});
  }
}

bool restore_shifts(const Domain& domain, const FieldStream& fields, const StateArrays& state) {
  if (domain.shifts().size() == 0 || !fields.has(kPlaceFields[0].first)) return false;
  for (const auto& [name, member] : kPlaceFields) {
    upload_field(domain.block(), fields.fetch(name), domain.shifts(), 0,
                 [part = member](double value, CellShift& shift) { shift.place.*part = value; });
  }
  shift_cells(domain, state, ShiftBy::kPlace);
  return true;
}

}  // namespace cryoflame
