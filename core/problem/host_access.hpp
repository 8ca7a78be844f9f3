// The device's arrays on the host, a slab of cells at a time, so that no whole copy is made.
#pragma once

#include "core/mesh/host_fields.hpp"
#include "core/problem/block.hpp"

namespace cryoflame {

inline constexpr Index kSlabCells = 1 << 16;

/// A copy of the part of an array that holds a slab of a block's cells.
template <class Value>
class HostSlab {
 public:
  /// With an `offset`, each cell stands for the one that many indices on.
  HostSlab(const Block& block, const Box& slab, const Kokkos::View<Value*>& field, Index offset = 0)
      : grid_(block.grid()), first_(grid_.cell(slab.begin).index) {
    const Index end = grid_.cell(slab.nth(slab.count() - 1)).index + 1;
    part_ = Kokkos::subview(field, std::make_pair(first_ + offset, end + offset));
    values_ = host_mirror(part_);
  }

  Value& operator[](const Coordinates& at) const { return values_(grid_.cell(at).index - first_); }

  void copy_back() const { Kokkos::deep_copy(part_, values_); }

 private:
  const Grid& grid_;
  Index first_;
  Kokkos::View<Value*> part_;
  HostView<Value> values_;
};

/// What `pick` makes of each of the block's own cells.
template <class Value, class Pick>
HostField download_field(const Block& block, const Kokkos::View<Value*>& field, Index offset,
                         const Pick& pick) {
  HostField values;
  values.reserve(block.cells().count());
  for (const Box& slab : slabs_of(block.cells(), kSlabCells)) {
    const HostSlab<Value> copy(block, slab, field, offset);
    for_each_in(slab, [&](const Coordinates& at) { values.push_back(pick(copy[at])); });
  }
  return values;
}

inline HostField download_field(const Block& block, const Kokkos::View<double*>& field,
                                Index offset = 0) {
  return download_field(block, field, offset, [](double value) { return value; });
}

/// Calls `put(value, element)` for each of the block's own cells.
template <class Value, class Put>
void upload_field(const Block& block, const HostField& values, const Kokkos::View<Value*>& field,
                  Index offset, const Put& put) {
  const double* value = values.data();
  for (const Box& slab : slabs_of(block.cells(), kSlabCells)) {
    const HostSlab<Value> copy(block, slab, field, offset);
    for_each_in(slab, [&](const Coordinates& at) { put(*value++, copy[at]); });
    copy.copy_back();
  }
}

inline void upload_field(const Block& block, const HostField& values,
                         const Kokkos::View<double*>& field, Index offset = 0) {
  upload_field(block, values, field, offset, [](double value, double& to) { to = value; });
}

}  // namespace cryoflame
