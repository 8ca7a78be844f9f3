// One rank's part of the mesh: where its cells are, and what kind each is.
#pragma once

#include "core/decomposition.hpp"
#include "core/grid.hpp"
#include "core/problem.hpp"
#include "table/device_copy.hpp"

namespace cryoflame {

/// The problem must outlive it. Coordinates are local unless a name says otherwise.
class Block {
 public:
  Block(const Problem& problem, const RankLayout& layout, int rank);

  const Problem& problem() const { return problem_; }
  int dimension() const { return problem_.mesh.dimension; }
  const Decomposition& decomposition() const { return decomposition_; }
  const Grid& grid() const { return grid_; }

  /// The cells that this rank advances.
  const Box& cells() const { return cells_; }

  /// Those cells, and this many layers of ghost cells along each axis in use.
  Box with_ghosts(int layers) const;

  /// A box that holds every cell outside the sponges and none inside.
  const Box& outside_sponges() const { return outside_sponges_; }

  /// The layer of cells beside an inflow or an outlet. Empty if this side of the block is neither.
  Box open_side(int axis, int side) const;

  /// Values to a field, ghost cells and padding included.
  Index field_size() const { return field_size_; }

  /// `cell_kind` bits, by index.
  const Mirrored<std::uint8_t>& kinds() const { return kinds_; }
  bool is_solid(const Coordinates& at) const;
  bool has_solids() const { return has_solids_; }

  /// For a ghost cell, the centre of the cell that it is an image of.
  Point centre(const Coordinates& at) const;

  /// The inverse of `grid().cell(at).index`.
  Coordinates coordinates(Index index) const;

 private:
  /// The mesh's coordinate of this cell, or of the one that it is an image of.
  int mesh_coordinate(int axis, int local) const;
  void lay_out();
  void measure();
  void find_sponges();
  void classify();
  std::uint8_t own_kind(const Coordinates& at) const;

  const Problem& problem_;
  Decomposition decomposition_;
  Box cells_{};
  Box outside_sponges_{};
  Index field_size_ = 0;
  Grid grid_{};
  std::vector<Kokkos::View<double*>> spacings_;
  Mirrored<std::uint8_t> kinds_;
  bool has_solids_ = false;
};

/// The cell of an axis of `cells` that stands for coordinate `i`, which may lie outside it.
int image_coordinate(int i, int cells, bool periodic);

}  // namespace cryoflame
