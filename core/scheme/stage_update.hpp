// What a convective stage does to one cell.
#pragma once

#include "core/scheme/balance.hpp"
#include "core/scheme/convective_faces.hpp"
#include "physics/fluxes/admissibility.hpp"
#include "table/table_lookup.hpp"

namespace cryoflame {

/// What a stage found at a cell, as bits.
namespace cell_status {
inline constexpr int kFailed = 1;   // its update is not admissible
inline constexpr int kBurning = 2;  // it has enough C to need checking against the table
inline constexpr int kEnd = 4;
}  // namespace cell_status

/// Status bits are returned as a double, so that a vectorised loop has one element type.
template <class Eq>
struct StageUpdate {
  static constexpr int kDim = Eq::kDim;

  ConvectiveFaces<Eq> faces;  // of the stage's input
  StateArrays base;
  StateArrays result;
  TableLookup table;
  std::uint8_t* status;
  double weight;
  double dt;

  /// The stage's amounts before any flux.
  KOKKOS_INLINE_FUNCTION Conserved<kDim> start(const Cell& cell) const {
    const Index c = cell.index;
    Conserved<kDim> amounts = conserved(base.template load<Eq>(c), 1.0 - weight);
    amounts.add(weight, conserved(faces.load(c)));
    if constexpr (kDim == 2) {  // the pressure on the sides of an axisymmetric wedge
      amounts.momentum[1] +=
          weight * dt * faces.grid.radial.inverse_radius[cell.at[1]] * faces.state.p(c);
    }
    return amounts;
  }

  /// The index of the cell on the high side of this cell's low (0) or high (1) face.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION Index face(Index c, int side) const {
    return c + side * faces.grid.template stride<Axis>();
  }

  KOKKOS_INLINE_FUNCTION FlowState<kDim> store(Index c, const Conserved<kDim>& amounts) const {
    FlowState<kDim> updated = flow_state(amounts, faces.properties.gamma_star(c));
    result.template store<Eq>(c, updated);
    return updated;
  }

  /// `kFailed` and `kBurning`. The entropy may not fall below the least of the cell's and its
  /// neighbours' earlier values. Without `Walls` this has no branch, and takes solids for fluid.
  template <bool Walls>
  KOKKOS_INLINE_FUNCTION double verdict(Index c, const FlowState<kDim>& updated) const {
    EntropyTest entropy(updated.rho, updated.p, faces.properties.gamma_star(c));
    double margin = entropy.margin(base.rho(c), base.p(c));
    const auto compare = [&](Index other) {
      if (Walls && faces.is_solid(other)) return;
      margin = greater(margin, entropy.margin(faces.state.rho(other), faces.state.p(other)));
    };
    compare(c);
    for_each_axis<kDim>([&](auto axis) {
      const Index step = faces.grid.template stride<decltype(axis)::kValue>();
      compare(c - step);
      compare(c + step);
    });

    const double volume = 1.0 / updated.rho;
    const double C = updated.rho_C * volume;
    const bool admissible = both(both(margin > 0.0, scalar_margin(updated.rho_Z * volume, C) > 0.0),
                                 both(updated.rho > 0.0, updated.p > 0.0));
    return (admissible ? 0.0 : double{cell_status::kFailed}) +
           (C > kProgressExcessTolerance ? double{cell_status::kBurning} : 0.0);
  }

  /// Stores the status of an updated cell, after the one test that needs the table.
  KOKKOS_INLINE_FUNCTION void record(Index c, int bits) const {
    if ((bits & cell_status::kBurning) != 0) {
      const double volume = 1.0 / result.rho(c);
      const double largest_C = table.column(result.rho_Z(c) * volume).largest_C;
      if (is_overburnt(result.rho_C(c) * volume, largest_C)) bits |= cell_status::kFailed;
    }
    status[c] = static_cast<std::uint8_t>(bits);
  }

  /// Whether the face belongs to a failed cell. Valid once every status is known.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION bool is_corrected(Index right) const {
    return ((status[right - faces.grid.template stride<Axis>()] | status[right]) &
            cell_status::kFailed) != 0;
  }

  /// For the balance of mass and energy.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION MassAndEnergy crossing(const Cell& cell, int side) const {
    const Index right = face<Axis>(cell.index, side);
    FaceFlux<Eq> through = faces.template hybrid<Axis>(right, is_corrected<Axis>(right));
    return {through.flux.mass, through.flux.rho_e + through.flux.mechanical};
  }
};

}  // namespace cryoflame
