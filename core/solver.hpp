// The flow solver: a state, and the time step that advances it.
#pragma once

#include <memory>

#include "core/balance.hpp"
#include "core/host_state.hpp"
#include "core/run_record.hpp"
#include "core/thermodynamics.hpp"
#include "physics/errors.hpp"

namespace cryoflame {

/// The flow has left the states that a fluid can be in. Thrown on every rank.
class UnphysicalFlow : public RunError {
 public:
  using RunError::RunError;
};

/// The problem and the table must outlive it. What is not a plain accessor is collective.
class Solver {
 public:
  /// Starts from the initial condition. Throws InputError if that, or an inflow, is impossible.
  Solver(const Problem& problem, const Table& table, const Communicator& ranks,
         const ParallelOptions& options = {});

  const Clock& clock() const { return clock_; }
  const Block& block() const { return domain_->block(); }
  std::int64_t fluid_cells() const { return fluid_cells_; }

  /// The time step at the problem's CFL number [s].
  double stable_step() const { return problem_.cfl / fastest_rate_; }

  /// Takes one step, shortened if need be to land on `latest` or on the ignition.
  /// If that throws UnphysicalFlow, the solver keeps its last good state.
  void step(double latest);

  /// The fields at the present time. Taking them does not change the course of the run.
  FieldSet fields(const std::vector<NamedSpecies>& species = {});

  RunStatistics statistics() const;
  ConservationErrors conservation_errors() const;

  Checkpoint checkpoint() const;
  void restore(const Checkpoint& checkpoint);

 private:
  Amounts diffuse_and_react(double dt);
  void convect_three_stages(double dt);
  ThermoReport complete(const State& state, Keep keep = Keep::kPressure);
  void ignite_if_due();
  void note_failure(const ThermoReport& report, const State& state);
  void stop_if_failed();
  void record(const ThermoReport& report);
  void record(const Amounts& entered);

  const Problem& problem_;
  Communicator ranks_;
  std::unique_ptr<Domain> domain_;
  State state_;
  State next_;
  State work_;
  Properties properties_;
  Kokkos::View<std::uint8_t*> status_;

  Clock clock_;
  RunStatistics own_;  // this rank's share
  std::int64_t fluid_cells_ = 0;
  double fastest_rate_ = 0.0;
  std::string failure_;  // this rank's, until all ranks have heard of it
};

}  // namespace cryoflame
