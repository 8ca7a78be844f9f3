// Cut walls, as sound in sub-steps meets them. To sound, a fragment is a cell with a pressure of
// its own, so that the wave equation keeps the grid's stencil. A face that is partly walled up
// holds its velocity times its open share, so that the grid's divergence is the true one.
#pragma once

#include "core/acoustics/acoustic_pass.hpp"
#include "core/cut/cut_cells.hpp"

namespace cryoflame {

/// The methods are the phases of a pass, in order. Each follows the kernel over the grid that it
/// corrects, unless it says otherwise, and is collective. The block and its cut cells must outlive
/// it.
class CutAcoustics {
 public:
  CutAcoustics(const Block& block, const CutCells& cut);

  /// `NudgeFaces`. Without `has_own`, fragments take their hosts' pressure too.
  void nudge(const AcousticPass& pass, bool has_own) const;

  /// Once in a step, before the rest.
  void gather_base(const AcousticPass& pass) const;

  /// `ForceFaces`.
  void force(const AcousticPass& pass) const;

  /// `SteadyOutflow`.
  void find_outflow(const AcousticPass& pass) const;

  /// `StiffenCells`. Returns the sub-steps that this rank's need.
  Later stiffen(const AcousticPass& pass) const;

  /// Before `CompleteMiddle`, and after it.
  void prepare_middle(const AcousticPass& pass) const;
  void complete_middle(const AcousticPass& pass) const;

  /// Before the density's ghost cells are filled for `ApplyPressure`, then before that, and after
  /// it.
  void empty_fragments(const AcousticPass& pass, const ConservedArrays& amounts) const;
  void prepare_end(const AcousticPass& pass, const ConservedArrays& amounts) const;
  void complete_end(const AcousticPass& pass, const StateArrays& result) const;

  /// Of the mean pressure, at this rank's ports [W].
  Later port_work(const AcousticPass& pass) const;

  /// The mean pressure, then the mobility of each low face.
  using Impulse = Array<double, 4>;
  /// The velocity, then rho e.
  using Outcome = Array<double, 4>;

 private:
  void prepare(const AcousticPass& pass, const ConservedArrays& amounts, bool at_end) const;
  void put_outcomes(const StateArrays& state, bool with_energy) const;

  const Block& block_;
  const CutCells& cut_;
  Kokkos::View<Impulse*> impulses_;
  Kokkos::View<Outcome*> outcomes_;
};

}  // namespace cryoflame
