// cryoflame run
#include "apps/commands/commands.hpp"
#include "apps/support/monitors.hpp"
#include "apps/support/run_report.hpp"
#include "apps/support/runtime.hpp"
#include "apps/support/setup.hpp"
#include "apps/support/start.hpp"
#include "apps/support/stop_requests.hpp"
#include "apps/support/tuning_option.hpp"
#include "core/parallel/devices.hpp"
#include "core/text/formatted.hpp"
#include "io/results/field_series.hpp"
#include "io/results/folder_lock.hpp"

namespace cryoflame {
namespace {

namespace fs = std::filesystem;

fs::path output_folder(const RunOptions& options) {
  const fs::path named = options.out.empty() ? options.restart : options.out;
  return named.empty() ? "results" / fs::path(options.input.file).stem() : named;
}

EarlierResults treatment_of_results(const fs::path& folder, const RunOptions& options) {
  std::error_code missing;
  if (!options.restart.empty() && fs::equivalent(folder, options.restart, missing))
    return EarlierResults::kContinue;
  if (options.overwrite) return EarlierResults::kReplace;
  refuse_earlier_results(folder);
  return EarlierResults::kRefuse;
}

/// The table supplies the contours that `cryoflame plot` draws.
FieldLayout field_layout(const FlowCase& flow, const TableData& table) {
  FieldLayout layout{flow.problem.mesh, flow.outputs.storage, {}, flow.problem.scalars};
  if (table.Z_st) layout.attributes["Z_st"] = *table.Z_st;
  if (table.pseudo_boiling_density)
    layout.attributes["pseudo_boiling_density"] = *table.pseudo_boiling_density;
  return layout;
}

double peak_heat_flux(const std::vector<WallProfile>& walls) {
  double peak = 0.0;
  for (const WallProfile& wall : walls) {
    for (const std::vector<double>& row : wall.rows) {
      if (std::abs(row[WallProfile::kHeatFlux]) > std::abs(peak))
        peak = row[WallProfile::kHeatFlux];
    }
  }
  return peak;
}

/// Steps a solver to the end of its schedule, and writes what falls due.
class Run {
 public:
  Run(const Case& input, const TableData& table, const CheckpointContext& context, Solver& solver,
      const SavedSeries& saved, const RunFolder& folder, const Communicator& ranks)
      : flow_(input.required_flow()),
        fluid_(input.fluid),
        layout_(field_layout(flow_, table)),
        context_(context),
        solver_(solver),
        folder_(folder),
        ranks_(ranks),
        series_(folder.path(), layout_, ranks, print_warning),
        monitors_(input, layout_, table.pressure, folder, solver, saved, ranks),
        table_pressure_(table.pressure),
        start_(solver.clock()),
        given_(solver.given_limits()) {
    // An earlier part of the run may have had other streams, and has answered for itself.
    const RunStatistics earlier = solver.diagnostics().statistics();
    given_.T_min = std::min(given_.T_min, earlier.T_min);
    given_.T_max = std::max(given_.T_max, earlier.T_max);
  }

  void write_start() {
    monitors_.write_all();
    write_fields();
    if (is_over()) write_checkpoint();
  }

  void go(StopRequests& stop_requests) {
    std::optional<std::string> stop;
    try {
      ProgressBar bar("run");
      while (!stop && !is_over()) {
        stop = step(stop_requests);
        const Clock& now = solver_.clock();
        const double done = flow_.schedule.share_done(start_, now);
        if (bar.is_due(done))
          bar.show(done,
                   formatted("step {}{}{}", now.step,
                             flow_.problem.is_steady ? "" : formatted(", t = {:.4g} s", now.time),
                             monitors_.strays()));
      }
    } catch (const UnphysicalFlow& failure) {
      write_fields();
      write_statistics();
      finish("failed", failure.what());
      throw RunError(
          formatted("{}. The last good fields are in {}", failure.what(), newest_fields_.string()));
    }
    finish(stop ? "stopped" : "finished",
           stop.value_or(monitors_.is_steady() ? "steady figures" : ""));
  }

 private:
  bool is_over() const { return flow_.schedule.is_over(solver_.clock()) || monitors_.is_steady(); }

  void write_fields() {
    solver_.diagnostics().stream_fields(flow_.outputs.fields, [&](const FieldStream& fields) {
      newest_fields_ = series_.add(solver_.clock(), fields);
    });
  }

  void write_checkpoint() {
    SavedSeries series = monitors_.save();
    Checkpoint checkpoint = solver_.checkpoint();
    checkpoint.series = std::move(series);
    folder_.add_checkpoint(checkpoint, context_);
    write_statistics();
  }

  void write_statistics() {
    folder_.write_walls(solver_.diagnostics().wall_profiles());
    const std::optional<Averages>& averages = solver_.diagnostics().averages();
    if (!averages || averages->window().is_empty()) return;
    folder_.write_statistics(layout_, solver_.clock(), averages->window(), averages->fields(),
                             print_warning);
  }

