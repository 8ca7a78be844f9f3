// The linear acoustic equations over one step, and their forward-backward sub-steps.
//
// Time t runs from 0 to 1. The force on a face is a constant one, less the slope of the rise in
// pressure, so its velocity is known from the impulse of that rise, phi. That leaves two unknowns:
//
//   dilatation = outflow + t outflow_growth + sum over faces of mobility (phi - phi across)
//   d rise/dt = -stiffness dilatation
//   d phi/dt  = rise - damping dilatation
//
// The last term is divergence damping (Skamarock and Klemp, Mon. Weather Rev. 120, 1992).
#pragma once

#include "core/loops/later.hpp"
#include "core/parallel/deep_halo.hpp"

namespace cryoflame {

/// Volumes are in units of one reference cell's, and the rest in Pa. A ghost cell with no stiffness
/// stands for an open boundary, whose impedance is its damping.
struct WaveArrays {
  enum Own { kOutflow, kImpulse, kRise, kMobility };
  enum Scratch { kStiffness, kDamping, kOutflowGrowth, kImpulseSum, kOtherImpulse, kEnd };

  /// A GPU's teams overlap, so it has a second array for the rise.
  static constexpr int own_fields(int dimension) {
    return kMobility + dimension + (kKernelsRunLater ? 1 : 0);
  }

  WideGrid grid;
  double* own;
  double* scratch;
  Index field_size;

  /// Of the cell's low face.
  KOKKOS_INLINE_FUNCTION double& mobility(int axis, Index w) const {
    return own[(kMobility + axis) * field_size + w];
  }
  KOKKOS_INLINE_FUNCTION double& outflow(Index w) const { return own[w]; }
  KOKKOS_INLINE_FUNCTION double& impulse(Index w) const { return own[kImpulse * field_size + w]; }

  KOKKOS_INLINE_FUNCTION double* field(Scratch which) const { return scratch + which * field_size; }
  KOKKOS_INLINE_FUNCTION double& stiffness(Index w) const { return field(kStiffness)[w]; }
  KOKKOS_INLINE_FUNCTION double& damping(Index w) const { return field(kDamping)[w]; }
  KOKKOS_INLINE_FUNCTION double& outflow_growth(Index w) const { return field(kOutflowGrowth)[w]; }
  KOKKOS_INLINE_FUNCTION double& rise(Index w) const { return own[kRise * field_size + w]; }
  KOKKOS_INLINE_FUNCTION double& impulse_sum(Index w) const { return field(kImpulseSum)[w]; }
};

/// How many sub-steps a cell needs, by Gershgorin's bound. Both arguments are times the sum of its
/// faces' mobilities.
KOKKOS_INLINE_FUNCTION double substeps_needed(double stiffness, double damping) {
  return 0.5 * (damping + std::sqrt(square(damping) + 2.0 * stiffness));
}

class WaveEquation {
 public:
  /// `scratch_values` is the size of what `clear` will be offered.
  WaveEquation(const Block& block, const Communicator& ranks, bool through_host,
               Index scratch_values);

  const WaveArrays& arrays() const { return arrays_; }

  /// Puts its scratch arrays in `scratch` if they fit, and zeroes those and the unknowns.
  void clear(const Kokkos::View<double*>& scratch);

  /// Given the block's own coefficients, leaves the rise and the impulse at t = 1 and, if asked,
  /// the impulse summed over the middles of the sub-steps. Those are valid two layers into the
  /// halo. Collective.
  void solve(int substeps, bool with_sum) const;

 private:
  int dimension_;
  DeepHalo halo_;
  Kokkos::View<double*> own_;
  Kokkos::View<double*> own_scratch_;  // for a block that is mostly halo
  WaveArrays arrays_;
};

}  // namespace cryoflame
