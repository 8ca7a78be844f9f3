// Viscous stress, and the diffusion of enthalpy and scalars at unity Lewis number.
#pragma once

#include "physics/flow_state.hpp"

namespace cryoflame {

/// What one cell brings to the diffusive flux through one of its faces.
template <int Dim>
struct DiffusionSide {
  Array<double, Dim> u;
  double h;
  double Z;
  double C;
  double mu;
  double rho_D;                       // lambda/cp
  Array<double, Dim> normal_u_slope;  // of the normal velocity, along each tangential axis
  double tangential_divergence;
  double Zvar;
  double mu_t;
};

/// The image of `side` behind an adiabatic wall.
template <int Normal, int Dim>
KOKKOS_INLINE_FUNCTION DiffusionSide<Dim> mirrored(DiffusionSide<Dim> side, bool no_slip) {
  side.u = mirrored<Normal>(side.u, no_slip);
  for (int d = 0; d < Dim; ++d) side.normal_u_slope[d] = -side.normal_u_slope[d];
  if (no_slip) {
    side.tangential_divergence = -side.tangential_divergence;
    side.mu_t = 0.0;
  }
  return side;
}

/// At a face [kg/(m s)].
struct FaceDiffusivities {
  double momentum;
  double enthalpy;
  double scalars;
};

template <int Dim>
KOKKOS_INLINE_FUNCTION FaceDiffusivities molecular_diffusivities(const DiffusionSide<Dim>& left,
                                                                 const DiffusionSide<Dim>& right) {
  const double rho_D = 0.5 * (left.rho_D + right.rho_D);
  return {0.5 * (left.mu + right.mu), rho_D, rho_D};
}

/// Second-order central. `inverse_distance` is between the two cell centres.
template <int Normal, int Dim>
KOKKOS_INLINE_FUNCTION Conserved<Dim> viscous_flux(const DiffusionSide<Dim>& left,
                                                   const DiffusionSide<Dim>& right,
                                                   const FaceDiffusivities& diffusivity,
                                                   double inverse_distance) {
  const double conductance = diffusivity.scalars * inverse_distance;
  Conserved<Dim> flux{};
  flux.rho_Z = conductance * (left.Z - right.Z);
  flux.rho_C = conductance * (left.C - right.C);
  flux.rho_Zvar = conductance * (left.Zvar - right.Zvar);
  flux.rho_e = diffusivity.enthalpy * inverse_distance * (left.h - right.h);
  for (int d = 0; d < Dim; ++d) {
    const double slope = (right.u[d] - left.u[d]) * inverse_distance;
    const double strain =
        d == Normal
            ? (4.0 * slope - left.tangential_divergence - right.tangential_divergence) * (1.0 / 3.0)
            : slope + 0.5 * (left.normal_u_slope[d] + right.normal_u_slope[d]);
    flux.momentum[d] = -diffusivity.momentum * strain;
    flux.mechanical += 0.5 * (left.u[d] + right.u[d]) * flux.momentum[d];
  }
  return flux;
}

/// The normal stress round the axis of an axisymmetric flow [Pa].
KOKKOS_INLINE_FUNCTION double hoop_stress(double mu, double v_over_r, double planar_divergence) {
  return mu * (4.0 * v_over_r - 2.0 * planar_divergence) * (1.0 / 3.0);
}

}  // namespace cryoflame
