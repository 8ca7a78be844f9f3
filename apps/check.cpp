// cryoflame check
#include <fmt/core.h>

#include "apps/console.hpp"
#include "apps/runtime.hpp"
#include "apps/setup.hpp"
#include "apps/start.hpp"

namespace cryoflame {

void check_command(const CheckOptions& options) {
  const Communicator ranks = start_ranks_and_kernels();
  const Case input = load_case(options.input);
  if (!input.flow) {
    print_fact("case", "valid; it describes a fluid, with no mesh");
    return;
  }
  const ParallelOptions parallel = plan_ranks(*input.flow, options.ranks, ranks);
  const Table table(load_table(input.fluid, ranks), input.fluid.attraction);
  Solver solver(input.flow->problem, table, ranks, parallel);
  start_from_case(solver, *input.flow, ranks);
  print_fact("time step", fmt::format("{:.4g} s at the start", solver.stable_step()));
  if (const std::optional<double> end = input.flow->schedule.end_time) {
    print_fact("steps",
               fmt::format("about {:.0f} to reach t = {:g} s", *end / solver.stable_step(), *end));
  }
  print_fact("case", "valid");
}

}  // namespace cryoflame
