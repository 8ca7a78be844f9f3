// What each kind of boundary does to a ghost cell.
#pragma once

#include "core/boundaries/boundaries.hpp"
#include "core/loops/tally.hpp"
#include "physics/fluxes/characteristics.hpp"

namespace cryoflame {

template <class Value>
struct CopyGhosts {
  const GhostRule* rules;
  FieldList<Value> list;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    from(rules[n].source, rules[n].ghost);
  }

  KOKKOS_INLINE_FUNCTION void from(Index source, Index ghost) const {
    for (int f = 0; f < FieldList<Value>::kCapacity; ++f) {  // a fixed length unrolls
      if (f < list.count) list.fields[f][ghost] = list.fields[f][source];
    }
  }
};

struct FillGhosts {
  CopyGhosts<double> copy;
  StateArrays state;
  PropertyArrays properties;
  const PatchRule* patches;
  const InflowState* inflows;
  Array<Index, 3> strides;
  int dimension;
  bool has_variance;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& tally) const {
    copy(n, tally);
    const GhostRule& rule = copy.rules[n];
    if (rule.patch < 0 && rule.reversed == 0) return;
    const BoundaryType type = rule.patch < 0 ? BoundaryType::kSlipWall : patches[rule.patch].type;
    if (type == BoundaryType::kInflow) let_in(rule, patches[rule.patch]);
    if (type == BoundaryType::kOutlet) let_out(rule, patches[rule.patch]);
    for (int d = 0; d < dimension; ++d) {
      if ((rule.reversed >> d & 1) != 0) state.u(d, rule.ghost) = -state.u(d, rule.ghost);
    }
    if (type == BoundaryType::kNoSlipWall) stick(rule.ghost, patches[rule.patch]);
  }

  KOKKOS_INLINE_FUNCTION void stick(Index ghost, const PatchRule& wall) const {
    for (int d = 0; d < dimension; ++d) state.u(d, ghost) += 2.0 * wall.wall_velocity[d];
    if (has_variance) properties.mu_t(ghost) = 0.0;
  }

  KOKKOS_INLINE_FUNCTION void let_in(const GhostRule& rule, const PatchRule& patch) const {
    const Index ghost = rule.ghost;
    const InflowState& inflow = inflows[rule.inflow];
    const double p = state.p(rule.source);
    // The fluid yields to a wave as the same fluid in an endless pipe would.
    const double normal =
        inflow.given.u[patch.axis] + inflow.admittance * (p - inflow.mean_pressure);
    if (patch.outward * normal <= 0.0) put_entering_fluid(inflow, p, ghost);
    state.u(patch.axis, ghost) = normal;
  }

  KOKKOS_INLINE_FUNCTION void put_entering_fluid(const InflowState& inflow, double p,
                                                 Index ghost) const {
    const double rho = inflow.rho + inflow.drho_dp * (p - inflow.p);
    state.rho(ghost) = rho;
    state.rho_Z(ghost) = rho * inflow.given.Z;
    state.rho_C(ghost) = rho * inflow.given.C;
    if (has_variance) state.rho_Zvar(ghost) = rho * inflow.given.Zvar;
    state.rho_e(ghost) = rho * inflow.e;
    for (int d = 0; d < dimension; ++d) state.u(d, ghost) = inflow.given.u[d];
    properties.gamma_star(ghost) = inflow.gamma_star;
    properties.mu(ghost) = inflow.diffusivities.mu;
    properties.rho_D(ghost) = inflow.diffusivities.rho_D;
  }

  KOKKOS_INLINE_FUNCTION AcousticState acoustic(Index c, const PatchRule& patch) const {
    return {state.p(c), patch.outward * state.u(patch.axis, c),
            std::sqrt(state.rho(c) * properties.gamma_star(c) * state.p(c))};
  }

  /// No signal travels up a supersonic exit, so nothing is imposed on one.
  KOKKOS_INLINE_FUNCTION void let_out(const GhostRule& rule, const PatchRule& patch) const {
    const AcousticState last = acoustic(rule.source, patch);
    const double mach = last.u * state.rho(rule.source) / last.impedance;
    if (mach > 1.0) return;
    const Index stride = patch.axis == 0 ? 1 : (patch.axis == 1 ? strides[1] : strides[2]);
    const Index inner = rule.layer == 0 ? rule.source : rule.source - patch.outward * stride;
    // In backflow the fluid is mirrored about the last cell, which then holds its state. A plain
    // copy would let the central scheme keep up any slope there, and so drift without end.
    const Index fluid = mach < 0.0 ? inner : rule.source;
    if (fluid != rule.source) copy.from(fluid, rule.ghost);
    if (!patch.non_reflecting || rule.layer == 0) {
      state.u(patch.axis, rule.ghost) = state.u(patch.axis, rule.source);
      state.p(rule.ghost) = patch.pressure;
      // The same enthalpy, so that no heat diffuses across.
      state.rho_e(rule.ghost) = state.rho_e(fluid) + state.p(fluid) - patch.pressure;
      return;
    }
    for (int d = 0; d < dimension && mach > 0.0; ++d) {
      state.u(d, rule.ghost) += rule.layer * (state.u(d, rule.source) - state.u(d, inner));
    }
    const AcousticChange change = non_reflecting_change(
        acoustic(inner, patch), last,
        patch.relaxation * (1.0 + greater(mach, 0.0)) * (last.p - patch.pressure));
    state.u(patch.axis, rule.ghost) = patch.outward * (last.u + rule.layer * change.u);
    put_compressed(fluid, last.p + rule.layer * change.p, rule.ghost);
  }

  /// The fluid of the cell `from`, brought to `p` at constant entropy.
  KOKKOS_INLINE_FUNCTION void put_compressed(Index from, double p, Index ghost) const {
    const double before = state.p(from);
    const double factor = greater(1.0 + (p - before) / (properties.gamma_star(from) * before), 0.5);
    state.p(ghost) = p;
    state.rho(ghost) = factor * state.rho(from);
    state.rho_Z(ghost) = factor * state.rho_Z(from);
    state.rho_C(ghost) = factor * state.rho_C(from);
    if (has_variance) state.rho_Zvar(ghost) = factor * state.rho_Zvar(from);
    state.rho_e(ghost) = factor * (state.rho_e(from) + before) - before;
  }
};

}  // namespace cryoflame
