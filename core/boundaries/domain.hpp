// A block together with the means of filling its ghost cells.
#pragma once

#include "core/boundaries/boundaries.hpp"
#include "core/boundaries/walls.hpp"
#include "core/cut/cut_cells.hpp"
#include "core/parallel/halo.hpp"
#include "core/parallel/parallel_options.hpp"
#include "core/problem/acoustic_interest.hpp"

namespace cryoflame {

/// A fluid cell's face on a side of the mesh.
struct SideFace {
  Coordinates at;
  int axis;
  int side;
  double area;
};

/// The problem and the table must outlive it.
class Domain {
 public:
  /// Does not communicate.
  Domain(const Problem& problem, const Table& table, const Communicator& ranks,
         const ParallelOptions& options);
  Domain(const Domain&) = delete;
  Domain& operator=(const Domain&) = delete;

  /// Finds which ranks hold what its cut cells read. It must come before any step. Collective.
  void connect(const Communicator& ranks, const ParallelOptions& options);

  const Block& block() const { return block_; }
  /// That making and connecting it took.
  double seconds() const { return seconds_; }
  Inflows& inflows() { return boundaries_.inflows(); }
  const Inflows& inflows() const { return boundaries_.inflows(); }
  const Outlets& outlets() const { return boundaries_.outlets(); }
  Conditions conditions() const { return boundaries_.conditions(); }
  const Walls& walls() const { return walls_; }
  /// Null if the walls are stepped.
  const CutCells* cut_cells() const { return cut_cells_ ? &*cut_cells_ : nullptr; }
  const Table& table() const { return table_; }
  /// The state that solid cells hold, so that a vector's arithmetic stays finite in them.
  const ThermoState& filler() const { return filler_; }
  const StreamEnthalpies& stream_enthalpies() const { return stream_enthalpies_; }
  const ScalarTraits& scalar_traits() const { return scalar_traits_; }
  const GivenRange& given() const { return given_; }
  const AcousticInterest& interest() const { return interest_; }

  /// None for the double flux, whose enthalpy is not conserved.
  EnthalpyBounds enthalpy_bounds() const {
    return block_.problem().flux == FluxForm::kDouble ? EnthalpyBounds() : given_.enthalpy;
  }

  /// Those of the sides that may pass mass or do work.
  const Kokkos::View<SideFace*>& active_faces() const { return active_faces_; }

  const Fields<ShiftArrays>& shifts() const { return shifts_; }

  /// By cell. Null without that model.
  const double* mixing_lengths() const { return mixing_lengths_.data(); }

  CellMixtures mixtures(const StateArrays& state) const {
    return {state, table_.on_device(), block_.is_filtered(), shifts_.arrays()};
  }

  /// Gathers what cut cells need for diffusion. Collective.
  WallPhysics wall_physics(const StateArrays& state, const PropertyArrays& properties) const;

  /// What each face of `walls()` feels, on the device. See `wall_pressure` for `resists`.
  /// Collective.
  Kokkos::View<WallExchange*> measure_walls(const StateArrays& state,
                                            const PropertyArrays& properties, bool resists) const;

  /// Fills the ghost cells of `fields`, and calls `work` on lists of boxes that cover the block.
  /// The box that needs nothing from other ranks is done while their messages travel.
  template <class Work>
  void with_ghosts(Reach reach, const FieldList<double>& fields, const StateArrays& state,
                   const PropertyArrays& properties, const Work& work) const {
    boundaries_.fill(reach, fields, state, properties, halos_);
    work(interior_);
    halos_.finish(reach, fields);
    work(rim_);
  }

  /// Across each face.
  void fill_ghost_velocities(const StateArrays& state, const PropertyArrays& properties) const;

  /// Across each face, of cut cells too.
  template <class Flag>
  void share_flags(Flag* flags) const {
    FieldList<Flag> list;
    list.add(flags);
    boundaries_.fill(list, halos_);
    halos_.finish(kFaceNeighbours, list);
    if (cut_cells_) cut_cells_->gather_flags(flags);
  }

  /// Fills two layers with images of the cells inside, whatever enters or leaves. The fields are
  /// the density and, if there are more, the velocity.
  void fill_mirrored(const FieldList<double>& fields) const;

 private:
  Kokkos::Timer timer_;
  double seconds_ = 0.0;
  const Table& table_;
  ThermoState filler_;
  StreamEnthalpies stream_enthalpies_;
  ScalarTraits scalar_traits_;
  Block block_;
  GivenRange given_;
  Boundaries boundaries_;
  Walls walls_;
  AcousticInterest interest_;
  std::optional<CutCells> cut_cells_;
  Fields<ShiftArrays> shifts_;
  Kokkos::View<double*> mixing_lengths_;
  Kokkos::View<SideFace*> active_faces_;
  mutable HaloExchange halos_;
  std::vector<Box> interior_;
  std::vector<Box> rim_;
};

}  // namespace cryoflame
