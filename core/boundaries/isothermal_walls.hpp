// The heat that walls of given temperature exchange with the cells beside them. Every other kernel
// takes all walls as adiabatic.
#pragma once

#include "core/mesh/cell_mixture.hpp"
#include "core/problem/block.hpp"
#include "table/fitted_table.hpp"

namespace cryoflame {

/// A fluid cell with one or more faces on such walls.
struct HeatedCell {
  Index index;
  double volume;
  double area;         // of those faces
  double conductance;  // the sum of their areas over their distances from the centre [m]
  double T_wall;       // the mean that gives the same heat
};

/// One face of the fluid cell `at`. Its conductance is zero unless it lies on such a wall.
struct HeatedFace {
  double conductance = 0.0;
  double T_wall = 0.0;
};

HeatedFace heated_face(const Block& block, const Coordinates& at, int axis, int side);
HeatedCell heated_cell(const Block& block, const Coordinates& at);

/// Of the fluid half way between a cell and its wall [W/(m K)].
KOKKOS_INLINE_FUNCTION double wall_conductivity(const CellMixtures& mixtures, Index c, double T,
                                                double T_wall) {
  const FittedMixture mixture = mixtures.at(c);
  const double middle = 0.5 * (T + T_wall);
  const double rho =
      density_from_temperature_pressure(mixture.cubic(), middle, mixtures.state.p(c));
  // No film of the other phase forms, and the time step knows only the cell's own conductivity.
  const double own = mixtures.state.rho(c);
  return mixture.transport(middle, clamped(rho, 0.5 * own * lesser(T / middle, 1.0), 2.0 * own))
      .lambda;
}

/// Where a rate of heating goes: into `state`, for `dt`.
struct HeatTarget {
  StateArrays state;
  double dt;
};

class IsothermalWalls {
 public:
  /// Throws InputError if a temperature is not positive.
  IsothermalWalls(const Block& block, const FittedTable& table);

  /// Heats the targets at the rate that `state` gives. Returns that rate for this block [W].
  double heat(const StateArrays& state, const PropertyArrays& properties, const HeatTarget& first,
              const HeatTarget& second) const;

  /// Sets the cells beside the walls to the flux into them [W/m^2].
  void put_heat_flux(const StateArrays& state, const PropertyArrays& properties,
                     double* field) const;

 private:
  Kokkos::View<HeatedCell*> cells_;
  FittedLookup table_;
  bool has_variance_;
};

}  // namespace cryoflame
