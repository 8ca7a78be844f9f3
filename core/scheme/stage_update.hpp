// What an explicit stage of convection does to one cell, whole or cut.
#pragma once

#include "core/scheme/convection.hpp"
#include "core/scheme/riemann_flux.hpp"
#include "physics/fluxes/admissibility.hpp"
#include "table/progress_floor.hpp"

namespace cryoflame {

/// Status bits are returned as a double, so that a vectorised loop has one element type.
template <class Eq>
struct StageUpdate {
  static constexpr int kDim = Eq::kDim;
  static constexpr double kStrongShock = 0.5;
  static constexpr double kViolentShock = 2.0;  // slopes would drain the heat of the cell ahead
  static constexpr double kScarce = 0.02;  // the share of a cell under which a stream is at risk

  ConvectiveFaces<Eq, RiemannFlux> faces;  // of the stage's input
  StateArrays base;
  StateArrays result;
  TableLookup table;
  ProgressFloor allowed_C;
  EnthalpyBounds allowed;
  std::uint8_t* status;
  double weight;
  double dt;
  int forced;      // status bits that every cell gets
  bool conserves;  // the double flux has no bounds on enthalpy, and no cell at risk

  /// By the hybrid scheme's `fluxes`. Adds `kAtRisk` to `marks` if the cell gives away more of a
  /// scarce stream than it had, and `kEnd` for each of its flagged low faces.
  template <class Volume, class Fluxes>
  KOKKOS_INLINE_FUNCTION FlowState<Eq> advance(const Volume& volume, const Fluxes& fluxes,
                                               double& marks) const {
    Conserved<Eq> amounts = start(volume, false);
    const double mass = amounts.mass;
    const bool is_fuel = amounts.scalars[scalar::kZ] > 0.5 * mass;
    const auto lesser_stream = [is_fuel](const Conserved<Eq>& of) {
      return is_fuel ? of.mass - of.scalars[scalar::kZ] : of.scalars[scalar::kZ];
    };
    const double held = lesser_stream(amounts);
    double lost = 0.0;
    volume.add_inflow(fluxes, weight * dt, amounts, [&](const auto& face, const auto& through) {
      if (face.side == 0) marks += cell_status::kEnd * through.flagged;
      lost -= lesser(face.inward * lesser_stream(through.flux), 0.0);
    });
    const double left = held + kScalarTolerance * mass - weight * dt * lost;
    if (conserves)
      marks += both(held < kScarce * mass, left < 0.0) ? double{cell_status::kAtRisk} : 0.0;
    return store(volume.cell.index, amounts);
  }

  template <class Volume>
  KOKKOS_INLINE_FUNCTION bool needs_correction(const Volume& volume) const {
    return (volume.flags_around(status) & cell_status::kRedone) != 0;
  }

  void prefetch_around(Index c) const {
    faces.prefetch_stencils(c);
    base.prefetch<Eq>(c);
    result.prefetch<Eq>(c);
  }

  /// Once every status is known, redoes the faces that need it. Counts a failed cell.
  template <class Volume>
  KOKKOS_INLINE_FUNCTION void correct(const Volume& volume, Tally<1>& failed_cells) const {
    const Index c = volume.cell.index;
    // A failed cell starts afresh, since its result may not even be a number.
    const bool failed = (status[c] & cell_status::kFailed) != 0;
    const int terms = failed ? 1 : 2;
    Conserved<Eq> amounts = failed ? start(volume, true) : conserved(result.load<Eq>(c));
    volume.for_each_face([&](const auto& face) {
      const int bits = status[c] | face.flag_across(status);
      if ((bits & cell_status::kRedone) == 0) return;
      // The new flux is added, and for a neighbour the first one is taken back.
      CRYOFLAME_KEEP_LOOP
      for (int term = 0; term < terms; ++term) {
        amounts.add((1 - 2 * term) * weight * dt * face.inward,
                    face.flux(faces, term == 0 ? bits : 0).flux);
      }
    });
    store(c, amounts);
    if (failed) failed_cells.add(0, 1.0);
  }

