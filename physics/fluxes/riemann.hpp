// Convective fluxes through a face whose normal is the axis `Normal`.
#pragma once

#include "physics/flow_state.hpp"

namespace cryoflame {

/// A pressure that changes by this share from one cell to the next may be a shock's.
inline constexpr double kShockJump = 0.02;

template <int Normal, class Eq>
KOKKOS_INLINE_FUNCTION Conserved<Eq> euler_flux(const FlowState<Eq>& state) {
  Conserved<Eq> flux = conserved(state, state.u[Normal]);
  flux.momentum[Normal] += state.p;
  flux.mechanical += state.p * state.u[Normal];
  return flux;
}

/// One side of a Riemann problem. Its sound speed comes from its own gamma* = rho c^2/p.
template <class Eq>
struct RiemannSide {
  FlowState<Eq> state;
  double c;

  KOKKOS_INLINE_FUNCTION RiemannSide(const FlowState<Eq>& face_state, double gamma_star)
      : state(face_state), c(std::sqrt(gamma_star * face_state.p / face_state.rho)) {}
};

/// HLLC (Toro, Spruce and Speares, 1994) with Davis's wave speeds. It has no branch.
/// `damping` scales the part of the contact's pressure that resists a jump in normal velocity.
template <int Normal, class Eq>
KOKKOS_INLINE_FUNCTION Conserved<Eq> hllc_flux(const RiemannSide<Eq>& left,
                                               const RiemannSide<Eq>& right, double damping = 1.0) {
  const double u_left = left.state.u[Normal];
  const double u_right = right.state.u[Normal];
  const double S_left = lesser(u_left - left.c, u_right - right.c);
  const double S_right = greater(u_left + left.c, u_right + right.c);
  const double swept_left = left.state.rho * (S_left - u_left);
  const double swept_right = right.state.rho * (S_right - u_right);
  // Written as a change from u_left, so that a contact keeps its speed to the last bit.
  const double inverse_impedance = 1.0 / (swept_left - swept_right);
  const double S_contact =
      u_left +
      (right.state.p - left.state.p - swept_right * (u_right - u_left)) * inverse_impedance;
  const double resistance = swept_left * swept_right * inverse_impedance * (u_left - u_right);

  const bool from_left = S_contact >= 0.0;
  const FlowState<Eq> upwind = combined(
      [from_left](double a, double b) { return from_left ? a : b; }, left.state, right.state);
  const double S = from_left ? S_left : S_right;
  const double u = upwind.u[Normal];
  // In supersonic flow the wave is swept past the face, which then sees the upwind state itself.
  const bool supersonic = (from_left ? S_left : -S_right) >= 0.0;
  const double u_star = supersonic ? u : S_contact;
  const double jump = u_star - u;
  const double inverse_gap = 1.0 / (S - u_star);
  const double p_star =
      upwind.p + upwind.rho * (S - u) * jump - (supersonic ? 0.0 : (1.0 - damping) * resistance);

  Conserved<Eq> flux = conserved(upwind, u_star * (S - u) * inverse_gap);
  flux.momentum[Normal] += flux.mass * jump + p_star;
  flux.mechanical += u_star * (jump * (flux.mass + upwind.p * inverse_gap) + p_star);
  return flux;
}

/// HLL, which smears shear and entropy as it does sound. Along a strong shock, a flux that does not
/// lets the shock buckle (Quirk, Int. J. Numer. Methods Fluids 18, 1994).
template <int Normal, class Eq>
KOKKOS_INLINE_FUNCTION Conserved<Eq> hll_flux(const RiemannSide<Eq>& left,
                                              const RiemannSide<Eq>& right) {
  const double u_left = left.state.u[Normal];
  const double u_right = right.state.u[Normal];
  // Einfeldt's speeds (SIAM J. Numer. Anal. 25, 1988), which keep a standing shock sharp.
  const double weight = 1.0 / (1.0 + std::sqrt(right.state.rho / left.state.rho));  // of the left
  const double u = weight * u_left + (1.0 - weight) * u_right;
  const double c = std::sqrt(weight * square(left.c) + (1.0 - weight) * square(right.c) +
                             0.5 * weight * (1.0 - weight) * square(u_right - u_left));
  const double S_left = lesser(lesser(u_left - left.c, u - c), 0.0);
  const double S_right = greater(greater(u_right + right.c, u + c), 0.0);
  const double inverse_gap = 1.0 / (S_right - S_left);
  Conserved<Eq> flux = conserved(right.state, S_left * S_right * inverse_gap);
  flux.add(-S_left * S_right * inverse_gap, conserved(left.state));
  flux.add(S_right * inverse_gap, euler_flux<Normal>(left.state));
  flux.add(-S_left * inverse_gap, euler_flux<Normal>(right.state));
  return flux;
}

/// The share of HLLC's damping of velocity jumps that a face needs: the Mach number, as in Rieper's
/// low-Mach fix (J. Comput. Phys. 230, 2011), but all of it once the pressure jumps as at a shock.
template <class Eq>
KOKKOS_INLINE_FUNCTION double low_mach_damping(const RiemannSide<Eq>& left,
                                               const RiemannSide<Eq>& right) {
  const double speed =
      std::sqrt(greater(dot(left.state.u, left.state.u), dot(right.state.u, right.state.u)));
  const double jump = std::fabs((left.state.p - right.state.p) /
                                (kShockJump * lesser(left.state.p, right.state.p)));
  return lesser(greater(speed / lesser(left.c, right.c), jump), 1.0);
}

}  // namespace cryoflame
