// The solver's arrays, one per variable, and the light handles through which kernels reach them.
#pragma once

#include <Kokkos_Core.hpp>
#include <stdexcept>

#include "core/mesh/grid.hpp"

namespace cryoflame {

/// Into a CPU's level-2 cache.
template <class... Values>
void prefetch_values(const Values&... values) {
  (__builtin_prefetch(&values, 0, 2), ...);
  asm volatile("");  // or GCC finds that its callers have no effect, and drops their calls
}

/// The transported state. Energy is held twice, as p and as rho e, and after each operator the
/// equation of state brings the two back into agreement. The scalars follow the velocity.
struct StateArrays {
  enum Variable { kRho, kP, kRhoE, kVelocity };
  static constexpr int variables(int dimension, int scalars) {
    return kVelocity + dimension + scalars;
  }

  double* data;
  Index field_size;
  int first_scalar;
  int scalars;

  KOKKOS_INLINE_FUNCTION int count() const { return first_scalar + scalars; }
  KOKKOS_INLINE_FUNCTION double* field(int variable) const { return data + variable * field_size; }
  KOKKOS_INLINE_FUNCTION double& rho(Index c) const { return field(kRho)[c]; }
  KOKKOS_INLINE_FUNCTION double& p(Index c) const { return field(kP)[c]; }
  KOKKOS_INLINE_FUNCTION double& rho_e(Index c) const { return field(kRhoE)[c]; }
  KOKKOS_INLINE_FUNCTION double& u(int axis, Index c) const { return field(kVelocity + axis)[c]; }
  KOKKOS_INLINE_FUNCTION double& rho_phi(int slot, Index c) const {
    return field(first_scalar + slot)[c];
  }
  KOKKOS_INLINE_FUNCTION double& rho_Z(Index c) const { return rho_phi(scalar::kZ, c); }
  KOKKOS_INLINE_FUNCTION double& rho_C(Index c) const { return rho_phi(scalar::kC, c); }

  template <int Dim>
  KOKKOS_INLINE_FUNCTION Array<double, Dim> velocity(Index c) const {
    Array<double, Dim> result{};
    for (int d = 0; d < Dim; ++d) result[d] = u(d, c);
    return result;
  }

  template <class Eq>
  void prefetch(Index c) const {
    for (int n = 0; n < variables(Eq::kDim, Eq::kScalars); ++n) prefetch_values(field(n)[c]);
  }

  /// Variables that the caller goes on to ignore are never read from memory.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION FlowState<Eq> load(Index c) const {
    FlowState<Eq> state{rho(c), velocity<Eq::kDim>(c), p(c), rho_e(c), {}};
    CRYOFLAME_UNROLL
    for (int n = 0; n < Eq::kScalars; ++n) {
      if (holds<Eq>(n)) state.rho_phi[n] = field(kVelocity + Eq::kDim + n)[c];
    }
    return state;
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION void store_all_but_p(Index c, const FlowState<Eq>& state) const {
    rho(c) = state.rho;
    for (int d = 0; d < Eq::kDim; ++d) u(d, c) = state.u[d];
    rho_e(c) = state.rho_e;
    CRYOFLAME_UNROLL
    for (int n = 0; n < Eq::kScalars; ++n) {
      if (holds<Eq>(n)) field(kVelocity + Eq::kDim + n)[c] = state.rho_phi[n];
    }
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION void store(Index c, const FlowState<Eq>& state) const {
    store_all_but_p(c, state);
    p(c) = state.p;
  }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION bool holds(int slot) const {
    return !Eq::kUpTo || slot < scalar::kFewest || slot < scalars;
  }
};

/// The conserved variables, in scratch space that has the shape of a state. Mass and scalars lie
/// where a state's do, so only momentum and energy need converting to make one.
class ConservedArrays {
 public:
  ConservedArrays() = default;
  explicit ConservedArrays(const StateArrays& scratch) : space_(scratch) {}

  KOKKOS_INLINE_FUNCTION double& mass(Index c) const { return space_.rho(c); }
  KOKKOS_INLINE_FUNCTION double& momentum(int axis, Index c) const { return space_.u(axis, c); }
  KOKKOS_INLINE_FUNCTION double& total_energy(Index c) const { return space_.rho_e(c); }
  KOKKOS_INLINE_FUNCTION double& scalar(int slot, Index c) const { return space_.rho_phi(slot, c); }

