// The mass and energy that a block holds, and what crosses its boundaries.
#pragma once

#include "core/loops/loops.hpp"
#include "core/mesh/fields.hpp"
#include "core/problem/block.hpp"

namespace cryoflame {

/// [kg] and [J], per metre of each axis that the mesh lacks.
struct Amounts : Tally<3> {
  enum Entry { kMass, kEnergy, kEnergyMagnitude };  // the last sums |rho E|, as a scale for errors

  KOKKOS_INLINE_FUNCTION static Amounts empty() { return {Tally::empty()}; }

  void add_scaled(double factor, const Amounts& other) {
    for (int n = 0; n < kSize; ++n) add(n, factor * other[n]);
  }
};

/// In this rank's fluid cells.
Amounts held_amounts(const Block& block, const StateArrays& state);

struct MassAndEnergy {
  double mass;
  double energy;
};

template <int Dim, int Normal, class Faces>
struct BoundaryInflux {
  Faces faces;
  Grid grid;
  const std::uint8_t* kinds;
  Box layer;
  int side;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, Amounts& rates) const {
    const Cell cell = grid.cell(layer.nth(n));
    if ((kinds[cell.index] & cell_kind::kSolid) != 0) return;
    const MassAndEnergy flux = faces.template crossing<Normal>(cell, side);
    const double inward_area =
        (1 - 2 * side) * grid.volume(cell) * grid.face_area<Dim, Normal>(cell, side);
    rates.add(Amounts::kMass, inward_area * flux.mass);
    rates.add(Amounts::kEnergy, inward_area * flux.energy);
  }
};

/// The net rates at which mass and energy enter. `faces.crossing<Normal>(cell, side)` gives the
/// flux that a cell sees through its low (0) or high (1) face.
template <int Dim, class Faces, int Normal = 0>
Amounts boundary_influx(const Block& block, const Faces& faces) {
  static const std::string name = "boundaries: balance";
  Amounts rates = Amounts::empty();
  if constexpr (Normal + 1 < Dim) rates = boundary_influx<Dim, Faces, Normal + 1>(block, faces);
  for (const int side : {0, 1}) {
    if (block.problem().boundaries[Normal][side].is_inert()) continue;
    const BoundaryInflux<Dim, Normal, Faces> kernel{
        faces, block.grid(), block.kinds().device.data(), block.boundary_layer(Normal, side), side};
    rates.add_scaled(1.0, launch<Amounts>(name, kernel.layer.count(), kernel));
  }
  return rates;
}

}  // namespace cryoflame
