// cryoflame check
#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/design_report.hpp"
#include "apps/support/python.hpp"
#include "apps/support/runtime.hpp"
#include "apps/support/setup.hpp"
#include "apps/support/start.hpp"
#include "apps/support/step_forecast.hpp"
#include "core/parallel/devices.hpp"
#include "core/problem/memory.hpp"
#include "core/text/formatted.hpp"
#include "io/case/mesh_drawing.hpp"
#include "io/text/safe_writing.hpp"

namespace cryoflame {
namespace {

void print_streams(const FluidCase& fluid, Figures& figures) {
  const Fluid streams(fluid.spec);
  const auto print = [&](const char* label, double Z) {
    const ThermoState state = streams.state(Z, {}, 0.0);
    print_fact(
        label,
        formatted("{:g} K, {:g} bar: rho = {:.5g} kg/m^3, cp = {:.5g} J/(kg K), c = {:.4g} m/s",
                  state.T, 1e-5 * state.p, state.rho, state.cp(), state.c()));
    const std::string place = formatted("/streams/{}/", label);
    figures.insert(figures.end(), {{place + "T", state.T},
                                   {place + "p", state.p},
                                   {place + "rho", state.rho},
                                   {place + "cp", state.cp()},
                                   {place + "c", state.c()}});
  };
  print(fluid.single_stream ? "stream" : "oxidizer", 0.0);
  if (!fluid.single_stream) print("fuel", 1.0);
}

/// Nothing if the trial fails.
std::optional<Forecast> forecast(Solver& solver, const FlowCase& flow, const Communicator& ranks,
                                 bool patient) {
  try {
    return try_steps(solver, flow.schedule, ranks, patient);
  } catch (const UnphysicalFlow& failure) {
    print_warning(formatted("in a trial, {}", failure.what()));
    return std::nullopt;
  }
}

/// Its start is not the case's own, so a failure says nothing of the case.
std::optional<Forecast> forecast_later(const FlowCase& developed, const Table& table,
                                       const Communicator& ranks, const ParallelOptions& parallel) {
  try {
    Solver solver(developed.problem, table, ranks, parallel);
    solver.start(developed.problem.initial);
    return try_steps(solver, developed.schedule, ranks, true);
  } catch (const std::runtime_error&) {
    print_fact("trial", "of the developed flow failed, so what follows is of the start");
    return std::nullopt;
  }
}

/// The step is `early` until `change` [s], and then `late`.
void print_forecast(const Forecast& early, const Forecast& late, double change,
                    const Schedule& schedule, Figures& figures) {
  print_fact("time step",
             formatted("about {:.3g} s, set by {}{}", late.step, late.limit,
                       late.is_cut_short ? "; the trial was too short for it to settle" : ""));
  if (change > 0.0) print_fact("until lit", formatted("about {:.3g} s", early.step));
  const double steps = std::min(
      std::ceil(change / early.step + (schedule.end_time.value_or(HUGE_VAL) - change) / late.step),
      static_cast<double>(schedule.last_step.value_or(kMostTimeSteps)));
  print_fact("run time", formatted("about {} here, for about {:.0f} steps{}",
                                   format_duration(steps * late.seconds_per_step), steps,
                                   schedule.steady ? ", unless it is steady sooner" : ""));
  figures.insert(figures.end(), {{"/time_step", late.step},
                                 {"/time_step_set_by", late.limit},
                                 {"/steps", static_cast<std::int64_t>(steps)},
                                 {"/run_seconds", steps * late.seconds_per_step}});
}

void print_iteration_forecast(Solver& solver, const Communicator& ranks, Figures& figures) {
  constexpr double kUsual = 500.0;
  const Stopwatch stopwatch;
  while (solver.clock().step < 10 && ranks.maximum(stopwatch.seconds()) < 2.0)
    solver.step(HUGE_VAL);
  const double seconds =
      ranks.maximum(stopwatch.seconds()) / static_cast<double>(solver.clock().step);
  print_fact("time step",
             "none: the run is steady and implicit, so neither sound nor a wall limits it");
  print_fact("run time", formatted("about {} here, if it takes the usual {:.0f} iterations",
                                   format_duration(kUsual * seconds), kUsual));
  figures.insert(figures.end(), {{"/steps", static_cast<std::int64_t>(kUsual)},
                                 {"/run_seconds", kUsual * seconds}});
}

void draw_mesh(const Problem& problem, const std::string& picture) {
  const std::string drawing =
      draft_of(std::filesystem::temp_directory_path() / "mesh").string() + ".json";
  write_text(drawing, mesh_drawing(problem));
  const std::unique_ptr<const char, int (*)(const char*)> remover(drawing.c_str(), std::remove);
  draw(drawing, picture);
}

void check_flow(const Case& input, const CheckOptions& options, const Communicator& ranks,
                Figures& figures) {
  const FlowCase& flow = input.required_flow();
  const ParallelOptions parallel = plan_ranks(flow, options.ranks, ranks);
  const Mesh& mesh = flow.problem.mesh;
  for (int d = 0; d < mesh.dimension; ++d)
    figures.push_back({formatted("/shape/{}", d), Index{mesh.axes[d].cells()}});
  figures.insert(figures.end(),
                 {{"/cells", mesh.cell_count()},
                  {"/backend", backend_name()},
                  {"/device", gpu_name()},
                  {"/memory_available", ranks.minimum(device_memory(ranks)) * ranks.size()}});
  const Table table(fit_for_solver(load_table(input.fluid, ranks)), input.fluid.attraction);
  std::optional<Forecast> early;
  std::optional<FlowCase> developed;
  {
    Solver solver(flow.problem, table, ranks, parallel);
    start_from_case(solver, flow, ranks);
    ranks.on_root([&] { print_design(flow.problem, input.fluid.spec, figures); });
    figures.insert(figures.end(), {{"/fluid_cells", solver.fluid_cells()},
                                   {"/memory", print_memory(solver, flow, ranks)}});
    if (!options.without_trial && flow.problem.is_steady) {
      print_iteration_forecast(solver, ranks, figures);
    } else if (!options.without_trial) {
      developed = developed_flow(flow, input.fluid.spec.pressure, table, solver, ranks);
      early = forecast(solver, flow, ranks, !developed);
    }
  }
  if (early) {
    const std::optional<Forecast> late =
        developed ? forecast_later(*developed, table, ranks, parallel) : std::nullopt;
    const std::optional<Ignition>& ignition = flow.problem.ignition;
    const double change =
        late && ignition && !flow.schedule.is_over({0, ignition->time}) ? ignition->time : 0.0;
    print_forecast(*early, late.value_or(*early), change, flow.schedule, figures);
  }
  if (!options.picture.empty()) ranks.on_root([&] { draw_mesh(flow.problem, options.picture); });
}

}  // namespace

void check_command(const CheckOptions& options) {
  if (options.json) reserve_standard_output();
  const Communicator ranks = start_ranks_and_kernels();
  const Case input = load_case_for(options.input, {}, ranks);
  Figures figures;
  print_streams(input.fluid, figures);
  if (input.flow || !options.picture.empty()) check_flow(input, options, ranks, figures);
  print_fact("case", input.flow ? "valid" : "valid; it describes a fluid, with no mesh");
  if (options.json) print_result(figures_as_json(figures));
}

}  // namespace cryoflame
