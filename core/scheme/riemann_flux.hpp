// The explicit scheme's flux: the whole Euler flux, by a Riemann solver where it is upwinded.
#pragma once

#include "core/scheme/convective_faces.hpp"

namespace cryoflame {

/// A `Method` of `ConvectiveFaces`.
struct RiemannFlux {
  static constexpr int kParts = flux_part::kMass | flux_part::kPressure | flux_part::kMechanical;

  const double* gamma_star;
  StreamEnthalpies streams;
  Vector force;  // these two are the body force's
  Vector gravity;

  static RiemannFlux of(const Domain& domain, const PropertyArrays& properties) {
    const BodyForce held = domain.block().problem().body_force_along(false);
    return {properties.field(PropertyArrays::kGammaStar), domain.stream_enthalpies(), held.force,
            held.gravity};
  }

  template <int Dim>
  void prefetch(const Grid& grid, Index c) const {
    prefetch_values(gamma_star[c + grid.stride<Dim - 1>()]);
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION static double excess(const Sensor& sensor, const FaceStencil<Eq>& cells,
                                              const FlowState<Eq>& smooth) {
    return sensor.excess(cells, smooth);
  }

  KOKKOS_INLINE_FUNCTION static bool is_first_order(int status) {
    return (status & cell_status::kRedone) == cell_status::kFailed;
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION static bool is_redone(int status, const FaceStencil<Eq>& cells,
                                               const FaceCells& fluid) {
    return (status & cell_status::kFailed) != 0 ||
           (fluid.left != fluid.right && takes_hll(status, cells.left, cells.right));
  }

  /// What crosses a face at this speed, with the pressure's work but not its force.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION static Conserved<Eq> advected(const FlowState<Eq>& state, double speed) {
    Conserved<Eq> flux = conserved(state, speed);
    flux.mechanical += flux.p;
    return flux;
  }

  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION static Conserved<Eq> of_state(const FlowState<Eq>& state,
                                                       const FaceCells& /*face*/) {
    return euler_flux<Normal>(state);
  }

  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> central(const FaceStencil<Eq>& cells, FlowState<Eq> smooth,
                                               const FaceCells& face, double upwinding) const {
    damp_odd_even<Normal>(cells,
                          greater(gamma_star[face.left] * cells.left.p * cells.left.rho,
                                  gamma_star[face.right] * cells.right.p * cells.right.rho),
                          upwinding, smooth);
    return euler_flux<Normal>(smooth);
  }

  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> muscl(const FaceStencil<Eq>& cells,
                                             const FaceCells& face) const {
    return hllc<Normal>(left_state(cells), right_state(cells), face, 0.0);
  }

  /// First order, with at least this share of HLLC's damping.
  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> damped(const FaceStencil<Eq>& cells, const FaceCells& face,
                                              double damping) const {
    return hllc<Normal>(cells.left, cells.right, face, damping);
  }

  /// Any face that is not central. `fluid` has a solid's neighbour in place of it.
  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> upwind(const FaceStencil<Eq>& cells,
                                              const FaceCells& /*face*/, const FaceCells& fluid,
                                              double damping, int status) const {
    const bool by_hll = fluid.left != fluid.right && takes_hll(status, cells.left, cells.right);
    FlowState<Eq> left = cells.left;
    FlowState<Eq> right = cells.right;
    if ((status & cell_status::kFailed) == 0 && (by_hll || damping == 0.0)) {
      left = left_state(cells);
      right = right_state(cells);
    }
    if (!by_hll) return hllc<Normal>(left, right, fluid, damping);
    return hll_flux<Normal, Eq>({left, gamma_star[fluid.left]}, {right, gamma_star[fluid.right]});
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> shared(const SharedFace& face, int status) const {
    const auto side = [&](int which) {
      FlowState<Eq> state = face.state<Eq>(which, (status & cell_status::kFailed) != 0);
      bring_first(face.axis(), state.u);
      return RiemannSide<Eq>(state, face.gamma_star(which));
    };
    RiemannSide<Eq> low = side(0);
    RiemannSide<Eq> high = side(1);
    damp_sound(face.pressure_jump(force, gravity), low, high);
    Conserved<Eq> flux = takes_hll(status, low.state, high.state)
                             ? hll_flux<0>(low, high)
                             : hllc_flux<0>(low, high, low_mach_damping(low, high));
    bring_first(face.axis(), flux.momentum);
    return flux;
  }

 private:
  /// Between a gas and a liquid, HLL would mix them at the speed of sound.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION static bool takes_hll(int status, const FlowState<Eq>& left,
                                               const FlowState<Eq>& right) {
    return (status & cell_status::kStrongShock) != 0 &&
           greater(left.rho, right.rho) < 2.0 * lesser(left.rho, right.rho);
  }

  template <int Normal, class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> hllc(const FlowState<Eq>& left, const FlowState<Eq>& right,
                                            const FaceCells& face, double damping) const {
    RiemannSide<Eq> low(left, gamma_star[face.left]);
    RiemannSide<Eq> high(right, gamma_star[face.right]);
    return hllc_flux<Normal>(low, high, greater(low_mach_damping(low, high), damping));
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION FlowState<Eq> left_state(const FaceStencil<Eq>& cells) const {
    return muscl_state(cells.far_left, cells.left, cells.right, streams);
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION FlowState<Eq> right_state(const FaceStencil<Eq>& cells) const {
    return muscl_state(cells.far_right, cells.right, cells.left, streams);
  }

  template <int Dim>
  KOKKOS_INLINE_FUNCTION static void bring_first(int axis, Array<double, Dim>& vector) {
    const double first = vector[0];
    for (int d = 1; d < Dim; ++d) {
      if (d != axis) continue;
      vector[0] = vector[d];
      vector[d] = first;
    }
  }

  /// Below the speed of sound, the face yields to a little of the `jump` in pressure between its
  /// cells that their slopes explain. With none, the longest modes of a closed vessel grow slowly.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION static void damp_sound(double jump, RiemannSide<Eq>& low,
                                                RiemannSide<Eq>& high) {
    const double mach2 = greater(dot(low.state.u, low.state.u) / square(low.c),
                                 dot(high.state.u, high.state.u) / square(high.c));
    constexpr double kShare = 0.02;
    const double slowing = kShare * greater(1.0 - mach2, 0.0) *
                           (jump - (high.state.p - low.state.p)) /
                           (low.state.rho * low.c + high.state.rho * high.c);
    low.state.u[0] -= slowing;
    high.state.u[0] -= slowing;
  }
};

}  // namespace cryoflame
