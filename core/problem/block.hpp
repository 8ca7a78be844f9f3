// One rank's part of the mesh: where its cells are, and what kind each is.
#pragma once

#include <memory>

#include "core/cut/geometry/cut_mesh.hpp"
#include "core/mesh/decomposition.hpp"
#include "core/mesh/grid.hpp"
#include "core/problem/problem.hpp"
#include "table/device_copy.hpp"

namespace cryoflame {

/// The problem must outlive it. Coordinates are local unless a name says otherwise.
class Block {
 public:
  Block(const Problem& problem, const RankLayout& layout, int rank);

  const Problem& problem() const { return problem_; }
  int dimension() const { return problem_.mesh.dimension; }
  bool is_filtered() const { return problem_.scalars.is_filtered; }
  int scalars() const { return problem_.scalars.slots(dimension()); }
  const Decomposition& decomposition() const { return decomposition_; }
  const Grid& grid() const { return grid_; }

  /// Calls `body(Equations<dimension, scalars>())`.
  template <class Body>
  auto with_equations(const Body& body) const {
    return with_dimension(dimension(), [&](auto constant) {
      constexpr int kDim = decltype(constant)::kValue;
      if (scalars() == scalar::kFewest) return body(Equations<kDim>());
      if constexpr (kDim > 1) {
        if (scalars() == scalar::kFirstPassive)
          return body(Equations<kDim, scalar::kFirstPassive>());
      }
      return body(Equations<kDim, scalar::kMost>());
    });
  }

  /// The same, with only the scalars that fix the composition.
  template <class Body>
  auto with_composition(const Body& body) const {
    return with_dimension(dimension(), [&](auto constant) {
      constexpr int kDim = decltype(constant)::kValue;
      return is_filtered() ? body(Equations<kDim, scalar::kFirstPassive>())
                           : body(Equations<kDim>());
    });
  }

  /// The cells that this rank advances.
  const Box& cells() const { return cells_; }

  /// Those cells, and this many layers of ghost cells along each axis in use.
  Box with_ghosts(int layers) const;

  /// The layer of cells beside a side of the mesh. Empty if this block does not reach that side.
  Box boundary_layer(int axis, int side) const;

  /// Values to a field, ghost cells and padding included.
  Index field_size() const { return field_size_; }

  /// `cell_kind` bits, by index.
  const Mirrored<std::uint8_t>& kinds() const { return kinds_; }
  bool is_solid(const Coordinates& at) const;
  bool is_cut(const Coordinates& at) const;
  bool has_solids() const { return has_solids_; }

  /// Null if the walls are stepped.
  const CutMesh* cut_mesh() const { return cut_mesh_.get(); }

  /// Of a fluid cell on any rank, with its fragments.
  double volume(const Coordinates& in_mesh) const;

  /// Through which a fluid cell beside a side of the mesh, on any rank, meets that side.
  double side_area(const Coordinates& in_mesh, int axis, int side) const;

  /// The mesh's coordinates of this cell, or of the one that it is an image of.
  Coordinates in_mesh(const Coordinates& at) const;
  Point centre(const Coordinates& at) const { return problem_.mesh.centre(in_mesh(at)); }

  /// The inverse of `in_mesh`, for a cell of this block.
  Coordinates in_block(Coordinates at) const;

  /// The inverse of `grid().cell(at).index`.
  Coordinates coordinates(Index index) const;

 private:
  int mesh_coordinate(int axis, int local) const;
  void lay_out();
  void measure();
  void measure_radii();
  /// On the device, by coordinate along `axis`, ghost cells included.
  const double* along(int axis, const std::function<double(int)>& value);
  void classify();
  std::uint8_t own_kind(const Coordinates& at) const;

  const Problem& problem_;
  Decomposition decomposition_;
  std::unique_ptr<CutMesh> cut_mesh_;
  Box cells_{};

  Index field_size_ = 0;
  Grid grid_{};
  std::vector<Kokkos::View<double*>> spacings_;
  Mirrored<std::uint8_t> kinds_;
  bool has_solids_ = false;
};

/// The cell of an axis of `cells` that stands for coordinate `i`, which may lie outside it.
int image_coordinate(int i, int cells, bool periodic);

}  // namespace cryoflame
