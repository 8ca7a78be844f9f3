// The faces of a block's inflows or outlets, and what each remembers from step to step.
#pragma once

#include <map>

#include "core/boundaries/conditions/relaxation.hpp"
#include "core/mesh/host_fields.hpp"
#include "core/problem/block.hpp"

namespace cryoflame {

/// The faces of one patch in this block. Their states are consecutive.
struct OpenPatch {
  const Patch* patch;
  int axis;
  int side;
  Index first;
  std::vector<Coordinates> cells{};  // in the mesh

  int outward() const { return 2 * side - 1; }
  Index count() const { return static_cast<Index>(cells.size()); }

  /// Writes `value(position)` of each face to the cell beside it, in a field for this side.
  void save(const std::string& quantity, FieldStream& fields,
            const std::function<double(Index)>& value) const;

  /// Calls `take(position, value)` for each face, if `fields` has what `save` wrote.
  void restore(const std::string& quantity, const FieldStream& fields,
               const std::function<void(Index, double)>& take) const;

  /// The same two for what the faces' relaxations remember, if they find their own rate. `kind`
  /// starts the fields' names.
  void save_relaxations(const std::string& kind, FieldStream& fields,
                        const std::function<const Relaxation&(Index)>& of) const;
  void restore_relaxations(const std::string& kind, const FieldStream& fields,
                           const std::function<Relaxation&(Index)>& of) const;
};

/// Numbers the faces of patches as they are added.
class OpenFaces {
 public:
  explicit OpenFaces(const Block& block) : block_(block) {}

  OpenPatch add(const Patch& patch, int axis, int side);

  /// The index of the cell beside each face.
  const std::vector<Index>& cells() const { return cells_; }

  /// The position of the face beside the block's cell `at`.
  Index find(int axis, int side, const Coordinates& at) const {
    return positions_.at({2 * axis + side, block_.grid().cell(at).index});
  }

 private:
  const Block& block_;
  std::vector<Index> cells_;
  std::map<std::pair<int, Index>, Index> positions_;  // by 2 axis + side, and cell
};

}  // namespace cryoflame
