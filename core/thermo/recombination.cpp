#include "core/thermo/recombination.hpp"

#include "core/problem/host_access.hpp"
#include "core/scheme/products_kernel.hpp"

namespace cryoflame {
namespace {

constexpr std::array kPlaceFields = {std::pair("equilibrium_T_position", ShiftArrays::kTPosition),
                                     std::pair("equilibrium_p_position", ShiftArrays::kPPosition)};

enum class ShiftBy { kEnergy, kPressure, kPlace };

constexpr int kTPoints = EquilibriumLookup::kTPoints;

/// Most cells stay between the same two equilibria from step to step, and a vector serves those.
template <bool Filtered>
struct ShiftCells : ProductsKernel<Filtered> {
  using Base = ProductsKernel<Filtered>;
  using Base::state;
  using Base::table;
  using typename Base::Column;
  using HasOption = std::true_type;

  struct Placed {
    Column column;
    double C;
  };

  /// The shifts at the two equilibria, and the node. GCC would not vectorise a struct of those.
  using Bracket = Array<double, 2 * kShiftedVariables + tabulated::kOnDevice>;
  enum Part { kLow = 0, kHigh = kShiftedVariables, kNode = 2 * kShiftedVariables };

  ShiftArrays shifts;
  bool by_pressure;
  double moves;  // 0 if each cell keeps its place, else 1

  KOKKOS_INLINE_FUNCTION bool takes_option() const { return by_pressure; }

  FieldList<double> in_place() const {
    return list_of(
        {&shifts.at(ShiftArrays::kTPosition, 0), &shifts.at(ShiftArrays::kPPosition, 0)});
  }

  KOKKOS_INLINE_FUNCTION bool is_idle(const Cell& cell) const {
    return greater(this->has_products(cell.index) ? 1.0 : 0.0, shifts.place(cell.index).p) == 0.0;
  }

  KOKKOS_INLINE_FUNCTION CellScalars<Filtered> locate(const Cell& cell) const {
    const Index c = cell.index;
    double& position = shifts.at(ShiftArrays::kPPosition, c);
    position =
        (1.0 - moves) * position + moves * greater(table.equilibria->p_position(state.p(c)), 1e-9);
    return Base::locate(cell);
  }

  KOKKOS_INLINE_FUNCTION static Placed place(const CellScalars<Filtered>& own,
                                             const Column& column) {
    return {column, own[scalar::kC]};
  }

  KOKKOS_INLINE_FUNCTION Bracket gather(const Cell& cell, const Placed& placed,
                                        NoTally& /*tally*/) const {
    const ShiftingMixture mixture(table, placed.column, placed.C);
    const EquilibriumPlace place = shifts.place(cell.index);
    const int below = AxisInterval::of(place.T, kTPoints).below;
    Bracket bracket;
    const auto put = [&](Part first, const auto& from) {
      in_packs<sizeof from / sizeof(double)>(&bracket[first],
                                             [&](const auto& at) { return at(from.values); });
    };
    put(kLow, mixture.shift_in_row(below, place.p));
    put(kHigh, mixture.shift_in_row(below + 1, place.p));
    put(kNode, mixture.node());
    return bracket;
  }

  /// Returns -1 or 1 if the cell lies below or above that bracket, and else 0.
  KOKKOS_INLINE_FUNCTION double compute(const Cell& cell, const Bracket& bracket) const {
    const Index c = cell.index;
    const EquilibriumPlace place = shifts.place(c);
    const double below = AxisInterval::of(place.T, kTPoints).below;
    FittedMixture cooler(table, shifted_node(bracket, kLow));
    FittedMixture hotter(table, shifted_node(bracket, kHigh));
    Isochore isochore(cooler.cubic(), state.rho(c));
    const double at_low = shortfall(c, cooler, isochore, below);
    const double at_high = shortfall(c, hotter, isochore, below + 1);
    const double kept = this->has_products(c) ? 1.0 : 0.0;
    const double root = below + clamped(at_low / (at_low - at_high), 0.0, 1.0);
    const double T = kept * (moves * root + (1.0 - moves) * place.T);
    NodeShift shift;  // all is read before any store, or GCC would read it again, one by one
    CRYOFLAME_UNROLL
    for (int n = 0; n < kShiftedVariables; ++n)
      shift[n] = kept * between(bracket[kLow + n], bracket[kHigh + n], T - below);
    CRYOFLAME_UNROLL
    for (int n = 0; n < kShiftedVariables; ++n) shifts.at(n, c) = shift[n];
    shifts.at(ShiftArrays::kTPosition, c) = T;
    shifts.at(ShiftArrays::kPPosition, c) = kept * place.p;
    const double up = lesser(lesser(at_low, at_high), kTPoints - 2 - below) > 0.0 ? 1.0 : 0.0;
    return moves * kept * (up - (lesser(-at_low, below) > 0.0 ? 1.0 : 0.0));
  }