  template <class Face>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> final_flux(const Face& face) const {
    return face.flux(faces, status[face.cell.index] | face.flag_across(status)).flux;
  }

  /// The stage's amounts before any flux.
  template <class Volume>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> start(const Volume& volume, bool first_order) const {
    const Index c = volume.cell.index;
    Conserved<Eq> amounts = conserved(base.load<Eq>(c), 1.0 - weight);
    amounts.add(weight, conserved(faces.load(c)));
    volume.add_wall_pressure(faces.state.p(c), first_order, weight * dt, amounts);
    return amounts;
  }

  KOKKOS_INLINE_FUNCTION double gamma_star(Index c) const { return faces.method.gamma_star[c]; }

  KOKKOS_INLINE_FUNCTION FlowState<Eq> store(Index c, const Conserved<Eq>& amounts) const {
    FlowState<Eq> updated = flow_state(amounts, gamma_star(c));
    result.store(c, updated);
    return updated;
  }

  /// The status bits. The entropy may not fall below the least of the cell's and its
  /// neighbours' earlier values. Without `Walls` this has no branch, and takes solids for fluid.
  template <bool Walls>
  KOKKOS_INLINE_FUNCTION double verdict(Index c, const FlowState<Eq>& updated) const {
    EntropyTest entropy(updated.rho, updated.p, gamma_star(c));
    double margin = entropy.margin(base.rho(c), base.p(c));
    double lowest_p = updated.p;
    double highest_p = updated.p;
    const auto compare = [&](Index other) {
      if (Walls && faces.is_solid(other)) return;
      lowest_p = lesser(faces.state.p(other), lowest_p);
      highest_p = greater(faces.state.p(other), highest_p);
      margin = greater(margin, entropy.margin(faces.state.rho(other), faces.state.p(other)));
    };
    compare(c);
    for_each_axis<kDim>([&](auto axis) {
      const Index step = faces.grid.template stride<decltype(axis)::kValue>();
      compare(c - step);
      compare(c + step);
    });

    const double volume = 1.0 / updated.rho;
    const double C = updated.rho_phi[scalar::kC] * volume;
    const double room = composition_margin(updated, volume);
    const bool admissible =
        both(both(margin > 0.0, room > 0.0), both(updated.rho > 0.0, updated.p > 0.0));
    const bool may_overburn = is_overburnt(C, allowed_C.at(updated.rho_Z() * volume));
    double bits =
        (admissible ? 0.0 : double{cell_status::kFailed}) +
        (may_overburn ? double{cell_status::kBurning} : 0.0) +
        (highest_p < (1.0 + kShockJump) * lowest_p ? 0.0 : double{cell_status::kPressureJump});
    if (conserves) {
      const double p = faces.state.p(c);
      const Interval given = allowed.at(updated, p, volume);
      const double h = excess_enthalpy(faces.method.streams, updated, p) * volume;
      bits += both(h > given.least, h < given.most) ? 0.0 : double{cell_status::kPastStreams};
    }
    return bits;
  }

  /// Stores the status of an updated cell, after the tests that few cells need.
  template <class Volume>
  KOKKOS_INLINE_FUNCTION void record(const Volume& volume, int bits) const {
    const Index c = volume.cell.index;
    if ((bits & cell_status::kAtRisk) != 0 ||
        ((bits & cell_status::kBurning) != 0 &&
         has_overburnt(table, result.rho(c), result.rho_Z(c), result.rho_C(c))))
      bits |= cell_status::kFailed;
    if ((bits & cell_status::kPressureJump) != 0 && !is_contact(c)) {
      bits |= cell_status::kShock;
      const double strength = kDim > 1 ? shock_strength(c) : 0.0;
      if (strength > kStrongShock) bits |= cell_status::kStrongShock;
      if (strength > kViolentShock) bits |= cell_status::kFailed;
    }
    if ((bits & (cell_status::kPastStreams | cell_status::kFailed)) == cell_status::kPastStreams &&
        !is_within_neighbours(volume, (bits & cell_status::kShock) != 0))
      bits |= cell_status::kFailed;
    status[c] = static_cast<std::uint8_t>(bits | forced);
  }