  /// Where a kernel puts the state that it makes of a cell's amounts, once it has read those.
  KOKKOS_INLINE_FUNCTION const StateArrays& converted() const { return space_; }

  template <class Eq>
  KOKKOS_INLINE_FUNCTION Conserved<Eq> load(Index c) const {
    const FlowState<Eq> held = space_.load<Eq>(c);
    return {held.rho, held.u, 0.0, held.rho_e, 0.0, held.rho_phi};
  }

  /// Their mechanical energy must have been added to the rest.
  template <class Eq>
  KOKKOS_INLINE_FUNCTION void store(Index c, const Conserved<Eq>& amounts) const {
    space_.store_all_but_p(
        c, FlowState<Eq>{amounts.mass, amounts.momentum, 0.0, amounts.energy, amounts.scalars});
  }

 private:
  StateArrays space_{};
};

/// What the equation of state last gave for each cell.
struct PropertyArrays {
  enum Variable { kGammaStar, kT, kMu, kRhoD, kEddyViscosity };
  static constexpr int variables(int scalars) {
    return kEddyViscosity + (scalars > scalar::kFewest ? 1 : 0);
  }

  double* data;
  Index field_size;
  int count;
  /// If not null, rho c^2 is gamma* times this p, whatever that of the state in hand.
  const double* frozen_p = nullptr;

  KOKKOS_INLINE_FUNCTION double* field(int variable) const { return data + variable * field_size; }
  KOKKOS_INLINE_FUNCTION double& T(Index c) const { return field(kT)[c]; }
  KOKKOS_INLINE_FUNCTION double& gamma_star(Index c) const { return field(kGammaStar)[c]; }
  KOKKOS_INLINE_FUNCTION double& mu(Index c) const { return field(kMu)[c]; }
  KOKKOS_INLINE_FUNCTION double& rho_D(Index c) const { return field(kRhoD)[c]; }

  /// rho c^2/p of the cell in `state`.
  KOKKOS_INLINE_FUNCTION double gamma_star_in(const StateArrays& state, Index c) const {
    return frozen_p == nullptr ? gamma_star(c) : gamma_star(c) * frozen_p[c] / state.p(c);
  }

  /// Only with more than the fewest scalars.
  KOKKOS_INLINE_FUNCTION double& mu_t(Index c) const { return field(kEddyViscosity)[c]; }
};

/// Owns the memory behind one of the handles above.
template <class Arrays>
class Fields {
 public:
  /// Sets that are read and written together need different `stagger`s. A CPU takes a load to
  /// depend on an earlier store whose address is the same within a page.
  Fields(const std::string& name, const Arrays& shape, int variables, int stagger)
      : arrays_(shape) {
    constexpr Index kQuarterPage = 128;
    const Index start = stagger * kQuarterPage;
    const Index end = start + variables * shape.field_size;
    values_ = Kokkos::subview(Kokkos::View<double*>(name, end), std::make_pair(start, end));
    arrays_.data = variables > 0 ? values_.data() : nullptr;
  }

  Arrays arrays() const { return arrays_; }

  const Kokkos::View<double*>& values() const { return values_; }

  void copy_from(const Fields& other) const {
    Kokkos::deep_copy(Kokkos::DefaultExecutionSpace(), values_, other.values_);
  }

  Kokkos::View<double*> view(int variable) const {
    const Index first = variable * arrays_.field_size;
    return Kokkos::subview(values_, std::make_pair(first, first + arrays_.field_size));
  }

 private:
  Kokkos::View<double*> values_;
  Arrays arrays_;
};

using State = Fields<StateArrays>;
using Properties = Fields<PropertyArrays>;

/// Fields whose ghost cells are filled together.
template <class Value>
struct FieldList {
  static constexpr int kCapacity =
      StateArrays::variables(3, scalar::kMost) + PropertyArrays::variables(scalar::kMost);
  Array<Value*, kCapacity> fields{};
  int count = 0;

  void add(Value* field) {
    if (count == kCapacity) throw std::length_error("too many fields share one exchange");
    fields[count++] = field;
  }
};

inline FieldList<double> list_of(std::initializer_list<double*> fields) {
  FieldList<double> list;
  for (double* field : fields) list.add(field);
  return list;
}

inline FieldList<double> all_fields(const StateArrays& state) {
  FieldList<double> list;
  for (int n = 0; n < state.count(); ++n) list.add(state.field(n));
  return list;
}

}  // namespace cryoflame
