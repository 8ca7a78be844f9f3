// The heat that walls of given temperature exchange with the cells beside them. Every other kernel
// takes all walls as adiabatic.
#pragma once

#include "core/mesh/fields.hpp"
#include "core/problem/block.hpp"
#include "table/table.hpp"

namespace cryoflame {

/// A fluid cell with one or more faces on such walls.
struct HeatedCell {
  Index index;
  double volume;
  double area;         // of those faces
  double conductance;  // the sum of their areas over their distances from the centre [m]
  double T_wall;       // the mean that gives the same heat
};

/// Where a rate of heating goes: into `state`, for `dt`.
struct HeatTarget {
  StateArrays state;
  double dt;
};

class IsothermalWalls {
 public:
  /// Throws InputError if a temperature is not positive.
  IsothermalWalls(const Block& block, const Table& table);

  /// Heats the targets at the rate that `state` gives. Returns that rate for this block [W].
  double heat(const StateArrays& state, const PropertyArrays& properties, const HeatTarget& first,
              const HeatTarget& second) const;

  /// Sets the cells beside the walls to the flux into them [W/m^2].
  void put_heat_flux(const StateArrays& state, const PropertyArrays& properties,
                     double* field) const;

 private:
  Kokkos::View<HeatedCell*> cells_;
  TableLookup table_;
  bool has_variance_;
};

}  // namespace cryoflame
