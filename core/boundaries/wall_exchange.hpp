// The stress and the heat at one face of a wall, resolved or by the wall model.
#pragma once

#include "core/boundaries/wall_faces.hpp"
#include "core/cut/slopes.hpp"
#include "core/mesh/cell_mixture.hpp"
#include "physics/turbulence/wall_model.hpp"

namespace cryoflame {

struct WallExchange {
  Vector stress;  // viscous, on the wall
  double heat;    // into the fluid [W/m^2]
  double T;       // of the wall
  double y_plus;  // of the point at which the flow is sampled
  double p;
  double drag = 0.0;       // the shear over the speed at that point
  double top_share = 1.0;  // of the shear, which is left there
};

struct WallPhysics {
  CellMixtures mixtures;
  PropertyArrays properties;
  const Slopes* slopes;  // of cut cells, for diffusion
  int dimension;
  int swirl;  // its slot, or negative

  /// All but p.
  [[gnu::noinline]] KOKKOS_FUNCTION WallExchange exchange(const WallFace& face) const {
    const Index c = face.cell;
    Vector slip{};
    for (int d = 0; d < dimension; ++d) slip[d] = mixtures.state.u(d, c) - face.velocity[d];
    double T = properties.T(c);
    if (face.stencil >= 0) {
      const Slopes& own = slopes[face.stencil];
      const Vector offset = sampled_offset(face);
      for (int d = 0; d < dimension; ++d) slip[d] += own.change(diffused::kVelocity + d, offset);
      T += clamped(own.change(diffused::kT, offset), -0.5 * T, T);
    }
    if (swirl >= 0) slip[2] = swirl_past(face);
    const double into = dot(slip, face.shape.normal);
    for (int d = 0; d < 3; ++d) slip[d] -= into * face.shape.normal[d];
    const double speed = std::sqrt(dot(slip, slip));

    Layer layer = face.resistance > 0.0 ? cooled(face, speed, T) : layer_at(face, speed, T);
    if (face.sticks)
      layer.exchange.drag =
          greater(layer.shear / greater(speed, DBL_MIN), properties.mu(c) / face.distance);
    const double pressing = face.stencil >= 0 ? 4.0 / 3.0 * properties.mu(c) / face.distance : 0.0;
    for (int d = 0; d < 3; ++d) {
      layer.exchange.stress[d] =
          layer.shear * slip[d] / greater(speed, DBL_MIN) + pressing * into * face.shape.normal[d];
    }
    return layer.exchange;
  }

 private:
  struct Layer {
    double shear;
    WallExchange exchange;
  };

  /// From a cut cell's centre to the point on the wall's normal at which the flow is sampled.
  KOKKOS_INLINE_FUNCTION static Vector sampled_offset(const WallFace& face) {
    Vector offset = face.shape.from_own;
    for (int d = 0; d < 3; ++d) offset[d] -= face.distance * face.shape.normal[d];
    return offset;
  }

  /// Of the fluid, were it to turn at the wall's radius at its own angular speed.
  KOKKOS_INLINE_FUNCTION double swirl_past(const WallFace& face) const {
    const double inward = face.distance * face.shape.normal[1];
    double radius = face.radius;
    double w = mixtures.state.rho_phi(swirl, face.cell) / (mixtures.state.rho(face.cell) * radius);
    if (face.stencil >= 0) {
      const Vector offset = sampled_offset(face);
      w += (slopes[face.stencil].change(diffused::kScalars + swirl, offset) - w * offset[1]) /
           radius;
      radius = greater(radius + offset[1], 0.5 * radius);
    }
    return w * (radius + inward) / radius - face.velocity[2];
  }

  /// At a two-phase cell's own T and p, rounding would choose the phase. It counts as the one that
  /// fills more of it.
  KOKKOS_INLINE_FUNCTION double pressure_in(Index c) const {
    const double p = mixtures.state.p(c);
    if (properties.rho_D(c) > 0.0) return p;
    return p * (mixtures.state.rho(c) > mixtures.at(c).cubic().critical_density() ? 1.001 : 0.999);
  }

  CRYOFLAME_RARE KOKKOS_INLINE_FUNCTION Layer layer_at(const WallFace& face, double speed,
                                                       double T) const {
    return face.is_modelled ? modelled(face, speed, T) : resolved(face, speed, T);
  }

  /// The wall takes the temperature at which the coolant carries off what the fluid gives, by the
  /// secant method. No heat is stored in the liner.
  KOKKOS_INLINE_FUNCTION Layer cooled(WallFace face, double speed, double T) const {
    constexpr double kTolerance = 1e-5;  // of the fall from the fluid to the coolant
    constexpr int kMostPasses = 12;
    const double coolant = face.T;
    double T_before = 0.0;
    double excess_before = 0.0;
    for (int pass = 0;; ++pass) {
      Layer layer = layer_at(face, speed, T);
      const double excess = face.T - coolant + face.resistance * layer.exchange.heat;
      if (std::fabs(excess) < kTolerance * (std::fabs(T - coolant) + 1e-3) || pass == kMostPasses)
        return layer;
      // At first, as if the fluid's film had a constant conductance.
      const double slope = pass == 0
                               ? 1.0 + std::fabs(excess) / greater(std::fabs(T - coolant), 1.0)
                               : (excess - excess_before) / (face.T - T_before);
      T_before = face.T;
      excess_before = excess;
      face.T = clamped(face.T - excess / greater(slope, 1.0), 0.25 * face.T, 4.0 * face.T);
    }
  }

