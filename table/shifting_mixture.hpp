// Composition that follows temperature and pressure. A node of the table is moved by as much as
// chemical equilibrium moves between the node's own state and the one in hand, times its progress.
#pragma once

#include "table/fitted_mixture.hpp"

namespace cryoflame {

class ShiftingMixture {
 public:
  /// Without heat loss, nothing shifts. The table must outlive it.
  KOKKOS_INLINE_FUNCTION ShiftingMixture(const TableLookup& table, double Z, double C,
                                         double variance)
      : ShiftingMixture(table, table.column(Z, variance), C) {}

  template <int Axes>
  KOKKOS_INLINE_FUNCTION ShiftingMixture(const TableLookup& table, const TableColumn<Axes>& column,
                                         double C)
      : table_(table), node_(table.node(table.place(column, C))) {
    if (table.equilibria == nullptr) return;
    Z_ = {static_cast<int>(column.foot.node) / table.C_points % table.Z_points,
          column.foot.weight[0]};
    progress_ = clamped(C / column.largest_C, 0.0, 1.0);
    own_ = table.equilibria->own_node(Z_, own_place().T);
    top_ = table.equilibria->own_node(Z_, hottest_place().T);
  }

  KOKKOS_INLINE_FUNCTION const TableNode& node() const { return node_; }

  /// At one of the equilibria's temperatures.
  KOKKOS_INLINE_FUNCTION NodeShift shift_in_row(int T_index, double p_position) const {
    return from_own(table_.equilibria->row(Z_, T_index, p_position));
  }

  KOKKOS_INLINE_FUNCTION FittedMixture at(double T, double p) const {
    TableNode node = node_;
    if (table_.equilibria != nullptr)
      add_shift(from_own(table_.equilibria->node(Z_, table_.equilibria->place(T, p))), node);
    return {table_, node};
  }

  /// The change in a mass fraction that is `Y` in the table. A flamelet may hold less of a radical
  /// than equilibrium does, so it falls by no more than the same factor.
  KOKKOS_INLINE_FUNCTION double change_of_species(int species, double Y,
                                                  const EquilibriumPlace& place) const {
    const EquilibriumLookup& equilibria = *table_.equilibria;
    const auto at = [&](const EquilibriumPlace& where) {
      return equilibria.mass_fraction(species, Z_, where);
    };
    const double held = share_held(equilibria.node(Z_, place));
    const double own = (1.0 - held) * at(own_place()) + held * at(hottest_place());
    const double change = at(place) - own;
    return progress_ * (change < 0.0 && Y < own ? change * Y / own : change);
  }

  KOKKOS_INLINE_FUNCTION SecantResult temperature_at_enthalpy(double h, double p,
                                                              double guess) const {
    return bracketed_secant(
        [&](double T) { return at(T, p).at_temperature_pressure(T, p).h() - h; }, guess);
  }

  KOKKOS_INLINE_FUNCTION FittedMixture at_density_pressure(double rho, double p) const {
    const auto excess = [&](double T) {
      const FittedMixture mixture = at(T, p);
      return mixture.state({mixture.cubic(), rho}, T).p - p;
    };
    const double guess = node_[tabulated::kT0];
    return at(table_.equilibria == nullptr ? guess : bracketed_secant(excess, guess).root, p);
  }

 private:
  KOKKOS_INLINE_FUNCTION EquilibriumPlace own_place() const {
    return {EquilibriumLookup::T_position(node_[tabulated::kT0]), EquilibriumLookup::kOwnPressure};
  }

  KOKKOS_INLINE_FUNCTION EquilibriumPlace hottest_place() const {
    const double* T = table_.equilibria->hottest + Z_.below;
    return {EquilibriumLookup::T_position(T[0] + Z_.weight * (T[1] - T[0])),
            EquilibriumLookup::kOwnPressure};
  }

  /// A strained flamelet is cooler than the hottest, but has no fewer radicals. So it makes none
  /// until equilibrium has more than there. This is how far towards that it is, by its gas
  /// constant.
  KOKKOS_INLINE_FUNCTION double share_held(const NodeShift& equilibrium) const {
    constexpr int kR = fitted::kShiftedR;
    return clamped((equilibrium[kR] - own_[kR]) / greater(top_[kR] - own_[kR], 1e-9 * own_[kR]),
                   0.0, 1.0);
  }

  KOKKOS_INLINE_FUNCTION NodeShift from_own(const NodeShift& equilibrium) const {
    const double held = share_held(equilibrium);
    NodeShift shift;
    in_packs<kShiftedVariables>(shift.values, [&](const auto& at) {
      return progress_ * (at(equilibrium.values) - between(at(own_.values), at(top_.values), held));
    });
    return shift;
  }

  const TableLookup& table_;
  TableNode node_{};
  AxisInterval Z_{};
  double progress_ = 0.0;
  NodeShift own_{};  // the equilibrium at the node's temperature
  NodeShift top_{};  // and at that of the hottest flamelet
};

}  // namespace cryoflame
