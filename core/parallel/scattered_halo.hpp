// Values at a list of cells anywhere in the mesh, whichever ranks hold them.
#pragma once

#include "core/loops/launch.hpp"
#include "core/parallel/messages.hpp"
#include "core/problem/block.hpp"

namespace cryoflame {

template <class Value, class Read>
struct ReadCells {
  Read read;
  const Cell* cells;
  Value* values;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    values[n] = read(cells[n]);
  }
};

/// A buffer holds what other ranks send, then this rank's own values, then what it sends. So one
/// kernel fills it, and nothing is unpacked.
class ScatteredHalo {
 public:
  /// `wanted` has each cell once, in the mesh's coordinates. Collective.
  ScatteredHalo(const Block& block, const std::vector<Coordinates>& wanted,
                const Communicator& ranks, bool through_host);

  /// Where a buffer holds the value of the `n`th cell that was wanted.
  int slot(std::size_t n) const { return slots_[n]; }
  std::size_t buffer_size() const { return received_ + sources_.size(); }

  /// Fills `buffer` with `read(cell)`, which is called on the rank that holds the cell. Collective.
  template <class Value, class Read>
  void gather(const Read& read, const Kokkos::View<Value*>& buffer) const {
    static const std::string name = "cut cells: gather";
    static_assert(sizeof(Value) % sizeof(double) == 0);
    launch<NoTally>(name, static_cast<Index>(sources_.size()),
                    ReadCells<Value, Read>{read, sources_.data(), buffer.data() + received_});
    constexpr Index kBytes = sizeof(Value);
    messenger_.start(route_, reinterpret_cast<double*>(buffer.data()), kBytes / sizeof(double));
    messenger_.finish();
  }

 private:
  mutable Messenger messenger_;
  Route route_;
  std::vector<int> slots_;
  std::size_t received_ = 0;
  Kokkos::View<Cell*> sources_;
};

}  // namespace cryoflame