  /// In enthalpy. A shock adds the kinetic energy that it takes.
  template <class Volume>
  KOKKOS_INLINE_FUNCTION bool is_within_neighbours(const Volume& volume, bool in_shock) const {
    const Index c = volume.cell.index;
    const FlowState<Eq> own = faces.load(c);
    const auto excess = [&](const FlowState<Eq>& state) {
      return excess_enthalpy(faces.method.streams, state, own.p) / state.rho;
    };
    Interval neighbours{excess(own), excess(own)};
    neighbours.include(excess(base.load<Eq>(c)));
    double p_jump = std::fabs(base.p(c) - own.p);
    double dissipated = 0.0;
    volume.for_each_face([&](const auto& face) {
      if (!face.has_fluid_across(faces.kinds)) return;
      FlowState<Eq> across = face.template input_across<Eq>(faces.state);
      neighbours.include(excess(across));
      p_jump = greater(p_jump, std::fabs(across.p - own.p));
      for (int d = 0; d < kDim; ++d) across.u[d] -= own.u[d];
      dissipated = greater(dissipated, 0.5 * dot(across.u, across.u));
    });
    const FlowState<Eq> updated = result.load<Eq>(c);
    const Interval bounds =
        allowed.widened(neighbours, updated, own.p, 1.0 / updated.rho, p_jump, Volume::kIsCut);
    const double h = excess(updated);
    return h > bounds.least && h < bounds.most + (in_shock ? dissipated : 0.0);
  }

  /// Whether the density round the cell varies far more than its pressure would make it. Conserving
  /// energy there is what makes the pressure ring.
  KOKKOS_INLINE_FUNCTION bool is_contact(Index c) const {
    constexpr double kLeastAcousticShare = 0.1;
    const StateArrays& state = faces.state;
    double p_jump = greater(std::fabs(result.p(c) - state.p(c)), 0.0);
    double rho_jump = 0.0;
    double c2 = 0.0;  // the greatest, since a mixed cell is far softer than either fluid
    const auto compare = [&](Index other) {
      if (faces.is_solid(other)) return;
      p_jump = greater(p_jump, std::fabs(state.p(other) - state.p(c)));
      rho_jump = greater(rho_jump, std::fabs(state.rho(other) - state.rho(c)));
      c2 = greater(c2, gamma_star(other) * state.p(other) / state.rho(other));
    };
    compare(c);
    for_each_axis<kDim>([&](auto axis) {
      const Index step = faces.grid.template stride<decltype(axis)::kValue>();
      compare(c - step);
      compare(c + step);
    });
    return p_jump < kLeastAcousticShare * c2 * rho_jump;
  }

  /// The greatest jump in p across the cell, over rho c^2, along an axis on which the flow slows.
  KOKKOS_INLINE_FUNCTION double shock_strength(Index c) const {
    const StateArrays& state = faces.state;
    double most = 0.0;
    for_each_axis<kDim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      const Index step = faces.grid.template stride<kAxis>();
      const Index low = faces.is_solid(c - step) ? c : c - step;
      const Index high = faces.is_solid(c + step) ? c : c + step;
      const double stiffness =
          lesser(gamma_star(low) * state.p(low), gamma_star(high) * state.p(high));
      if (state.u(kAxis, low) > state.u(kAxis, high))
        most = greater(most, std::fabs(state.p(high) - state.p(low)) / stiffness);
    });
    return most;
  }
};

template <class Eq>
StageUpdate<Eq> stage_update(const Domain& domain, const Stage& stage,
                             const PropertyArrays& properties, std::uint8_t* status) {
  return {convective_faces<Eq>(domain, stage.input, RiemannFlux::of(domain, properties)),
          stage.base,
          stage.result,
          domain.table().on_device(),
          domain.table().progress_floor(),
          domain.enthalpy_bounds(),
          status,
          stage.weight,
          stage.dt,
          stage.first_order ? cell_status::kFailed : 0,
          domain.block().problem().flux == FluxForm::kConservative};
}

}  // namespace cryoflame
