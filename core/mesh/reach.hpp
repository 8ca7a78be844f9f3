// Which ghost cells an operator reads.
#pragma once

#include <array>

namespace cryoflame {

enum Reach {
  kFaceNeighbours,   // one layer across each face
  kDiffusionReach,   // and the edges between those layers, for tangential derivatives
  kConvectionReach,  // two layers across each face
};

inline constexpr std::array<Reach, 3> kReaches = {kFaceNeighbours, kDiffusionReach,
                                                  kConvectionReach};

constexpr int layers(Reach reach) { return reach == kConvectionReach ? 2 : 1; }

/// The most axes along which a ghost cell in reach lies outside the block.
constexpr int axes_outside(Reach reach) { return reach == kDiffusionReach ? 2 : 1; }

}  // namespace cryoflame
