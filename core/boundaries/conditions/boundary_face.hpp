// What a boundary condition is given: a ghost cell to fill and, with sub-steps, a face to make an
// impedance of.
#pragma once

#include "core/mesh/fields.hpp"
#include "core/problem/problem.hpp"
#include "physics/fluxes/characteristics.hpp"

namespace cryoflame {

/// What kernels need to know of a patch.
struct PatchRule {
  BoundaryType type;
  int axis;
  int outward;  // 1 or -1
  bool non_reflecting;
  bool by_mass_flow;
  Array<double, 3> wall_velocity;
  double fall;  // gravity times the way from the last cell's centre to the side [m^2/s^2]

  static PatchRule of(const Problem& problem, const Patch& patch, int axis, int side) {
    const MeshAxis& along = problem.mesh.axes[axis];
    return {
        patch.type,
        axis,
        2 * side - 1,
        patch.non_reflecting,
        patch.mass_flow.has_value(),
        patch.wall_velocity,
        (side - 0.5) * along.width(side * (along.cells() - 1)) * problem.body_force.gravity[axis]};
  }
};

/// How one ghost cell is filled: as a copy of a cell inside, with the changes below.
struct GhostRule {
  Index ghost;
  Index source;
  std::int32_t face = -1;     // among the states of the inflows, or of the outlets
  std::int16_t patch = -1;    // that makes further changes
  std::uint8_t reversed = 0;  // one bit for each velocity component that then changes sign
  bool second_layer = false;
  bool two_deep = false;    // a second fluid cell lies behind the source
  std::int32_t length = 1;  // on a CPU, it serves this many cells along x if it has no patch
};

/// The fluid of a cell beside an open face. `outward` is 1 or -1.
KOKKOS_INLINE_FUNCTION FluidAtFace fluid_at_face(const StateArrays& state,
                                                 const PropertyArrays& properties, Index c,
                                                 int axis, int outward) {
  return {{state.rho(c), outward * state.u(axis, c), state.p(c), state.rho_e(c) / state.rho(c)},
          properties.gamma_star_in(state, c)};
}

/// A ghost cell that holds a copy of its source. For convection, an open face's second ghost cell
/// must get the state at the face, which alone gives its flux. The first keeps the p and u of the
/// cell inside: the central scheme then sums by parts, and sound gains no energy but what that flux
/// brings.
struct GhostCell {
  const GhostRule& rule;
  const StateArrays& state;
  const PropertyArrays& properties;
  Index outward_step;
  int dimension;
  bool convecting;

  KOKKOS_INLINE_FUNCTION FluidAtFace inside(const PatchRule& patch) const {
    return fluid_at_face(state, properties, rule.source, patch.axis, patch.outward);
  }

  /// To `p`, at constant entropy if the change is small.
  KOKKOS_INLINE_FUNCTION void compress(double p, double gamma_star) const {
    const Index c = rule.ghost;
    const double before = state.p(c);
    const double factor = clamped(1.0 + (p - before) / (gamma_star * before), 0.5, 2.0);
    scale_density(factor);
    state.rho_e(c) = factor * (state.rho_e(c) + before) - before;
    state.p(c) = p;
  }

  KOKKOS_INLINE_FUNCTION void scale_density(double factor) const {
    state.rho(rule.ghost) *= factor;
    for (int n = 0; n < state.scalars; ++n) state.rho_phi(n, rule.ghost) *= factor;
  }
};

/// An open face, as sound in sub-steps meets it. Velocities point out of the domain.
struct ImpedanceFace {
  Coordinates at;  // of the cell inside
  Index memory;    // as `GhostRule::face`
  double area;
  double width;  // of that cell
  double volume;

  // Of the pass in hand.
  double impedance;
  double inverse_inertia;
  double resisted;     // the part of its forcing that the impedance feels
  double beyond;       // the pressure outside at the end, if its velocity did not change
  double c;            // of the fluid beside an outlet
  double slow_change;  // the part of its gain in velocity that is not pressure's
  double gain;

  /// With less inertia than this, an impedance would make the sub-steps unstable.
  KOKKOS_INLINE_FUNCTION void impede(const FluidAtFace& inside, double resistance) {
    impedance = resistance;
    inverse_inertia = inside.c() / (greater(resistance, inside.impedance()) * width);
  }

  /// What `span` adds to its velocity under this difference in pressure.
  KOKKOS_INLINE_FUNCTION double forcing(double span, double excess) const {
    return slow_change + span * inverse_inertia * excess;
  }
};

/// What such a face has beside it, at the start of a pass.
struct AcousticSide {
  FluidAtFace inside;
  double velocity;  // the face's
  double rho_at_end;
  double head;  // what a body force adds to the pressure, from the cell's centre to the face
  double span;  // [s]
};

}  // namespace cryoflame
