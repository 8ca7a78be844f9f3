// cryoflame bench
#include "apps/commands/commands.hpp"
#include "apps/support/bench_flame.hpp"
#include "apps/support/bench_report.hpp"
#include "apps/support/console.hpp"
#include "apps/support/runtime.hpp"
#include "apps/support/setup.hpp"
#include "core/loops/profiling.hpp"
#include "core/parallel/bandwidth.hpp"
#include "core/parallel/devices.hpp"
#include "core/solver.hpp"

namespace cryoflame {
namespace {

/// Returns the seconds that the slowest rank took.
double take_steps(Solver& solver, int steps, const Communicator& ranks) {
  const Stopwatch stopwatch;
  for (int step = 0; step < steps; ++step) solver.step(HUGE_VAL);
  wait_for_device();
  return ranks.maximum(stopwatch.seconds());
}

BenchResult measure(const BenchOptions& options, int dimension, bool in_substeps,
                    const FittedTable& table, const DevelopedFlame& flame,
                    const Communicator& ranks) {
  BenchResult result;
  result.cells_per_lip =
      options.cells_per_lip > 0 ? options.cells_per_lip : (dimension == 2 ? 50 : 10);
  FlowCase flow = bench_case(options, dimension, result.cells_per_lip).required_flow();

  result.in_substeps = in_substeps;
  flow.problem.sound = in_substeps ? SoundScheme::kSubsteps : SoundScheme::kExplicit;
  flow.problem.ignition.reset();
  const ParallelOptions parallel = plan_ranks(flow, options.ranks, ranks);
  std::unique_ptr<Solver> solver;
  const double bytes = bytes_kept_by(
      [&] { solver = std::make_unique<Solver>(flow.problem, table, ranks, parallel); });

  solver->start(flame.on(flow.problem.mesh));

  RunSummary& run = result.run;
  run.dimension = dimension;
  run.cells = flow.problem.mesh.cell_count();
  run.fluid_cells = solver->fluid_cells();
  run.ranks = ranks.size();
  run.threads = thread_count();
  run.clock.step = run.timed_steps = options.steps;
  result.bytes_per_cell = ranks.sum(bytes) / static_cast<double>(run.cells);
  result.traffic_per_cell_step = step_traffic(dimension);

  take_steps(*solver, options.settling_steps, ranks);
  const RunStatistics before = solver->statistics();
  const double start = solver->clock().time;
  run.stepping_seconds = take_steps(*solver, options.steps, ranks);
  result.simulated_seconds = solver->clock().time - start;
  run.statistics = solver->statistics();
  run.statistics.flagged_faces -= before.flagged_faces;
  run.statistics.corrected_cells -= before.corrected_cells;
  run.statistics.substeps -= before.substeps;

  // Apart from the rate, since timing a kernel means waiting for it.
  const int profiled_steps = (options.steps + 2) / 3;
  const KernelTimer timer;
  take_steps(*solver, profiled_steps, ranks);
  for (const auto& [name, seconds] : timer.seconds())
    result.seconds_per_step[name] = seconds / profiled_steps;
  return result;
}

}  // namespace

void bench_command(const BenchOptions& options) {
  const Communicator ranks = start_ranks_and_kernels();
  if (options.json) reserve_standard_output();
  const FluidCase fluid = bench_case(options, 2, 1).fluid;
  const FittedTable table(fit_for_solver(load_table(fluid, ranks), fluid), fluid.attraction);
  const DevelopedFlame flame(options, table, ranks);
  const double bandwidth = triad_bandwidth(ranks);
  std::vector<BenchResult> results;
  for (const int dimension : options.dimensions) {
    for (const std::string scheme : {"explicit", "substeps"}) {
      if (std::count(options.schemes.begin(), options.schemes.end(), scheme) == 0) continue;
      results.push_back(measure(options, dimension, scheme == "substeps", table, flame, ranks));
      results.back().bandwidth = bandwidth;
      if (!options.json) print_result(bench_table(results.back()));
    }
    const std::size_t count = results.size();
    if (!options.json && count > 1 && results[count - 1].in_substeps &&
        !results[count - 2].in_substeps)
      print_result(bench_gain(results[count - 2], results[count - 1]));
  }
  if (options.json) print_result(bench_json(results, backend_name()));
}

}  // namespace cryoflame
