// States at a face from the cells on either side, and the sensor that chooses between them.
#pragma once

#include "physics/flow_state.hpp"

namespace cryoflame {

/// Four cells in a line. The face lies between `left` and `right`.
template <class Eq>
struct FaceStencil {
  FlowState<Eq> far_left;
  FlowState<Eq> left;
  FlowState<Eq> right;
  FlowState<Eq> far_right;
};

/// (-1, 7, 7, -1)/12: fourth order on a uniform mesh, with no dissipation.
template <class Eq>
KOKKOS_INLINE_FUNCTION FlowState<Eq> central_state(const FaceStencil<Eq>& cells) {
  const auto interpolate = [](double far_left, double left, double right, double far_right) {
    return multiply_add(7.0 / 12.0, left + right, -1.0 / 12.0 * (far_left + far_right));
  };
  return combined(interpolate, cells.far_left, cells.left, cells.right, cells.far_right);
}

/// Zero unless the curvature changes sign across the face, and by more than a tenth of the slope:
/// a wave of 14 cells or more never has that. For a pure odd-even mode, twice the jump across the
/// face.
KOKKOS_INLINE_FUNCTION double odd_even(double far_left, double left, double right,
                                       double far_right) {
  const double jump = right - left;
  const double behind = jump - (left - far_left);
  const double ahead = jump - (far_right - right);
  const double smooth = 0.1 * std::fabs(jump);
  return greater(lesser(behind, ahead) - smooth, lesser(greater(behind, ahead) + smooth, 0.0));
}

inline constexpr double kUpwindShare =
    1.0 / 6.0;  // of an odd-even mode, as in third-order upwinding

/// A variance is as spiky as the square of a slope. So a face may not drain its cell upstream of
/// it, nor take more than its Z can hold. A smooth field is untouched.
template <class Eq>
KOKKOS_INLINE_FUNCTION void bound_variance(double upstream_rho_Zvar, FlowState<Eq>& face) {
  const double most =
      lesser(1.5 * upstream_rho_Zvar, lesser(face.rho_Z(), face.rho - face.rho_Z()));
  face.rho_phi[scalar::kZvar] = greater(lesser(face.rho_phi[scalar::kZvar], most), 0.0);
}

/// The central state, upwinded as far as the density has an odd-even mode. Every variable is
/// weighted alike, so that the face's composition and energy belong with its density. `downstream`
/// is the sign of the flow, and `rho` about the face's.
template <class Eq>
KOKKOS_INLINE_FUNCTION FlowState<Eq> upwind_biased_state(const FaceStencil<Eq>& cells,
                                                         double downstream, double rho) {
  constexpr double kNoise = 1e-6;  // of the density
  const double third_difference =
      3.0 * (cells.right.rho - cells.left.rho) - (cells.far_right.rho - cells.far_left.rho);
  const double bias = kUpwindShare * downstream *
                      std::fabs(odd_even(cells.far_left.rho, cells.left.rho, cells.right.rho,
                                         cells.far_right.rho)) *
                      rough_inverse_root(square(third_difference) + square(kNoise * rho));
  const auto biased = [bias](double far_left, double left, double right, double far_right) {
    const double outer = multiply_add(1.0 / 12.0 + bias, far_left, (1.0 / 12.0 - bias) * far_right);
    return multiply_add(7.0 / 12.0 + 3.0 * bias, left,
                        multiply_add(7.0 / 12.0 - 3.0 * bias, right, -outer));
  };
  FlowState<Eq> face = combined(biased, cells.far_left, cells.left, cells.right, cells.far_right);
  if constexpr (Eq::kFiltered) {
    const double left = cells.left.rho_phi[scalar::kZvar];
    const double right = cells.right.rho_phi[scalar::kZvar];
    bound_variance(downstream < 0.0 ? right : left, face);
  }
  return face;
}

/// What upwinding takes from a face's central velocity along `axis`, for a flow towards `right`.
template <class Eq>
KOKKOS_INLINE_FUNCTION double velocity_odd_even(const FaceStencil<Eq>& cells, int axis) {
  return kUpwindShare * odd_even(cells.far_left.u[axis], cells.left.u[axis], cells.right.u[axis],
                                 cells.far_right.u[axis]);
}

/// Central differences cannot see an odd-even mode, so nothing else would remove one. This gives
/// the face what an upwind scheme would, of that mode alone. `impedance2` is the greater side's
/// (rho c)^2, and `share` scales the damping of velocity in subsonic flow.
template <int Normal, class Eq>
KOKKOS_INLINE_FUNCTION void damp_odd_even(const FaceStencil<Eq>& cells, double impedance2,
                                          double share, FlowState<Eq>& face) {
  const double in_p =
      kUpwindShare * odd_even(cells.far_left.p, cells.left.p, cells.right.p, cells.far_right.p);
  const double in_u = velocity_odd_even(cells, Normal);
  const double admittance = rough_inverse_root(impedance2);
  const double mass_flux = std::fabs(face.rho * face.u[Normal]);
  const double downstream = face.u[Normal] < 0.0 ? -1.0 : 1.0;
  const bool supersonic = square(mass_flux) > impedance2;
  // Below the speed of sound, velocity is damped at the flow's speed, as in `low_mach_damping`.
  face.u[Normal] -= supersonic ? downstream * in_u : admittance * in_p;
  face.p -= supersonic ? downstream * in_p : share * mass_flux * in_u;
  for (int d = 0; d < Eq::kDim; ++d) {
    if (d != Normal)
      face.u[d] -= (supersonic ? 1.0 : share) * downstream * velocity_odd_even(cells, d);
  }

  FlowState<Eq> biased = upwind_biased_state(cells, downstream, face.rho);
  biased.u = face.u;
  biased.p = face.p;
  face = biased;
}

/// Flags a face whose central value strays from either neighbour by more than these fractions.
struct Sensor {
  double density = 0.2;    // Ma et al. (2017)
  double pressure = 0.02;  // a shock in a liquid barely changes its density

