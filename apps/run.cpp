// cryoflame run
#include <fmt/core.h>

#include "apps/runtime.hpp"
#include "apps/setup.hpp"
#include "apps/stop_requests.hpp"
#include "core/devices.hpp"
#include "core/solver.hpp"
#include "io/run_folder.hpp"
#include "io/summary.hpp"

namespace cryoflame {
namespace {

namespace fs = std::filesystem;

struct Destination {
  fs::path folder;
  EarlierResults earlier;
};

Destination choose_destination(const RunOptions& options) {
  fs::path folder = options.out.empty() ? options.restart : options.out;
  if (folder.empty()) folder = "results" / fs::path(options.input.file).stem();
  std::error_code missing;
  if (!options.restart.empty() && fs::equivalent(folder, options.restart, missing)) {
    return {folder, EarlierResults::kContinue};
  }
  if (options.overwrite) return {folder, EarlierResults::kReplace};
  refuse_earlier_results(folder);
  return {folder, EarlierResults::kRefuse};
}

void print_summary(const RunSummary& summary) {
  const RunStatistics& statistics = summary.statistics;
  print_fact(summary.status,
             fmt::format("step {}, t = {:g} s{}", summary.clock.step, summary.clock.time,
                         summary.status == "stopped" ? ", on " + summary.reason : ""));
  print_fact("speed",
             fmt::format("{:.3g} million cell-steps/s", 1e-6 * summary.cell_steps_per_second()));
  print_fact("range of T",
             fmt::format("{:.1f} to {:.1f} K, over all steps", statistics.T_min, statistics.T_max));
  print_fact("range of p", fmt::format("{:.4g} to {:.4g} Pa", statistics.p_min, statistics.p_max));
  print_fact("errors", fmt::format("{:.2g} in mass, {:.2g} in energy", summary.errors.mass,
                                   summary.errors.energy));
  print_fact("scheme", fmt::format("{:.2g}% of faces flagged, {:.2g}% of cells corrected",
                                   100.0 * summary.share_of_faces_flagged(),
                                   100.0 * summary.share_of_cells_corrected()));
  if (statistics.cells_outside_table > 0.0) {
    print_fact("lookups",
               fmt::format("{:.0f} cell-steps had Z or C outside the table, and used its edge",
                           statistics.cells_outside_table));
  }
  if (statistics.p_min <= 0.0)
    print_warning("the pressure fell below zero, where a real liquid would cavitate");
  if (statistics.cells_inside_spinodal > 0.0) {
    print_warning(fmt::format(
        "{:.0f} cell-steps lay inside the spinodal, where a real fluid would split into two phases",
        statistics.cells_inside_spinodal));
  }
}

/// Steps a solver to the end of its schedule, and writes what falls due.
class Run {
 public:
  Run(const FlowCase& flow, const TableData& table, const CheckpointContext& context,
      Solver& solver, RunFolder& folder, const Communicator& ranks)
      : flow_(flow),
        table_(table),
        context_(context),
        solver_(solver),
        folder_(folder),
        ranks_(ranks),
        start_(solver.clock()) {}

  void write_fields() {
    newest_fields_ =
        folder_.add_fields(solver_.clock(), solver_.fields(flow_.output_species), table_);
  }

  void go(StopRequests& stop_requests) {
    std::optional<std::string> stop;
    try {
      ProgressBar bar("run");
      while (!stop && !flow_.schedule.is_over(solver_.clock())) {
        stop = step(stop_requests);
        const Clock& now = solver_.clock();
        const double done = flow_.schedule.share_done(start_, now);
        if (bar.is_due(done))
          bar.show(done, fmt::format("step {}, t = {:.4g} s", now.step, now.time));
      }
    } catch (const UnphysicalFlow& failure) {
      write_fields();
      finish("failed", failure.what());
      throw RunError(fmt::format("{}. The last good fields are in {}", failure.what(),
                                 newest_fields_.string()));
    }
    finish(stop ? "stopped" : "finished", stop.value_or(""));
  }

