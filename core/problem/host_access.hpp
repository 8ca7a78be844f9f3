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

/// The block's own cells.
inline HostField download_field(const Block& block, const Kokkos::View<double*>& field,
                                Index offset = 0) {
  HostField values;
  values.reserve(block.cells().count());
  for (const Box& slab : slabs_of(block.cells(), kSlabCells)) {
    const HostSlab<double> copy(block, slab, field, offset);
    for_each_in(slab, [&](const Coordinates& at) { values.push_back(copy[at]); });
  }
  return values;
}

inline void upload_field(const Block& block, const HostField& values,
                         const Kokkos::View<double*>& field, Index offset = 0) {
  const double* value = values.data();
  for (const Box& slab : slabs_of(block.cells(), kSlabCells)) {
    const HostSlab<double> copy(block, slab, field, offset);
    for_each_in(slab, [&](const Coordinates& at) { copy[at] = *value++; });
    copy.copy_back();
  }
}

}  // namespace cryoflame
