// Boundary conditions, imposed through ghost cells.
#pragma once

#include "core/inflow.hpp"
#include "core/reach.hpp"

namespace cryoflame {

/// How one ghost cell is filled: as a copy of a cell inside, with the changes below.
struct GhostRule {
  Index ghost;
  Index source;
  std::int32_t inflow = -1;   // the inflow state that replaces all but the pressure
  std::int8_t outlet = -1;    // 2 axis + side of the outlet that sets the pressure
  std::uint8_t reversed = 0;  // one bit for each velocity component that changes sign
};

/// Fills those ghost cells of a block that no other rank supplies, all in one kernel.
class Boundaries {
 public:
  Boundaries(const Block& block, const Table& table);

  /// Call at the start of each step.
  void update(const StateArrays& state) const { inflows_.update(state); }

  /// `fields` are those of `state` and `properties` that the next operator reads.
  void fill(Reach reach, const FieldList<double>& fields, const StateArrays& state,
            const PropertyArrays& properties) const;

  /// Flags are plain copies.
  void fill(const FieldList<std::uint8_t>& flags) const;

 private:
  std::optional<GhostRule> rule(const Coordinates& ghost) const;

  const Block& block_;
  Inflows inflows_;
  std::array<Kokkos::View<GhostRule*>, kReaches.size()> rules_;
};

}  // namespace cryoflame
