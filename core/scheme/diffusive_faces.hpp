// The diffusive fluxes through the faces of a cell, and the sources that go with them.
#pragma once

#include "core/boundaries/domain.hpp"
#include "core/scheme/face_flux.hpp"
#include "core/scheme/velocity_slopes.hpp"
#include "physics/fluxes/viscous_flux.hpp"

namespace cryoflame {

template <class Eq>
struct DiffusiveFlux {
  using Parts = StoredParts<Eq, flux_part::kMechanical>;
  static constexpr int kParts = Parts::kCount + (Eq::kFiltered ? 1 : 0);

  Conserved<Eq> flux;
  double stirring;  // mu_t/Sc_t times the square of the slope of Z across the face

  template <class Visit>
  KOKKOS_INLINE_FUNCTION void for_each_part(const Visit& visit) {
    Parts::for_each(flux, visit);
    if constexpr (Eq::kFiltered) visit(Parts::kCount, stirring);
  }
};

/// Without `Walls` no cell of the stencil may be solid, and nothing branches.
template <class Eq, bool Walls>
struct DiffusiveFaces {
  static constexpr int kDim = Eq::kDim;
  static constexpr bool kIsHybrid = false;
  using Flux = DiffusiveFlux<Eq>;

  VelocitySlopes<kDim, Walls> slopes;
  PropertyArrays properties;
  Subgrid subgrid;
  ScalarTraits traits;

  /// The rate of change of a fluid cell's amounts, by a sweep's stored `fluxes` or by these.
  template <class Volume, class Fluxes>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> rate(const Volume& volume, const Fluxes& fluxes) const {
    Conserved<Eq> sum{};
    double stirring = 0.0;
    volume.add_inflow(fluxes, 1.0, sum,
                      [&](const auto& /*face*/, const Flux& own) { stirring += own.stirring; });
    if constexpr (Eq::kFiltered) {
      if (slopes.state.template holds<Eq>(scalar::kZvar))
        sum.scalars[scalar::kZvar] += variance_source(volume, stirring);
    }
    if constexpr (kDim == 2) sum.momentum[1] -= hoop_force(volume.cell);
    return sum;
  }

  /// Production less dissipation. In a whole cell, the variance gains just what the eddies take
  /// from the resolved Z^2 at its faces.
  template <class Volume>
  KOKKOS_INLINE_FUNCTION double variance_source(const Volume& volume, double stirring) const {
    const Index c = volume.cell.index;
    double production = stirring;
    if constexpr (Volume::kIsCut)
      production = 2.0 * mu_t(c) * subgrid.inverse_schmidt * volume.gradient2(scalar::kZ);
    const double variance = slopes.state.rho_phi(scalar::kZvar, c) * (1.0 / slopes.state.rho(c));
    return production -
           variance * subgrid.relaxation(properties.rho_D(c), mu_t(c),
                                         slopes.grid.template unresolved2<kDim>(volume.cell));
  }

  /// Of the stress round an axis [N/m^3].
  KOKKOS_INLINE_FUNCTION double hoop_force(const Cell& cell) const {
    double mu = properties.mu(cell.index);
    if constexpr (Eq::kFiltered) mu += mu_t(cell.index);
    const double divergence = slopes.template along<0>(cell)[0] + slopes.template along<1>(cell)[1];
    return slopes.grid.radial.inverse_radius[cell.at[1]] *
           hoop_stress(mu, slopes.v_over_r(cell), divergence);
  }

  /// The cell's low (0) or high (1) face.
  template <int Normal>
  KOKKOS_INLINE_FUNCTION Flux through(const Cell& cell, int which) const {
    const Cell other = slopes.grid.template shifted<Normal>(cell, 2 * which - 1);
    DiffusionSide<Eq> own = side<Normal>(cell);
    DiffusionSide<Eq> across = slopes.is_solid(other)
                                   ? mirrored<Normal>(own, slopes.is_no_slip(other))
                                   : side<Normal>(other);
    const double inverse = slopes.template inverse_distance<Normal>(cell, which);
    return flux_of(Normal, which == 0 ? face_gradients(across, own, inverse)
                                      : face_gradients(own, across, inverse));
  }

  KOKKOS_INLINE_FUNCTION Flux through_shared(const SharedFace& face) const {
    return flux_of(face.axis(), face.gradients<Eq>(slopes.state.scalars));
  }

  KOKKOS_INLINE_FUNCTION static Flux through_port(const PortFlow& /*port*/) { return {}; }

  template <class Face>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> final_flux(const Face& face) const {
    return face.flux(*this).flux;
  }

 private:
  KOKKOS_INLINE_FUNCTION double mu_t(Index c) const {
    return Eq::kFiltered && slopes.state.template holds<Eq>(scalar::kZvar) ? properties.mu_t(c)
                                                                           : 0.0;
  }

  KOKKOS_INLINE_FUNCTION Flux flux_of(int normal, FaceGradients<Eq> face) const {
    if constexpr (Eq::kHasPassive) face.mu_t = subgrid.viscosity_at_face(face.mu_t, face.mean_mu_t);
    return {viscous_flux(normal, face, subgrid, traits),
            Eq::kFiltered ? face.mu_t * subgrid.inverse_schmidt * square(face.phi_slope[scalar::kZ])
                          : 0.0};
  }

  template <int Normal>
  KOKKOS_INLINE_FUNCTION DiffusionSide<Eq> side(const Cell& cell) const {
    const Index c = cell.index;
    FlowState<Eq> state = slopes.state.template load<Eq>(c);
    const double volume = 1.0 / state.rho;
    DiffusionSide<Eq> result{state.u,
                             (state.rho_e + state.p) * volume,
                             {},
                             properties.mu(c),
                             properties.rho_D(c),
                             {},
                             slopes.v_over_r(cell),
                             mu_t(c)};
    CRYOFLAME_UNROLL
    for (int n = 0; n < Eq::kScalars; ++n) result.phi[n] = state.rho_phi[n] * volume;
    for_each_axis<kDim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      if constexpr (kAxis != Normal) {
        const Array<double, kDim> slope = slopes.template along<kAxis>(cell);
        result.normal_u_slope[kAxis] = slope[Normal];
        result.tangential_divergence += slope[kAxis];
      }
    });
    return result;
  }
};

template <class Eq, bool Walls>
DiffusiveFaces<Eq, Walls> diffusive_faces(const Domain& domain, const StateArrays& state,
                                          const PropertyArrays& properties) {
  const Block& block = domain.block();
  return {{block.grid(), state, block.kinds().device.data()},
          properties,
          block.problem().subgrid,
          domain.scalar_traits()};
}

}  // namespace cryoflame