  /// Positive if the face is flagged.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION double excess(const FaceStencil<Eq>& cells,
                                       const FlowState<Eq>& central) const {
    return greater(density_excess(cells, central),
                   beyond(pressure, central.p, cells.left.p, cells.right.p));
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION double density_excess(const FaceStencil<Eq>& cells,
                                               const FlowState<Eq>& central) const {
    return beyond(density, central.rho, cells.left.rho, cells.right.rho);
  }

  KOKKOS_INLINE_FUNCTION static double beyond(double fraction, double face, double left,
                                              double right) {
    return greater(face - (1.0 + fraction) * lesser(left, right),
                   (1.0 - fraction) * greater(left, right) - face);
  }
};

/// Of the streams at Z = 0 and Z = 1 [J/kg].
struct StreamEnthalpies {
  double oxidizer = 0.0;
  double fuel = 0.0;

  /// On their adiabatic mixing line.
  KOKKOS_INLINE_FUNCTION double at(double Z) const { return oxidizer + Z * (fuel - oxidizer); }

  /// rho h if the streams had mixed adiabatically, whether or not they have burnt.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION double mixed(const FlowState<Eq>& state) const {
    return oxidizer * state.rho + (fuel - oxidizer) * state.rho_Z();
  }
};

/// MUSCL with the minmod limiter: the state of `cell` at its face with `across`.
template <class Eq>
KOKKOS_INLINE_FUNCTION FlowState<Eq> muscl_state(const FlowState<Eq>& behind,
                                                 const FlowState<Eq>& cell,
                                                 const FlowState<Eq>& across,
                                                 const StreamEnthalpies& streams) {
  const auto extrapolate = [](double before, double own, double after) {
    const double backward = own - before;
    const double forward = after - own;
    return own + 0.5 * (greater(lesser(backward, forward), 0.0) +
                        lesser(greater(backward, forward), 0.0));
  };
  FlowState<Eq> face = combined(extrapolate, behind, cell, across);
  // The two partial densities are limited separately. Limiting rho and Z would give the face a
  // composition that does not belong with its density, and so a false temperature.
  face.rho = face.rho_Z() + extrapolate(behind.rho - behind.rho_Z(), cell.rho - cell.rho_Z(),
                                        across.rho - across.rho_Z());
  // Likewise, only the part of the energy that the partial densities do not bring with them.
  face.rho_e = streams.mixed(face) + extrapolate(behind.rho_e - streams.mixed(behind),
                                                 cell.rho_e - streams.mixed(cell),
                                                 across.rho_e - streams.mixed(across));
  return face;
}

/// Third-order upwinding with Koren's limiter (1993), which makes no new extremum.
KOKKOS_INLINE_FUNCTION double koren_value(double behind, double own, double across) {
  const double backward = own - behind;
  const double forward = across - own;
  const double smooth = (backward + 2.0 * forward) * (1.0 / 6.0);
  return own + greater(lesser(lesser(backward, forward), smooth), 0.0) +
         lesser(greater(greater(backward, forward), smooth), 0.0);
}

/// A passive scalar's flux is the mass flux times a limited value from upstream (Larrouturou,
/// J. Comput. Phys. 95, 1991). It then stays in bounds with no help from the other variables.
template <class Eq>
KOKKOS_INLINE_FUNCTION void upwind_passive_scalars(const FaceStencil<Eq>& cells,
                                                   Conserved<Eq>& flux) {
  const bool backwards = flux.mass < 0.0;
  const auto pick = [backwards](double low, double high) { return backwards ? high : low; };
  const double behind = 1.0 / pick(cells.far_left.rho, cells.far_right.rho);
  const double own = 1.0 / pick(cells.left.rho, cells.right.rho);
  const double across = 1.0 / pick(cells.right.rho, cells.left.rho);
  CRYOFLAME_UNROLL
  for (int n = scalar::kFirstPassive; n < Eq::kScalars; ++n) {
    flux.scalars[n] =
        flux.mass *
        koren_value(behind * pick(cells.far_left.rho_phi[n], cells.far_right.rho_phi[n]),
                    own * pick(cells.left.rho_phi[n], cells.right.rho_phi[n]),
                    across * pick(cells.right.rho_phi[n], cells.left.rho_phi[n]));
  }
}

}  // namespace cryoflame
