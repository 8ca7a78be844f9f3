// The states that enter through a block's inflow boundaries.
#pragma once

#include "core/block.hpp"
#include "core/fields.hpp"
#include "table/table.hpp"
#include "table/tabulated_mixture.hpp"

namespace cryoflame {

/// Velocity, temperature and composition are given. Pressure comes from inside the domain.
struct InflowState {
  Index cell;  // the one beside the face
  Array<double, 3> u;
  double T;
  double Z;
  double C;

  // At that cell's pressure when the step began.
  double p;
  double rho;
  double drho_dp;
  double e;
  double gamma_star;
  Diffusivities diffusivities;
};

/// One state for each face of an inflow.
class Inflows {
 public:
  /// Throws InputError if a state is impossible.
  Inflows(const Block& block, const Table& table);

  /// The position among `states()` of the face beside the cell at `at`.
  Index find(int axis, int side, const Coordinates& at) const;

  const InflowState* states() const { return states_.data(); }

  /// Solves the equation of state at the present pressures. Within a step, density is linear in p.
  void update(const StateArrays& state) const;

 private:
  const Block& block_;
  TableLookup table_;
  std::array<std::array<Index, 2>, 3> first_of_side_{};
  Kokkos::View<InflowState*> states_;
};

}  // namespace cryoflame
