// cryoflame check
#include <fmt/format.h>

#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/runtime.hpp"
#include "apps/support/setup.hpp"
#include "apps/support/start.hpp"
#include "core/parallel/devices.hpp"
#include "io/case/mesh_drawing.hpp"
#include "io/text/safe_writing.hpp"

namespace cryoflame {
namespace {

void print_streams(const FluidCase& fluid) {
  const Fluid streams(fluid.spec);
  const auto print = [&](const char* label, double Z) {
    const ThermoState state = streams.state(Z, {}, 0.0);
    print_fact(
        label,
        fmt::format("{:g} K, {:g} bar: rho = {:.5g} kg/m^3, cp = {:.5g} J/(kg K), c = {:.4g} m/s",
                    state.T, 1e-5 * state.p, state.rho, state.cp(), state.c()));
  };
  print(fluid.single_stream ? "stream" : "oxidizer", 0.0);
  if (!fluid.single_stream) print("fuel", 1.0);
}

/// From a few steps, in no more than about half a second.
void print_run_time(Solver& solver, const Schedule& schedule, const Communicator& ranks) {
  const double steps =
      std::min(std::ceil(schedule.end_time.value_or(HUGE_VAL) / solver.pace().flow_step()),
               static_cast<double>(schedule.last_step.value_or(kMostTimeSteps)));
  const Stopwatch stopwatch;
  double seconds = 0.0;
  try {
    for (; solver.clock().step < 20 && seconds < 0.5;
         seconds = ranks.maximum(stopwatch.seconds())) {
      solver.step(HUGE_VAL);
      wait_for_device();
    }
  } catch (const UnphysicalFlow& failure) {
    print_warning(fmt::format("in a trial, {}", failure.what()));
    return;
  }
  print_fact("run time", fmt::format("about {} here, for about {:.0f} steps of that length",
                                     format_duration(seconds * steps /
                                                     static_cast<double>(solver.clock().step)),
                                     steps));
}

void draw_mesh(const Problem& problem, const std::string& picture) {
  const std::string drawing =
      draft_of(std::filesystem::temp_directory_path() / "mesh").string() + ".json";
  write_text(drawing, mesh_drawing(problem));
  const std::unique_ptr<const char, int (*)(const char*)> remover(drawing.c_str(), std::remove);
  draw(drawing, picture);
}

}  // namespace

void check_command(const CheckOptions& options) {
  const Communicator ranks = start_ranks_and_kernels();
  const Case input = load_case_for(options.input, {}, ranks);
  print_streams(input.fluid);
  if (!input.flow && options.picture.empty()) {
    print_fact("case", "valid; it describes a fluid, with no mesh");
    return;
  }
  const FlowCase& flow = input.required_flow();
  const ParallelOptions parallel = plan_ranks(flow, options.ranks, ranks);
  const FittedTable table(fit_for_solver(load_table(input.fluid, ranks), input.fluid),
                          input.fluid.attraction);
  Solver solver(flow.problem, table, ranks, parallel);
  start_from_case(solver, flow, ranks);
  print_fact("time step", fmt::format("{:.4g} s at the start", solver.pace().flow_step()));
  print_run_time(solver, flow.schedule, ranks);
  if (!options.picture.empty()) ranks.on_root([&] { draw_mesh(flow.problem, options.picture); });
  print_fact("case", "valid");
}

}  // namespace cryoflame