  /// Returns the reason to stop early, if there is one.
  std::optional<std::string> step(StopRequests& stop_requests) {
    const Schedule& schedule = flow_.schedule;
    const Clock before = solver_.clock();
    const Stopwatch stopwatch;
    solver_.step(schedule.next_landing(before));
    std::optional<std::string> stop = stop_requests.poll(ranks_);
    stepping_seconds_ += stopwatch.seconds();

    const Clock& now = solver_.clock();
    monitors_.write_due(before);
    const bool over = is_over();
    const bool fields_due = over || schedule.fields.is_due(before, now);
    if (over) monitors_.write_all();
    // Fields that are due go first, since a restart would not write them again. Those of an early
    // stop go last, since a scheduler's patience may not last for both.
    if (fields_due) write_fields();
    if (over || stop || schedule.checkpoints.is_due(before, now)) write_checkpoint();
    if (stop && !fields_due) write_fields();
    return over ? std::nullopt : stop;
  }

  void finish(const std::string& status, const std::string& reason) {
    const Mesh& mesh = flow_.problem.mesh;
    const StepRecord last = monitors_.look();
    RunSummary summary{
        status,
        reason,
        solver_.clock(),
        mesh.dimension,
        mesh.cell_count(),
        solver_.fluid_cells(),
        solver_.clock().step - start_.step,
        stepping_seconds_,
        ranks_.size(),
        thread_count(),
        solver_.diagnostics().statistics(),
        flow_.problem.is_steady ? last.errors : solver_.diagnostics().conservation_errors(),
        table_pressure_,
        last.boundaries};
    summary.is_viscous = flow_.problem.viscous;
    summary.given = given_;
    summary.spreads = monitors_.spreads();
    if (flow_.problem.is_steady) summary.residual = last.residual;
    const auto warn = [&](const std::vector<std::string>& more) {
      summary.warnings.insert(summary.warnings.end(), more.begin(), more.end());
    };
    const RangeWatch& watch = monitors_.watch();
    const ResultScope scope = monitors_.scope();
    summary.warnings_from = std::max(watch.judged_from(scope), 0.0);
    summary.flame = watch.flame(fluid_.chemistry());
    warn(watch.warnings(summary, fluid_.chemistry(), scope));
    warn(solver_.mesh_warnings());
    const std::vector<WallProfile> walls = solver_.diagnostics().wall_profiles();
    warn(wall_warnings(walls));
    summary.peak_wall_heat_flux = peak_heat_flux(walls);
    summary.chamber = monitors_.performance();
    if (summary.chamber) {
      summary.chamber->compare_with_ideal(fluid_.spec);
      warn(chamber_warnings(*summary.chamber,
                            flow_.problem.has_cut_walls || !summary.chamber->has_exit()));
    }
    if (flow_.schedule.steady && status == "finished" && !monitors_.is_steady())
      warn({flow_.problem.is_steady
                ? "the run ended before it had settled; raise `time.steps`. If its residual no "
                  "longer falls, the flow may have no steady state: give `time.end`"
                : "the run ended before the figures of `time.steady` had become steady"});
    folder_.write_summary(summary_json(summary));
    print_summary(summary);
  }

  const FlowCase& flow_;
  const FluidCase& fluid_;
  FieldLayout layout_;
  const CheckpointContext& context_;
  Solver& solver_;
  const RunFolder& folder_;
  Communicator ranks_;
  FieldSeries series_;
  Monitors monitors_;
  double table_pressure_;
  Clock start_;
  GivenLimits given_;
  double stepping_seconds_ = 0.0;
  fs::path newest_fields_;
};

}  // namespace

void run_command(const RunOptions& options) {
  const Stopwatch since_start;
  const Communicator ranks = start_ranks_and_kernels();
  tuning() = parse_tuning(options.tuning);
  const fs::path out = output_folder(options);
  const FolderLock lock(out, ranks, print_warning);
  std::vector<fs::path> checkpoints;
  if (!options.restart.empty())
    ranks.together([&] { checkpoints = checkpoints_in(options.restart); });
  const Case input = load_case_for(options.input, checkpoints, ranks);
  const FlowCase& flow = input.required_flow();
  std::optional<double> wall_limit;
  if (!options.wall_limit.empty()) wall_limit = parse_wall_limit(options.wall_limit);
  EarlierResults earlier = EarlierResults::kRefuse;
  ranks.together([&] { earlier = treatment_of_results(out, options); });
  const ParallelOptions parallel = plan_ranks(flow, options.ranks, ranks);

  FittedData fitted = fit_for_solver(load_table(input.fluid, ranks));
  const Table table(fitted, input.fluid.attraction);
  TableData& table_data = fitted.table;
  table_data.values = std::vector<double>();  // from here on only its description is needed
  fitted.equilibria = {};
  Solver solver(flow.problem, table, ranks, parallel);
  const CheckpointContext context = checkpoint_context(solver, input.fluid);
  Restart restarted;
  if (checkpoints.empty()) {
    start_from_case(solver, flow, ranks);
  } else {
    restarted = restart(solver, checkpoints, context, ranks);
  }

  print_memory(solver, flow, ranks);

  const RunFolder folder(out, earlier, ranks);
  if (earlier == EarlierResults::kContinue) folder.set_aside(restarted.damaged);
  StopRequests stop_requests(folder.stop_file(), wall_limit, since_start);
  folder.write_case(input.resolved, solver.clock().step);
  Run run(input, table_data, context, solver, restarted.series, folder, ranks);
  if (earlier != EarlierResults::kContinue) run.write_start();
  run.go(stop_requests);
  print_fact("wrote", out.string());
}

}  // namespace cryoflame
