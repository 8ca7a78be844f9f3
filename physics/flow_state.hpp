// The flow variables at a point, and what crosses a face.
#pragma once

#include "physics/vector_math.hpp"

namespace cryoflame {

/// A small array for kernels, which cannot use std::array on a GPU.
template <class Value, int N>
struct Array {
  Value values[N];  // NOLINT(modernize-avoid-c-arrays)

  KOKKOS_INLINE_FUNCTION constexpr Value& operator[](int n) { return values[n]; }
  KOKKOS_INLINE_FUNCTION constexpr const Value& operator[](int n) const { return values[n]; }
};

template <int Dim>
KOKKOS_INLINE_FUNCTION double dot(const Array<double, Dim>& a, const Array<double, Dim>& b) {
  double sum = a[0] * b[0];
  CRYOFLAME_UNROLL
  for (int d = 1; d < Dim; ++d) sum = multiply_add(a[d], b[d], sum);
  return sum;
}

/// The transported scalars, in the order of their arrays. The first three fix the composition. The
/// rest are passive: the flow does not feel them.
namespace scalar {
enum Slot { kZ, kC, kZvar, kFirstPassive };
inline constexpr int kFewest = kZvar;
inline constexpr int kMost = kFirstPassive + 4;
}  // namespace scalar

/// A value for each slot.
using Scalars = Array<double, scalar::kMost>;

/// The passive slots that models take, after those of the tracers. Negative if a case has none.
struct ModelSlots {
  int k = -1;  // these two are the SST model's
  int omega = -1;
  int swirl = -1;  // the angular momentum r w
};

/// What kernels know of the passive scalars.
struct ScalarTraits {
  static constexpr double kUnbounded = 1e100;

  Scalars least;
  Scalars most;
  Scalars inverse_lewis;  // molecular diffusivity over that of heat; zero if a model diffuses it
  ModelSlots slots;
};

/// What a kernel is compiled for, so that a case pays only for the scalars that it has.
template <int Dim, int Count = scalar::kFewest, bool UpTo = false>
struct Equations {
  static constexpr int kDim = Dim;
  static constexpr int kScalars = Count;
  static constexpr bool kFiltered = Count > scalar::kZvar;  // they have subgrid terms
  static constexpr bool kHasPassive = Count > scalar::kFirstPassive;
  static constexpr bool kUpTo = UpTo;  // the arrays may hold fewer, and the rest count as zero
};

/// For kernels that are not vectorised, and serve every case.
template <int Dim>
using AnyEquations = Equations<Dim, scalar::kMost, true>;

template <class Eq>
struct FlowState {
  double rho;
  Array<double, Eq::kDim> u;
  double p;
  double rho_e;
  Array<double, Eq::kScalars> rho_phi;  // of each scalar phi

  KOKKOS_INLINE_FUNCTION double rho_Z() const { return rho_phi[scalar::kZ]; }
};

/// Applies `combine` to each variable of the given states.
template <class Eq, class Combine, class... Others>
KOKKOS_INLINE_FUNCTION FlowState<Eq> combined(const Combine& combine, const FlowState<Eq>& first,
                                              const Others&... others) {
  FlowState<Eq> result{};
  result.rho = combine(first.rho, others.rho...);
  for (int d = 0; d < Eq::kDim; ++d) result.u[d] = combine(first.u[d], others.u[d]...);
  result.p = combine(first.p, others.p...);
  result.rho_e = combine(first.rho_e, others.rho_e...);
  CRYOFLAME_UNROLL
  for (int n = 0; n < Eq::kScalars; ++n)
    result.rho_phi[n] = combine(first.rho_phi[n], others.rho_phi[n]...);
  return result;
}

/// Amounts per unit volume, or their fluxes. Total energy is energy + mechanical. The double flux
/// takes it as p/(gamma* - 1) + e0* mass + mechanical instead, with each cell's own gamma* and e0*,
/// so one set of these parts serves both cells of a face.
template <class Eq>
struct Conserved {
  double mass;
  Array<double, Eq::kDim> momentum;
  double p;           // advected like a density
  double energy;      // all but the mechanical
  double mechanical;  // kinetic energy; in a flux, also the work of pressure and stress
  Array<double, Eq::kScalars> scalars;

  KOKKOS_INLINE_FUNCTION double total_energy() const { return energy + mechanical; }

  /// Adds `factor` times `other`.
  KOKKOS_INLINE_FUNCTION void add(double factor, const Conserved& other) {
    const auto gain = [factor](double& own, double more) { own = multiply_add(factor, more, own); };
    gain(mass, other.mass);
    CRYOFLAME_UNROLL
    for (int d = 0; d < Eq::kDim; ++d) gain(momentum[d], other.momentum[d]);
    gain(p, other.p);
    gain(energy, other.energy);
    gain(mechanical, other.mechanical);
    CRYOFLAME_UNROLL
    for (int n = 0; n < Eq::kScalars; ++n) gain(scalars[n], other.scalars[n]);
  }
};

/// The state's amounts per unit volume, times `factor`.
template <class Eq>
KOKKOS_INLINE_FUNCTION Conserved<Eq> conserved(const FlowState<Eq>& state, double factor = 1.0) {
  Conserved<Eq> amounts{};
  amounts.mass = factor * state.rho;
  for (int d = 0; d < Eq::kDim; ++d) amounts.momentum[d] = amounts.mass * state.u[d];
  amounts.p = factor * state.p;
  amounts.energy = factor * state.rho_e;
  amounts.mechanical = 0.5 * amounts.mass * dot(state.u, state.u);
  CRYOFLAME_UNROLL
  for (int n = 0; n < Eq::kScalars; ++n) amounts.scalars[n] = factor * state.rho_phi[n];
  return amounts;
}

/// The state that holds these amounts, with p advanced at a frozen gamma*.
template <class Eq>
KOKKOS_INLINE_FUNCTION FlowState<Eq> flow_state(const Conserved<Eq>& amounts, double gamma_star) {
  FlowState<Eq> state{};
  state.rho = amounts.mass;
  const double volume = 1.0 / amounts.mass;
  for (int d = 0; d < Eq::kDim; ++d) state.u[d] = amounts.momentum[d] * volume;
  const double work = amounts.mechanical - 0.5 * dot(amounts.momentum, state.u);
  state.p = amounts.p + (gamma_star - 1.0) * work;
  state.rho_e = amounts.energy + work;
  CRYOFLAME_UNROLL
  for (int n = 0; n < Eq::kScalars; ++n) state.rho_phi[n] = amounts.scalars[n];
  return state;
}

/// The velocity behind a wall that is normal to the axis `Normal`.
template <int Normal, int Dim>
KOKKOS_INLINE_FUNCTION Array<double, Dim> mirrored(Array<double, Dim> u, bool no_slip) {
  for (int d = 0; d < Dim; ++d) u[d] = d == Normal || no_slip ? -u[d] : u[d];
  return u;
}

}  // namespace cryoflame
