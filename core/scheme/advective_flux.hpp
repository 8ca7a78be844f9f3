// The flux with sub-steps: what a given velocity advects. The acoustic equations see to pressure.
#pragma once

#include "core/scheme/convective_faces.hpp"

namespace cryoflame {

/// A `Method` of `ConvectiveFaces`. A predictor advects p and rho e, and the corrector the total
/// energy.
template <bool Predicting>
struct AdvectiveFlux {
  static constexpr int kParts = flux_part::kMass | (Predicting ? flux_part::kPressure : 0);

  FaceVelocities velocity;
  StreamEnthalpies streams;

  template <int Dim>
  void prefetch(const Grid& grid, Index c) const {
    velocity.prefetch<Dim>(grid, c);
  }

  /// The state's amounts, times `factor`.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION static Conserved<Eq> advected(const FlowState<Eq>& state, double factor) {
    Conserved<Eq> amounts = conserved(state, factor);
    if constexpr (!Predicting) amounts.energy += amounts.mechanical;
    amounts.mechanical = 0.0;
    return amounts;
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION static double excess(const Sensor& sensor, const FaceStencil<Eq>& cells,
                                              const FlowState<Eq>& smooth) {
    return sensor.density_excess(cells, smooth);
  }

  KOKKOS_INLINE_FUNCTION static bool is_first_order(int /*status*/) { return false; }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION static bool is_redone(int /*status*/, const FaceStencil<Eq>& /*cells*/,
                                               const FaceCells& /*fluid*/) {
    return false;
  }

  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> of_state(const FlowState<Eq>& state,
                                                const FaceCells& face) const {
    return advected(state, velocity(Normal, face.right));
  }

  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> central(const FaceStencil<Eq>& cells,
                                               const FlowState<Eq>& smooth, const FaceCells& face,
                                               double upwinding) const {
    const double downstream = velocity(Normal, face.right) < 0.0 ? -1.0 : 1.0;
    FlowState<Eq> state = upwind_biased_state(cells, downstream, smooth.rho);
    const double bias = downstream * upwinding;
    for (int d = 0; d < Eq::kDim; ++d)
      state.u[d] = smooth.u[d] - bias * velocity_odd_even(cells, d);
    return of_state<Normal>(state, face);
  }

  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> muscl(const FaceStencil<Eq>& cells,
                                             const FaceCells& face) const {
    return of_state<Normal>(extrapolated(cells, velocity(Normal, face.right)), face);
  }

  /// First order where `damping` is one. Mixing shrinks the fluid, so a sponge must start gently.
  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> damped(const FaceStencil<Eq>& cells, const FaceCells& face,
                                              double damping) const {
    const double U = velocity(Normal, face.right);
    const auto blend = [damping](double own, double far) { return far + damping * (own - far); };
    return advected(combined(blend, upstream(U, cells.left, cells.right), extrapolated(cells, U)),
                    U);
  }

  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> upwind(const FaceStencil<Eq>& cells, const FaceCells& face,
                                              const FaceCells& /*fluid*/, double damping,
                                              int /*status*/) const {
    return damped<Normal>(cells, face, damping);
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION static Conserved<Eq> shared(const SharedFace& face, int /*status*/) {
    const double U = face.velocity();
    return advected(face.state<Eq>(U < 0.0 ? 1 : 0, false), U);
  }

 private:
  template <class Eq>
  KOKKOS_INLINE_FUNCTION FlowState<Eq> extrapolated(const FaceStencil<Eq>& cells, double U) const {
    return muscl_state(upstream(U, cells.far_left, cells.far_right),
                       upstream(U, cells.left, cells.right), upstream(U, cells.right, cells.left),
                       streams);
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION static FlowState<Eq> upstream(double U, const FlowState<Eq>& left,
                                                       const FlowState<Eq>& right) {
    return combined([U](double a, double b) { return U < 0.0 ? b : a; }, left, right);
  }
};

}  // namespace cryoflame
