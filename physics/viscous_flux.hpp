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
};

/// The image of `side` behind an adiabatic wall.
template <int Normal, int Dim>
KOKKOS_INLINE_FUNCTION DiffusionSide<Dim> mirrored(DiffusionSide<Dim> side, bool no_slip) {
  side.u = mirrored<Normal>(side.u, no_slip);
  for (int d = 0; d < Dim; ++d) side.normal_u_slope[d] = -side.normal_u_slope[d];
  if (no_slip) side.tangential_divergence = -side.tangential_divergence;
  return side;
}

/// Second-order central. `inverse_distance` is between the two cell centres.
template <int Normal, int Dim>
KOKKOS_INLINE_FUNCTION Conserved<Dim> viscous_flux(const DiffusionSide<Dim>& left,
                                                   const DiffusionSide<Dim>& right,
                                                   double inverse_distance) {
  const double mu = 0.5 * (left.mu + right.mu);
  const double conductance = 0.5 * (left.rho_D + right.rho_D) * inverse_distance;
  Conserved<Dim> flux{};
  flux.rho_Z = conductance * (left.Z - right.Z);
  flux.rho_C = conductance * (left.C - right.C);
  flux.rho_e = conductance * (left.h - right.h);
  for (int d = 0; d < Dim; ++d) {
    const double slope = (right.u[d] - left.u[d]) * inverse_distance;
    const double strain =
        d == Normal
            ? (4.0 * slope - left.tangential_divergence - right.tangential_divergence) * (1.0 / 3.0)
            : slope + 0.5 * (left.normal_u_slope[d] + right.normal_u_slope[d]);
    flux.momentum[d] = -mu * strain;
    flux.mechanical += 0.5 * (left.u[d] + right.u[d]) * flux.momentum[d];
  }
  return flux;
}

}  // namespace cryoflame
