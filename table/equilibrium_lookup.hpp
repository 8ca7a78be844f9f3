// Fitted nodes of chemical equilibrium, against Z, pressure and temperature.
#pragma once

#include "physics/flow_state.hpp"

namespace cryoflame {

/// Those of a fitted node's variables that follow composition; see `for_each_shifted`.
inline constexpr int kShiftedVariables = 8;
using NodeShift = Array<double, kShiftedVariables>;

struct AxisInterval {
  int below;
  double weight;

  /// Of a position from 0 to `points` - 1.
  KOKKOS_INLINE_FUNCTION static AxisInterval of(double position, int points) {
    const int below = static_cast<int>(lesser(position, points - 2));
    return {below, position - below};
  }
};

/// In points along each axis.
struct EquilibriumPlace {
  double T;
  double p;
};

struct EquilibriumLookup {
  /// Below this [K] no radicals are left, and the water-gas shift is too slow to follow.
  static constexpr double kFreezing = 1500.0;
  static constexpr double kTStep = 70.0;
  static constexpr int kTPoints = 51;
  /// Each point has twice the pressure of the one before, and this one has the table's.
  static constexpr int kOwnPressure = 14;
  static constexpr int kPressures = 18;

  const double* nodes;    // [Z][p][T][variable]
  const double* species;  // [Z][p][T][member of the pool]
  const double* hottest;  // the hottest flamelet's temperature, by Z
  const int* pool;        // each species' place in it, or negative if it is frozen
  int pool_size;
  double pressure;  // the table's

  KOKKOS_INLINE_FUNCTION static constexpr double temperature(double position) {
    return kFreezing + kTStep * position;
  }

  KOKKOS_INLINE_FUNCTION static double T_position(double T) {
    return clamped((T - kFreezing) * (1.0 / kTStep), 0.0, kTPoints - 1);
  }

  KOKKOS_INLINE_FUNCTION double p_position(double p) const {
    constexpr double kLog2OfE = 1.4426950408889634;
    return clamped(kOwnPressure + kLog2OfE * positive_log(greater(p / pressure, 1e-9)), 0.0,
                   kPressures - 1);
  }

  KOKKOS_INLINE_FUNCTION EquilibriumPlace place(double T, double p) const {
    return {T_position(T), p_position(p)};
  }

  KOKKOS_INLINE_FUNCTION NodeShift row(const AxisInterval& Z, int T_index, double p) const {
    return in_row<kShiftedVariables>(nodes, kShiftedVariables, Z, T_index, p);
  }

  KOKKOS_INLINE_FUNCTION NodeShift node(const AxisInterval& Z, const EquilibriumPlace& at) const {
    return interpolate<kShiftedVariables>(nodes, kShiftedVariables, Z, at);
  }

  /// At the table's pressure.
  KOKKOS_INLINE_FUNCTION NodeShift own_node(const AxisInterval& Z, double T_at) const {
    constexpr std::int64_t kNextZ = std::int64_t{kPressures} * kTPoints * kShiftedVariables;
    const AxisInterval T = AxisInterval::of(T_at, kTPoints);
    const double* low = nodes + Z.below * kNextZ +
                        std::int64_t{kOwnPressure * kTPoints + T.below} * kShiftedVariables;
    const double* high = low + kShiftedVariables;
    NodeShift result;
    in_packs<kShiftedVariables>(result.values, [&](const auto& at) {
      return between(between(at(low), at(low + kNextZ), Z.weight),
                     between(at(high), at(high + kNextZ), Z.weight), T.weight);
    });
    return result;
  }

  /// Zero for a frozen species.
  KOKKOS_INLINE_FUNCTION double mass_fraction(int index, const AxisInterval& Z,
                                              const EquilibriumPlace& at) const {
    return pool[index] < 0 ? 0.0 : interpolate<1>(species + pool[index], pool_size, Z, at)[0];
  }

  template <int Count>
  KOKKOS_INLINE_FUNCTION static Array<double, Count> blend(const Array<double, Count>& low,
                                                           const Array<double, Count>& high,
                                                           double weight) {
    Array<double, Count> result;
    in_packs<Count>(result.values, [&](const auto& at) {
      return between(at(low.values), at(high.values), weight);
    });
    return result;
  }

 private:
  template <int Count>
  KOKKOS_INLINE_FUNCTION static Array<double, Count> in_row(const double* values,
                                                            std::int64_t per_node,
                                                            const AxisInterval& Z, int T_index,
                                                            double p_at) {
    const AxisInterval p = AxisInterval::of(p_at, kPressures);
    const std::int64_t next_p = kTPoints * per_node;
    const std::int64_t next_Z = kPressures * next_p;
    const double* first = values + Z.below * next_Z + p.below * next_p + T_index * per_node;
    Array<double, Count> result;
    in_packs<Count>(result.values, [&](const auto& at) {
      return between(between(at(first), at(first + next_p), p.weight),
                     between(at(first + next_Z), at(first + next_Z + next_p), p.weight), Z.weight);
    });
    return result;
  }

  template <int Count>
  KOKKOS_INLINE_FUNCTION static Array<double, Count> interpolate(const double* values,
                                                                 std::int64_t per_node,
                                                                 const AxisInterval& Z,
                                                                 const EquilibriumPlace& at) {
    const AxisInterval T = AxisInterval::of(at.T, kTPoints);
    return blend(in_row<Count>(values, per_node, Z, T.below, at.p),
                 in_row<Count>(values, per_node, Z, T.below + 1, at.p), T.weight);
  }
};

}  // namespace cryoflame
