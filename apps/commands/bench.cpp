// cryoflame bench
#include "apps/bench/bench_flame.hpp"
#include "apps/bench/bench_report.hpp"
#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/runtime.hpp"
#include "apps/support/setup.hpp"
#include "apps/support/tuning_option.hpp"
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

/// Fills in what `result` says of speed.
void time_steps(Solver& solver, int steps, const Communicator& ranks, BenchResult& result) {
  RunSummary& run = result.run;
  run.clock.step = run.timed_steps = steps;
  const RunStatistics before = solver.diagnostics().statistics();
  const double start = solver.clock().time;
  run.stepping_seconds = take_steps(solver, steps, ranks);
  result.simulated_seconds = solver.clock().time - start;
  run.statistics = solver.diagnostics().statistics();
  run.statistics.flagged_faces -= before.flagged_faces;
  run.statistics.corrected_cells -= before.corrected_cells;
  run.statistics.substeps -= before.substeps;

  // Apart from the rate, since timing a kernel means waiting for it.
  const int profiled_steps = (steps + 2) / 3;
  const double substeps = solver.diagnostics().statistics().substeps;
  const KernelTimer timer;
  take_steps(solver, profiled_steps, ranks);
  result.traffic =
      step_traffic(run.dimension, solver.block().scalars(),
                   (solver.diagnostics().statistics().substeps - substeps) / profiled_steps,
                   solver.step_control().diffusion_method(solver.clock().planned_step) ==
                       DiffusionMethod::kHeun);
  for (const auto& [name, seconds] : timer.seconds())
    result.seconds_per_step[name] = seconds / profiled_steps;
}

/// A result for each tuning. They follow one another in the same flow.
std::vector<BenchResult> measure(const BenchOptions& options, int dimension, bool in_substeps,
                                 const Table& table, const DevelopedFlame& flame,
                                 const Communicator& ranks) {
  BenchResult common;
  common.cells_per_lip =
      options.cells_per_lip > 0 ? options.cells_per_lip : (dimension == 2 ? 50 : 10);
  FlowCase flow = bench_case(options, dimension, common.cells_per_lip).required_flow();

  common.in_substeps = in_substeps;
  flow.problem.sound = in_substeps ? SoundScheme::kSubsteps : SoundScheme::kExplicit;
  flow.problem.ignition.reset();
  const ParallelOptions parallel = plan_ranks(flow, options.ranks, ranks);
  std::unique_ptr<Solver> solver;
  const double bytes = bytes_kept_by(
      [&] { solver = std::make_unique<Solver>(flow.problem, table, ranks, parallel); });
  solver->start(flame.on(flow.problem.mesh));

  RunSummary& run = common.run;
  run.dimension = dimension;
  run.cells = flow.problem.mesh.cell_count();
  run.fluid_cells = solver->fluid_cells();
  run.ranks = ranks.size();
  run.threads = thread_count();
  common.bytes_per_cell = ranks.sum(bytes) / static_cast<double>(run.cells);

  std::vector<BenchResult> results;
  for (const std::string& text : options.tunings) {
    tuning() = parse_tuning(text);
    // A GPU loads each kernel at its first launch.
    take_steps(*solver, results.empty() ? options.settling_steps : 1, ranks);
    results.push_back(common);
    results.back().tuning = text;
    time_steps(*solver, options.steps, ranks, results.back());
  }
  tuning() = {};
  return results;
}

}  // namespace

void bench_command(const BenchOptions& options) {
  const Communicator ranks = start_ranks_and_kernels();
  if (options.json) reserve_standard_output();
  for (const std::string& text : options.tunings) parse_tuning(text);
  const FluidCase fluid = bench_case(options, 2, 1).fluid;
  const Table table(fit_for_solver(load_table(fluid, ranks)), fluid.attraction);
  const DevelopedFlame flame(options, table, ranks);
  const double bandwidth = triad_bandwidth(ranks);
  std::vector<BenchResult> results;
  for (const int dimension : options.dimensions) {
    std::vector<BenchResult> firsts;
    for (const std::string scheme : {"explicit", "substeps"}) {
      if (std::count(options.schemes.begin(), options.schemes.end(), scheme) == 0) continue;
      const std::size_t first = results.size();
      for (BenchResult& result :
           measure(options, dimension, scheme == "substeps", table, flame, ranks)) {
        result.bandwidth = bandwidth;
        if (!options.json) print_result(bench_table(result));
        results.push_back(result);
      }
      firsts.push_back(results[first]);
    }
    if (!options.json && firsts.size() == 2) print_result(bench_gain(firsts[0], firsts[1]));
  }
  if (options.json) print_result(bench_json(results, backend_name(), gpu_name()));
}

}  // namespace cryoflame