  KOKKOS_INLINE_FUNCTION bool mend(const Cell& cell, double way, NoTally& tally) const {
    if (!Base::is_rare(way)) return false;
    const CellScalars<Filtered> own = Base::locate(cell);
    const Placed placed = place(own, this->search(own));
    do {  // `compute` has left it at the end of its bracket
      shifts.at(ShiftArrays::kTPosition, cell.index) += 0.5 * way;
    } while (compute(cell, gather(cell, placed, tally)) == way);
    return false;
  }

  KOKKOS_INLINE_FUNCTION static TableNode shifted_node(const Bracket& bracket, Part by) {
    TableNode node;
    CRYOFLAME_UNROLL
    for (int n = 0; n < tabulated::kOnDevice; ++n) node[n] = bracket[kNode + n];
    for_each_shifted([&](int n, int variable) { node[variable] += bracket[by + n]; });
    return node;
  }

  /// By how much the equilibrium at this temperature falls short of what the cell keeps.
  KOKKOS_INLINE_FUNCTION double shortfall(Index c, const FittedMixture& mixture,
                                          const Isochore& isochore, double T_position) const {
    const double T = EquilibriumLookup::temperature(T_position);
    // The departure of energy does not depend on the gas constant, so one isochore serves all.
    if (!by_pressure) return state.rho_e(c) * isochore.volume() - mixture.energy(isochore, T);
    Isochore own(mixture.cubic(), isochore.density());
    return state.p(c) - mixture.state(own, T).p;
  }
};

template <bool Filtered>
void sweep_shifts(const Domain& domain, const StateArrays& state, ShiftBy by) {
  static const std::string name = "state: recombination";
  const Block& block = domain.block();
  sweep(name, block.grid(), block.cells(),
        ShiftCells<Filtered>{{{}, state, domain.table().on_device()},
                             domain.shifts().arrays(),
                             by == ShiftBy::kPressure,
                             by == ShiftBy::kPlace ? 0.0 : 1.0});
}

void shift_cells(const Domain& domain, const StateArrays& state, ShiftBy by) {
  if (domain.block().is_filtered()) return sweep_shifts<true>(domain, state, by);
  sweep_shifts<false>(domain, state, by);
}

}  // namespace

void shift_composition(const Domain& domain, const StateArrays& state, Keep keep) {
  if (domain.shifts().arrays().exist())
    shift_cells(domain, state, keep == Keep::kPressure ? ShiftBy::kPressure : ShiftBy::kEnergy);
}

void save_shifts(const Domain& domain, FieldStream& fields) {
  if (!domain.shifts().arrays().exist()) return;
  for (const auto& [name, variable] : kPlaceFields) {
    fields.fields.push_back({name, [&domain, field = domain.shifts().view(variable)] {
                               return download_field(domain.block(), field);
                             }});
  }
}

bool restore_shifts(const Domain& domain, const FieldStream& fields, const StateArrays& state) {
  if (!domain.shifts().arrays().exist() || !fields.has(kPlaceFields[0].first)) return false;
  for (const auto& [name, variable] : kPlaceFields)
    upload_field(domain.block(), fields.fetch(name), domain.shifts().view(variable));
  shift_cells(domain, state, ShiftBy::kPlace);
  return true;
}

}  // namespace cryoflame
