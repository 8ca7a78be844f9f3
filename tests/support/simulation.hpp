// A case run in memory.
#pragma once

#include <memory>

#include "core/parallel/communicator.hpp"
#include "core/parallel/parallel_options.hpp"
#include "io/case/case.hpp"
#include "io/results/summary.hpp"

namespace cryoflame {

class Table;
class Solver;

using Overrides = std::vector<std::string>;

/// Whether the tests were started with `--substeps`, which gives every simulation that scheme.
bool& with_substeps();

/// By the present test's simulations, with `--substeps`. Such a test fails unless most of its steps
/// took sub-steps, or it is one of the fall-back to explicit steps.
struct StepsTaken {
  double all = 0.0;
  double in_substeps = 0.0;
  bool falls_back = false;
};
StepsTaken& steps_taken();

/// For a flow that is too fast or too viscous for sub-steps. Most of its steps must be explicit.
inline void expect_explicit_steps() { steps_taken().falls_back = true; }

/// A file of cases/, with explicit steps unless that is overridden. "n2_contact" has the double
/// flux.
Case example_case(const std::string& name, const Overrides& overrides = {});

/// Takes the paper's models out of its flame.
inline Overrides default_models() {
  return {"fluid.volume_translation=null", "fluid.cold_heat_capacities=null",
          "fluid.conductivity=null", "table.heat_loss=null"};
}

/// A file of tests/cases/.
Case test_case(const std::string& name, const Overrides& overrides = {});

/// Keeps the solver's headers, which are slow to compile, out of the tests.
class Simulation {
 public:
  explicit Simulation(Case input, const Communicator& ranks = Communicator(MPI_COMM_SELF),
                      const ParallelOptions& options = {});
  ~Simulation();
  Simulation(const Simulation&) = delete;
  Simulation& operator=(const Simulation&) = delete;

  const Mesh& mesh() const { return input_.required_flow().problem.mesh; }

  void step(double latest = HUGE_VAL);

  /// To the end of the case's schedule.
  FieldSet run();

  void run_to(double time);

  FieldSet fields();
  FieldSet averages() const;
  RunSummary summary() const;
  StepRecord last_step();
  BoundaryLoad load_on(const std::string& boundary);

  /// One of `WallProfile::kColumns`, along the wall of this name.
  std::vector<double> along_wall(const std::string& wall, const std::string& column);
  std::vector<std::string> mesh_warnings() const;

  /// What `cryoflame run` would end with, if its history had had a row now and no other.
  std::vector<std::string> warnings();

  Checkpoint checkpoint() const;
  void restore(const Checkpoint& checkpoint);

 private:
  Case input_;
  std::unique_ptr<Table> table_;
  std::unique_ptr<Solver> solver_;
};

/// One stream of `composition`, labelled with this temperature, and no mesh yet.
Case stream_case(const std::string& composition, double T, double p, const Overrides& changes);

/// The table of a case, from the tests' cache if it has been built before.
TableData table_of(const Case& input, const Communicator& ranks = Communicator(MPI_COMM_SELF));

/// At the centre of each cell.
HostField field_of(const Mesh& mesh, const std::function<double(const Point&)>& function);

/// Prints a figure that the manual quotes, and returns it.
double reported(const std::string& label, double value);

double largest_difference(const HostField& a, const HostField& b);
double mean_difference(const HostField& a, const HostField& b);
double range_of(const HostField& field);

}  // namespace cryoflame