  KOKKOS_INLINE_FUNCTION Layer resolved(const WallFace& face, double speed, double T) const {
    const Index c = face.cell;
    const double mu = properties.mu(c);
    const double rho = mixtures.state.rho(c);
    const double shear = face.sticks ? mu * speed / face.distance : 0.0;
    Layer layer{shear, {{}, face.heat_flux, T, face.distance * std::sqrt(rho * shear) / mu, 0.0}};
    if (!face.passes_heat()) return layer;

    // The fluid half way to the wall. No film of the other phase forms, and the time step knows
    // only the cell's own conductivity.
    const FittedMixture mixture = mixtures.at(c);
    const double p = pressure_in(c);
    const double middle = face.T > 0.0 ? 0.5 * (T + face.T) : T;
    const double density = clamped(density_from_temperature_pressure(mixture.cubic(), middle, p),
                                   0.5 * rho * lesser(T / middle, 1.0), 2.0 * rho);
    const double conductance = mixture.transport(middle, density).lambda / face.distance;
    if (face.T == 0.0) {
      layer.exchange.T += face.heat_flux / conductance;
      return layer;
    }
    layer.exchange.T = face.T;
    layer.exchange.heat = conductance * (face.T - T);
    if (!mixtures.shifts.exist()) return layer;
    // Radicals diffuse to the wall as heat does, and recombine there.
    const double released =
        mixture.ideal_enthalpy(face.T) - mixtures.shifting(c).at(face.T, p).ideal_enthalpy(face.T);
    layer.exchange.heat -= conductance * released / mixture.ideal_heat_capacity(middle);
    return layer;
  }

  KOKKOS_INLINE_FUNCTION Layer modelled(const WallFace& face, double speed, double T) const {
    constexpr double kSlight = 0.01;  // of T
    const ShiftingMixture mixture = mixtures.shifting(face.cell);
    double cp = 0.0;
    const LayerFluid top = fluid_at(mixture, face.cell, T, cp);
    double T_wall = face.T > 0.0 ? face.T : T;
    for (int pass = 0;; ++pass) {
      const Array<LayerFluid, LayerProperties::kNodes> nodes =
          layer_nodes(mixture, face.cell, top, cp, T_wall);
      const LayerFluid& wall = nodes[T_wall < T ? 0 : LayerProperties::kNodes - 2];
      const LayerProperties fluid(nodes);
      const LayerFoot foot = solve_wall_layer(fluid, {face.distance, speed, top.h, face.round},
                                              {0.0, -face.heat_flux, wall.h}, face.T == 0.0);
      // A wall that is given its heat flux takes a few passes to find its temperature.
      const double heat_capacity = T_wall == T ? cp : (top.h - wall.h) / (T - T_wall);
      const double next = clamped(T_wall + (foot.h - wall.h) / heat_capacity, 0.1 * T, 5.0 * T);
      if (std::fabs(next - T_wall) < kSlight * T || face.T > 0.0 || pass == 3) {
        const double y_plus = face.distance * std::sqrt(foot.shear / wall.volume) / wall.mu;
        return {
            foot.shear,
            {{}, -foot.heat_flux, face.T > 0.0 ? face.T : next, y_plus, 0.0, 0.0, foot.top_share}};
      }
      T_wall = next;
    }
  }

  /// From the colder end to the hotter, and one beyond that for what friction heats.
  KOKKOS_INLINE_FUNCTION Array<LayerFluid, LayerProperties::kNodes> layer_nodes(
      const ShiftingMixture& mixture, Index c, const LayerFluid& top, double cp,
      double T_wall) const {
    constexpr int kSteps = LayerProperties::kNodes - 2;
    const double ratio = std::pow(T_wall / top.T, 1.0 / kSteps);
    Array<LayerFluid, LayerProperties::kNodes> nodes{};
    LayerFluid fluid = top;
    for (int step = 0; step <= kSteps; ++step) {
      double unused = 0.0;
      if (step > 0 && T_wall != top.T) fluid = fluid_at(mixture, c, ratio * fluid.T, unused);
      nodes[T_wall < top.T ? kSteps - step : step] = fluid;
    }
    const LayerFluid& hot = nodes[kSteps];
    constexpr double kStiffer = 1.62;  // a gas's viscosity at twice its temperature
    nodes[kSteps + 1] = {hot.h + cp * hot.T, 2.0 * hot.T, 2.0 * hot.volume, kStiffer * hot.mu,
                         kStiffer * hot.rho_D};
    return nodes;
  }

  /// A gas that would condense on the wall counts as an ideal one.
  KOKKOS_FUNCTION LayerFluid fluid_at(const ShiftingMixture& shifting, Index c, double T,
                                      double& cp) const {
    const double p = pressure_in(c);
    const FittedMixture mixture = shifting.at(T, p);
    const ThermoState thermo = mixture.at_temperature_pressure(T, p);
    const double ideal_volume = mixture.cubic().R * T / p;
    const bool condenses = thermo.rho * ideal_volume > 2.0 &&
                           mixtures.state.rho(c) * properties.T(c) * ideal_volume < 1.5 * T;
    const double volume = condenses ? ideal_volume : 1.0 / thermo.rho;
    const TransportProperties transport = mixture.transport(T, 1.0 / volume);
    cp = condenses ? mixture.ideal_heat_capacity(T) : thermo.cp();
    return {condenses ? mixture.ideal_enthalpy(T) : thermo.h(), T, volume, transport.mu,
            transport.lambda / cp};
  }
};

}  // namespace cryoflame
