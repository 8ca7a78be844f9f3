// Inflows and outlets, as sound in sub-steps meets them: each face is an impedance.
#pragma once

#include "core/acoustics/acoustic_pass.hpp"
#include "core/boundaries/domain.hpp"

namespace cryoflame {

/// The methods are the phases of a pass, in order.
class OpenAcoustics {
 public:
  explicit OpenAcoustics(const Domain& domain);

  /// As `NudgeFaces`.
  void nudge(const AcousticPass& pass, bool has_own) const;

  /// Sets each face's forcing and mobility.
  void force(const AcousticPass& pass) const;

  /// Sets the ghost cells' coefficients.
  void resist(const AcousticPass& pass) const;

  /// As `MoveFaces` and `CompleteMiddle`. From here on, these faces have no mobility.
  void move_to_middle(const AcousticPass& pass) const;

  /// As `MoveFaces`. It also puts the faces' states from `middle` in the base's ghost cells, so
  /// that what enters is the same at first order.
  void move_to_end(const AcousticPass& pass, double substep, const StateArrays& middle) const;

  /// Adds to the advected amounts what `ApplyPressure` leaves out, and moves the outlets' memories
  /// on. Returns the work that pressure does on this rank's fluid [W].
  Later apply_pressure(const AcousticPass& pass, const ConservedArrays& amounts) const;

 private:
  template <class Kernel, class... Arguments>
  Later for_each_face(const AcousticPass& pass, const Arguments&... arguments) const;

  const Domain& domain_;
  std::vector<OpenPatch> patches_;
  Kokkos::View<ImpedanceFace*> faces_;
};

}  // namespace cryoflame
