// Boundary conditions, imposed through ghost cells.
#pragma once

#include "core/boundaries/conditions/conditions.hpp"
#include "core/boundaries/inflows.hpp"
#include "core/boundaries/outlets.hpp"
#include "core/parallel/halo.hpp"

namespace cryoflame {

/// Fills those ghost cells of a block that no other rank supplies, all in one kernel.
class Boundaries {
 public:
  /// Throws InputError.
  Boundaries(const Block& block, const Table& table, const StreamEnthalpies& streams,
             const EnthalpyBounds& allowed);

  Inflows& inflows() { return inflows_; }
  const Inflows& inflows() const { return inflows_; }
  const Outlets& outlets() const { return outlets_; }
  Conditions conditions() const {
    return {inflows_.states(), outlets_.states(), streams_, allowed_};
  }

  // Each of these three starts the exchange of the same fields too.

  /// `fields` are those of `state` and `properties` that the next operator reads.
  void fill(Reach reach, const FieldList<double>& fields, const StateArrays& state,
            const PropertyArrays& properties, HaloExchange& halos) const;

  /// See `Domain::fill_mirrored`.
  void mirror(const FieldList<double>& fields, HaloExchange& halos) const;

  /// Flags are copied round a periodic axis, and are zero beyond any other side.
  template <class Flag>
  void fill(const FieldList<Flag>& flags, HaloExchange& halos) const;

 private:
  std::optional<GhostRule> rule(const Coordinates& ghost) const;
  void apply_patch(int axis, const Coordinates& ghost, const Coordinates& edge, GhostRule& rule,
                   Coordinates& source) const;

  const Block& block_;
  StreamEnthalpies streams_;
  EnthalpyBounds allowed_;
  Inflows inflows_;
  Outlets outlets_;
  std::map<const Patch*, std::int16_t> patch_numbers_;
  Kokkos::View<PatchRule*> patches_;
  std::array<Kokkos::View<GhostRule*>, kReaches.size()> rules_;
  Kokkos::View<GhostRule*> wrapping_;  // those of the face neighbours on periodic axes
};

}  // namespace cryoflame
