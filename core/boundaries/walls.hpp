// The heat that walls exchange with the cells beside them, and the stress of cut and modelled ones.
// Every other kernel takes all walls as adiabatic.
#pragma once

#include "core/boundaries/wall_exchange.hpp"
#include "core/loops/kokkos_compat.hpp"

namespace cryoflame {

/// What walls do to the cells beside them.
struct WallAction {
  enum Power { kHeat, kWork };  // into the fluid [W]

  WallPhysics physics;
  const WallCell* cells;
  const WallFace* faces;
  WallExchange* exchanges;
  bool renews_model;

  /// Of the cell's amounts.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> rate(const WallCell& cell, Tally<2>& power) const {
    Conserved<Eq> sum{};
    for (int f = cell.faces.first; f < cell.faces.end; ++f) {
      const WallFace& face = faces[f];
      if (!face.gives_stress() && !face.passes_heat()) continue;
      if (renews_model || !face.is_modelled) exchanges[f] = copy_of(physics).exchange(face);
      if (face.passes_heat()) sum.energy += face.shape.area * exchanges[f].heat;
      if (!face.gives_stress()) continue;
      for (int d = 0; d < Eq::kDim; ++d) {
        sum.momentum[d] -= face.shape.area * exchanges[f].stress[d];
        sum.mechanical -= face.shape.area * exchanges[f].stress[d] * face.velocity[d];
      }
    }
    power.add(kHeat, sum.energy);
    power.add(kWork, sum.mechanical);
    Conserved<Eq> result{};
    result.add(1.0 / cell.volume, sum);
    return result;
  }
};

class Walls {
 public:
  /// Throws InputError.
  explicit Walls(const Block& block);

  const Mirrored<WallFace>& faces() const { return faces_; }
  const std::vector<WallPlace>& places() const { return places_; }

  Index cell_count() const { return static_cast<Index>(cells_.size()); }

  /// The wall model is solved only in a first stage, and its answer serves the second.
  WallAction action(const WallPhysics& physics, bool is_first) const {
    return {physics, cells_.data(), faces_.device.data(), exchanges_.data(), is_first};
  }

  /// At each face, on the device. `flow` has the slopes of cut cells for convection; see
  /// `wall_pressure`.
  Kokkos::View<WallExchange*> measure(const WallPhysics& physics, const Slopes* flow,
                                      bool resists) const;

  /// Of `all` faces, or of those that pass heat. It leaves out the pressure.
  void find_exchanges(const WallPhysics& physics, bool all, WallExchange* result) const;

  /// Sets the cells beside heated walls to the flux into them [W/m^2].
  void put_heat_flux(const WallPhysics& physics, double* field) const;

 private:
  Walls(const Block& block, WallFaces lists);

  bool viscous_;
  Mirrored<WallFace> faces_;
  std::vector<WallPlace> places_;
  Kokkos::View<WallCell*> cells_;
  Kokkos::View<WallExchange*> exchanges_;
};

}  // namespace cryoflame
