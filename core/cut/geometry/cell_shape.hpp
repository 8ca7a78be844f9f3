// The fluid's share of one cell and of its faces, found by asking which points are solid.
#pragma once

#include <functional>

#include "core/mesh/mesh.hpp"

namespace cryoflame {

inline constexpr int kNoSolid = -1;

/// The number of the solid that holds a point, or `kNoSolid`.
using SolidAt = std::function<int(const Point&)>;

/// Positions are in the unit cell, from 0 to 1 along each axis.
struct Portion {
  double share = 0.0;
  Point centre{0.5, 0.5, 0.5};
};

struct CellShape {
  Portion fluid;
  std::array<Portion, 6> faces;  // by 2 axis + side, as seen from inside the cell
  Point wall{0.5, 0.5, 0.5};     // the middle of the wall that crosses it
  int solid = kNoSolid;          // of that wall
  bool is_pinched = false;       // fluid parts its solid in two

  /// Wholly fluid, or wholly solid.
  static CellShape uniform(bool is_fluid);
};

/// Within this of 0 or 1, a share counts as that. An STL's single precision is no better.
inline constexpr double kLeastShare = 1e-4;

/// Exact for a plane wall but for the volume in 3D, and second order for a curved one. `solid_at`
/// takes positions in the unit cell.
CellShape measure_cell(int dimension, const SolidAt& solid_at);

/// The fluid's portion of the cell's section at this x.
Portion measure_section(int dimension, const SolidAt& solid_at, double x);

}  // namespace cryoflame
