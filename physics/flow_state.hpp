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
  for (int d = 1; d < Dim; ++d) sum += a[d] * b[d];
  return sum;
}

template <int Dim>
struct FlowState {
  double rho;
  double rho_Z;
  double rho_C;
  Array<double, Dim> u;
  double p;
  double rho_e;
  double rho_Zvar;  // where nothing stores it, the compiler drops its arithmetic
};

/// Applies `combine` to each variable of the given states.
template <int Dim, class Combine, class... Others>
KOKKOS_INLINE_FUNCTION FlowState<Dim> combined(const Combine& combine, const FlowState<Dim>& first,
                                               const Others&... others) {
  FlowState<Dim> result{};
  result.rho = combine(first.rho, others.rho...);
  result.rho_Z = combine(first.rho_Z, others.rho_Z...);
  result.rho_C = combine(first.rho_C, others.rho_C...);
  for (int d = 0; d < Dim; ++d) result.u[d] = combine(first.u[d], others.u[d]...);
  result.p = combine(first.p, others.p...);
  result.rho_e = combine(first.rho_e, others.rho_e...);
  result.rho_Zvar = combine(first.rho_Zvar, others.rho_Zvar...);
  return result;
}

/// Amounts per unit volume, or their fluxes. Total energy is rho_e + mechanical. The double flux
/// takes it as p/(gamma* - 1) + e0* mass + mechanical instead, with each cell's own gamma* and e0*,
/// so one set of these parts serves both cells of a face.
template <int Dim>
struct Conserved {
  double mass;
  double rho_Z;
  double rho_C;
  Array<double, Dim> momentum;
  double p;  // advected like a density
  double rho_e;
  double mechanical;  // kinetic energy; in a flux, also the work of pressure and stress
  double rho_Zvar;

  /// Adds `factor` times `other`.
  KOKKOS_INLINE_FUNCTION void add(double factor, const Conserved& other) {
    mass += factor * other.mass;
    rho_Z += factor * other.rho_Z;
    rho_C += factor * other.rho_C;
    for (int d = 0; d < Dim; ++d) momentum[d] += factor * other.momentum[d];
    p += factor * other.p;
    rho_e += factor * other.rho_e;
    mechanical += factor * other.mechanical;
    rho_Zvar += factor * other.rho_Zvar;
  }
};

/// The state's amounts per unit volume, times `factor`.
template <int Dim>
KOKKOS_INLINE_FUNCTION Conserved<Dim> conserved(const FlowState<Dim>& state, double factor = 1.0) {
  Conserved<Dim> amounts{};
  amounts.mass = factor * state.rho;
  amounts.rho_Z = factor * state.rho_Z;
  amounts.rho_C = factor * state.rho_C;
  amounts.rho_Zvar = factor * state.rho_Zvar;
  for (int d = 0; d < Dim; ++d) amounts.momentum[d] = amounts.mass * state.u[d];
  amounts.p = factor * state.p;
  amounts.rho_e = factor * state.rho_e;
  amounts.mechanical = 0.5 * amounts.mass * dot(state.u, state.u);
  return amounts;
}

/// The state that holds these amounts, with p advanced at a frozen gamma*.
template <int Dim>
KOKKOS_INLINE_FUNCTION FlowState<Dim> flow_state(const Conserved<Dim>& amounts, double gamma_star) {
  FlowState<Dim> state{};
  state.rho = amounts.mass;
  state.rho_Z = amounts.rho_Z;
  state.rho_C = amounts.rho_C;
  state.rho_Zvar = amounts.rho_Zvar;
  const double volume = 1.0 / amounts.mass;
  for (int d = 0; d < Dim; ++d) state.u[d] = amounts.momentum[d] * volume;
  const double work = amounts.mechanical - 0.5 * dot(amounts.momentum, state.u);
  state.p = amounts.p + (gamma_star - 1.0) * work;
  state.rho_e = amounts.rho_e + work;
  return state;
}

/// The velocity behind a wall that is normal to the axis `Normal`.
template <int Normal, int Dim>
KOKKOS_INLINE_FUNCTION Array<double, Dim> mirrored(Array<double, Dim> u, bool no_slip) {
  for (int d = 0; d < Dim; ++d) u[d] = d == Normal || no_slip ? -u[d] : u[d];
  return u;
}

}  // namespace cryoflame
