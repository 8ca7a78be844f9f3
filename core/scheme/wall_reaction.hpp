// A wall mirrors the pressure, so the cells beside it feel too little of the slope that holds a
// body force. Left alone, they would fall into the wall, and set a fluid at rest in motion.
#pragma once

#include "core/boundaries/domain.hpp"

namespace cryoflame {

class WallReaction {
 public:
  struct Push {
    Vector force;    // [N/m^3]
    Vector gravity;  // [m/s^2]
  };

  /// What the walls add to the body force in a cell.
  struct Shares {
    Index cell;
    double volume;
    Push explicitly;
    Push in_substeps;
  };

  explicit WallReaction(const Block& block);

  /// After convection over `dt`. Returns the work on this rank's fluid [J].
  Later push(const StateArrays& state, double dt, bool in_substeps) const;

 private:
  const Problem& problem_;
  Kokkos::View<Shares*> cells_;
};

}  // namespace cryoflame
