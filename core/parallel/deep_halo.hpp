// Halos several layers deep, for a stencil that is applied many times between exchanges.
#pragma once

#include "core/mesh/fields.hpp"
#include "core/mesh/wide_grid.hpp"
#include "core/parallel/messages.hpp"
#include "core/problem/block.hpp"

namespace cryoflame {

/// A side has a halo if another rank or a periodic image lies there, and else one ghost layer.
class DeepHalo {
 public:
  /// An exchange may carry up to `most_fields`. See `Messenger` for `through_host`.
  DeepHalo(const Block& block, const Communicator& ranks, bool through_host, int most_fields);

  /// The same on every rank, and no more than the thinnest block can supply. Huge if no side has a
  /// halo.
  int depth() const { return depth_; }
  const WideGrid& grid() const { return grid_; }
  const ShrinkingBox& boxes() const { return boxes_; }
  Index field_size() const { return field_size_; }

  /// Axis by axis, each with the halos of the others, which fills edges and corners too.
  void exchange(const FieldList<double>& fields) const;

 private:
  /// The layers that go to the low (0) or high (1) neighbour, or that come from it.
  Box slab(int axis, int side, bool incoming) const;
  Route route(int axis) const;

  const Block& block_;
  int depth_;
  ShrinkingBox boxes_{};
  WideGrid grid_{};
  Index field_size_ = 0;
  Kokkos::View<double*> buffer_;  // incoming, low then high; and outgoing
  std::array<Route, 3> routes_;
  mutable Messenger messenger_;
};

}  // namespace cryoflame
