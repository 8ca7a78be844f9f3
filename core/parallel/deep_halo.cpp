#include "core/parallel/deep_halo.hpp"

#include <limits>

#include "core/loops/launch.hpp"

namespace cryoflame {
namespace {

enum class SlabMove { kPack, kUnpack, kWrap };

/// Of both sides of an axis. The buffer holds the low side's values, and then the high side's.
template <SlabMove Move>
struct MoveSlabs {
  FieldList<double> list;
  WideGrid grid;
  Box low;         // the slab of the low side
  Index to_high;   // from each of its cells to the high side's
  Index period;    // from a cell to its image, if the axis wraps on this rank
  int first_side;  // that has a halo
  double* buffer;

  /// The cells of an item: on a CPU, a row of the slab.
  KOKKOS_INLINE_FUNCTION int run() const { return kKernelsRunLater ? 1 : low.size(0); }

  KOKKOS_INLINE_FUNCTION void operator()(Index item, NoTally& /*tally*/) const {
    const Index count = low.count();
    const int length = run();
    const Index n = item * length + first_side * count;
    const bool high = n >= count;
    const Index cell = grid.index(low.nth(high ? n - count : n)) + (high ? to_high : 0);
    CRYOFLAME_UNROLL
    for (int f = 0; f < FieldList<double>::kCapacity; ++f) {
      if (f >= list.count) break;
      double* own = list.fields[f] + cell;
      const Index slot = n * list.count + Index{f} * length;
      for (int i = 0; i < length; ++i) {
        if constexpr (Move == SlabMove::kPack) {
          buffer[slot + i] = own[i];
        } else if constexpr (Move == SlabMove::kUnpack) {
          own[i] = buffer[slot + i];
        } else {
          own[i] = own[i + (high ? -period : period)];
        }
      }
    }
  }
};

int halo_depth(const Block& block) {
  // The halo's cells are computed too, and in 3D they are a larger share of a block.
  const int deepest = block.dimension() == 3 ? kDeepestHalo / 2 : kDeepestHalo;
  int depth = std::numeric_limits<int>::max() / 2;
  for (int d = 0; d < block.dimension(); ++d) {
    const int blocks = block.decomposition().layout()[d];
    if (blocks > 1 || block.problem().is_periodic(d))
      depth = std::min({depth, deepest, block.problem().mesh.axes[d].cells() / blocks});
  }
  return depth;
}

}  // namespace

DeepHalo::DeepHalo(const Block& block, const Communicator& ranks, bool through_host,
                   int most_fields)
    : block_(block), depth_(halo_depth(block)), messenger_(ranks, through_host) {
  Box& stored = boxes_.stored = block.cells();
  Coordinates extents{{1, 1, 1}};
  for (int d = 0; d < block.dimension(); ++d) {
    boxes_.low[d] = block.boundary_layer(d, 0).count() == 0 ? 1 : 0;
    boxes_.high[d] = block.boundary_layer(d, 1).count() == 0 ? 1 : 0;
    stored.begin[d] -= boxes_.low[d] != 0 ? depth_ : 1;
    stored.end[d] += boxes_.high[d] != 0 ? depth_ : 1;
    extents[d] = stored.size(d) + 1;
  }
  const Index row = Index{extents[0] + kVectorLength - 1} / kVectorLength * kVectorLength;
  grid_.strides = {{1, row, row * extents[1]}};
  grid_.origin = -grid_.index(stored.begin);
  field_size_ = ((grid_.strides[2] * extents[2] / kVectorLength + 1) | 1) * kVectorLength;

  Index values = 0;
  for (int d = 0; d < block.dimension(); ++d) {
    if (block.decomposition().layout()[d] == 1) continue;
    values = std::max(values, 4 * slab(d, 0, true).count() * most_fields);
    routes_[d] = route(d);
  }
  buffer_ = Kokkos::View<double*>("deep halo buffer", values);
}

Box DeepHalo::slab(int axis, int side, bool incoming) const {
  Box box = boxes_.stored;
  const int edge = side == 0 ? 0 : block_.cells().end[axis];
  box.begin[axis] = (side == 0) == incoming ? edge - depth_ : edge;
  box.end[axis] = box.begin[axis] + depth_;
  return box;
}

void DeepHalo::exchange(const FieldList<double>& fields) const {
  static const std::string name = "halo: deep";
  for (int d = 0; d < block_.dimension(); ++d) {
    const Index cells = slab(d, 0, true).count();
    const Index items = cells * (boxes_.low[d] + boxes_.high[d]);
    if (items == 0) continue;
    const auto move = [&](auto kernel, bool incoming, double* buffer) {
      const Box low = slab(d, 0, incoming);
      kernel = {fields,
                grid_,
                low,
                grid_.index(slab(d, 1, incoming).begin) - grid_.index(low.begin),
                block_.cells().size(d) * grid_.strides[d],
                1 - boxes_.low[d],
                buffer};
      launch<NoTally>(name, items / kernel.run(), kernel);
    };
    if (block_.decomposition().layout()[d] == 1) {
      move(MoveSlabs<SlabMove::kWrap>(), true, nullptr);
      continue;
    }
    const Index values = cells * fields.count;
    move(MoveSlabs<SlabMove::kPack>(), false, buffer_.data() + 2 * values);
    messenger_.start(routes_[d], buffer_.data(), fields.count);
    messenger_.finish();
    move(MoveSlabs<SlabMove::kUnpack>(), true, buffer_.data());
  }
}

Route DeepHalo::route(int axis) const {
  constexpr int kFirstTag = 32;  // past those of `HaloExchange`
  const Index cells = slab(axis, 0, true).count();
  Route result;
  for (const int side : {0, 1}) {
    Coordinates step{};
    step[axis] = 2 * side - 1;
    const std::optional<int> rank = block_.decomposition().neighbour(step);
    if (!rank) continue;
    result.incoming.push_back({*rank, kFirstTag + 1 - side, side * cells, cells});
    result.outgoing.push_back({*rank, kFirstTag + side, (2 + side) * cells, cells});
  }
  return result;
}

}  // namespace cryoflame