 private:
  /// Returns the reason to stop early, if there is one.
  std::optional<std::string> step(StopRequests& stop_requests) {
    const Schedule& schedule = flow_.schedule;
    const Clock before = solver_.clock();
    const Stopwatch stopwatch;
    solver_.step(schedule.next_landing(before));
    std::optional<std::string> stop = stop_requests.poll(ranks_);
    stepping_seconds_ += stopwatch.seconds();

    const Clock& now = solver_.clock();
    const bool over = schedule.is_over(now);
    const bool fields_due = over || schedule.fields.is_due(before, now);
    // Fields that are due go first, since a restart would not write them again. Those of an early
    // stop go last, since a scheduler's patience may not last for both.
    if (fields_due) write_fields();
    if (over || stop || schedule.checkpoints.is_due(before, now))
      folder_.add_checkpoint(solver_.checkpoint(), context_);
    if (stop && !fields_due) write_fields();
    return over ? std::nullopt : stop;
  }

  void finish(const std::string& status, const std::string& reason) const {
    const Mesh& mesh = flow_.problem.mesh;
    const RunSummary summary{status,
                             reason,
                             solver_.clock(),
                             mesh.dimension,
                             mesh.cell_count(),
                             solver_.fluid_cells(),
                             solver_.clock().step - start_.step,
                             stepping_seconds_,
                             ranks_.size(),
                             thread_count(),
                             solver_.statistics(),
                             solver_.conservation_errors()};
    folder_.write_summary(summary_json(summary));
    print_summary(summary);
  }

  const FlowCase& flow_;
  const TableData& table_;
  const CheckpointContext& context_;
  Solver& solver_;
  RunFolder& folder_;
  Communicator ranks_;
  Clock start_;
  double stepping_seconds_ = 0.0;
  fs::path newest_fields_;
};

}  // namespace

void run_command(const RunOptions& options) {
  const Stopwatch since_start;
  const Communicator ranks = start_ranks_and_kernels();
  const Case input = load_case(options.input);
  const FlowCase& flow = input.required_flow();
  std::optional<double> wall_limit;
  if (!options.wall_limit.empty()) wall_limit = parse_wall_limit(options.wall_limit);
  Destination destination;
  fs::path checkpoint_file;
  ranks.together([&] {
    if (!options.restart.empty()) checkpoint_file = newest_checkpoint(options.restart);
    destination = choose_destination(options);
  });
  const ParallelOptions parallel = plan_ranks(flow, options.ranks, ranks);

  TableData table_data = load_table(input.fluid, ranks);
  const Table table(table_data, input.fluid.attraction);
  table_data.values = std::vector<double>();  // from here on only its description is needed
  Solver solver(flow.problem, table, ranks, parallel);
  const CheckpointContext context{flow.problem.mesh, table_data.inputs, input.fluid.attraction,
                                  solver.block().decomposition().block(),
                                  solid_field(solver.block())};
  if (!checkpoint_file.empty()) {
    solver.restore(read_checkpoint(checkpoint_file, context, ranks));
    print_fact("restart", fmt::format("from {}, at t = {:g} s", checkpoint_file.string(),
                                      solver.clock().time));
  }

  RunFolder folder(destination.folder, destination.earlier, flow.problem.mesh, ranks);
  StopRequests stop_requests(folder.stop_file(), wall_limit, since_start);
  folder.write_case(input.resolved, solver.clock().step);
  Run run(flow, table_data, context, solver, folder, ranks);
  if (destination.earlier != EarlierResults::kContinue) {
    run.write_fields();
    if (flow.schedule.is_over(solver.clock())) folder.add_checkpoint(solver.checkpoint(), context);
  }
  run.go(stop_requests);
  print_fact("wrote", destination.folder.string());
}

}  // namespace cryoflame
