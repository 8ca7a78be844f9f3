// The states that enter through a block's inflow patches.
#pragma once

#include <map>

#include "core/mesh/fields.hpp"
#include "core/mesh/host_fields.hpp"
#include "core/problem/block.hpp"
#include "table/table.hpp"
#include "table/tabulated_mixture.hpp"

namespace cryoflame {

/// What a case gives at a face. Pressure comes from inside the domain.
struct GivenInflow {
  Array<double, 3> u;
  double T;
  double Z;
  double C;
  double Zvar;
};

struct InflowState {
  Index cell;  // the one beside the face
  Array<double, 3> position;
  double mean_pressure;  // of that cell, over the patch's time of relaxation

  // At that cell's pressure when the step began.
  GivenInflow given;  // its velocity includes the turbulence
  double p;
  double rho;
  double drho_dp;
  double e;
  double gamma_star;
  Diffusivities diffusivities;
  double admittance;  // the normal velocity per unit of pressure above the mean; 0 if it reflects
};

/// One state for each face of an inflow.
class Inflows {
 public:
  /// Throws InputError if a state is impossible.
  Inflows(const Block& block, const Table& table);

  /// The position among `states()` of the face beside the cell at `at`.
  Index find(int axis, int side, const Coordinates& at) const;

  const InflowState* states() const { return states_.data(); }

  /// Whether any rank's inflow changes with time.
  bool is_unsteady() const { return unsteady_; }

  /// Evaluates the case's expressions of time. Throws InputError if a state is impossible.
  void set_time(double time);

  /// Solves the equation of state at the present pressures. Within a step, density is linear in p.
  void update(const StateArrays& state) const;

  /// Moves the mean pressures on by `dt`. An infinite step sets them to the present pressures.
  void relax(const StateArrays& state, double dt) const;

  /// The mean pressures, as a field for each side that has a non-reflecting inflow.
  void save(FieldSet& fields) const;

  /// Leaves as they are those that `fields` lacks.
  void restore(const FieldSet& fields) const;

 private:
  /// The faces of one patch in this block.
  struct Inlet {
    const Patch* patch;
    int axis;
    int side;
    Index first;
    std::vector<Coordinates> cells;
    /// One entry for all the faces if the state is uniform, so that only scalars change with time.
    Kokkos::View<GivenInflow*> given;
    Kokkos::View<FourierMode*> modes;
    double flux_per_mass_flow = 0.0;  // where the normal velocity's profile is one [1/m^2]
    double mass_flow = 0.0;
    double bulk_velocity = 0.0;  // along the axis, at t = 0

    double inward() const { return 1 - 2 * side; }
    std::string field_name() const { return "inflow_pressure_" + side_name(axis, side); }
  };

  Inlet make_inlet(const Patch& patch, int axis, int side, std::vector<InflowState>& states);
  void measure(Inlet& inlet, const std::vector<Coordinates>& all_cells) const;
  void evaluate(Inlet& inlet) const;

  const Block& block_;
  const Table& table_;
  std::vector<Inlet> inlets_;
  std::map<std::pair<int, Index>, Index> positions_;  // by 2 axis + side, and cell
  Kokkos::View<InflowState*> states_;
  bool unsteady_ = false;
  double time_ = 0.0;
};

}  // namespace cryoflame
