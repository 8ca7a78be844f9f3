// The division of a mesh into one block per rank.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "core/mesh/box.hpp"
#include "core/mesh/mesh.hpp"

namespace cryoflame {

/// Blocks along each axis.
using RankLayout = std::array<int, 3>;

/// The layout with the least cost of halos. Throws InputError if the mesh is too small for any.
RankLayout choose_layout(const Mesh& mesh, int ranks);

/// By axis, the coordinate at which each block starts, and then the mesh's end.
using RankCuts = std::array<std::vector<int>, 3>;

/// No halo is deeper, and no block is made thinner for the sake of its work.
inline constexpr int kDeepestHalo = 8;

/// Sizes differ by at most one. Both of these throw InputError if `layout` would leave a block
/// thinner than its halo.
RankCuts even_cuts(const Mesh& mesh, const RankLayout& layout);

/// `work` has that of each layer of cells, by axis.
RankCuts balanced_cuts(const Mesh& mesh, const RankLayout& layout,
                       const std::array<std::vector<double>, 3>& work);

class Decomposition {
 public:
  Decomposition(RankCuts cuts, const std::array<bool, 3>& periodic, int rank);

  const RankLayout& layout() const { return layout_; }

  /// This rank's cells, in the mesh's coordinates.
  const Box& block() const { return block_; }

  /// The rank whose block lies `step` blocks away, each entry being -1, 0 or 1. None beyond a
  /// boundary, or along an axis that is not divided, where a rank fills its own ghost cells.
  std::optional<int> neighbour(const Coordinates& step) const;

  /// The rank whose block holds this cell of the mesh.
  int owner(const Coordinates& at) const;

  /// Whether another rank supplies the ghost cells on this side (0 is low, 1 is high).
  bool is_remote(int axis, int side) const;

 private:
  std::array<bool, 3> periodic_;
  RankCuts cuts_;
  RankLayout layout_{};
  Coordinates position_{};
  Box block_{};
};

}  // namespace cryoflame
