#include "apps/selftest/trial.hpp"

#include "apps/support/setup.hpp"

namespace cryoflame {

Case Trials::read(const std::string& text, std::vector<std::string> changes) const {
  changes.insert(changes.end(), overrides_.begin(), overrides_.end());
  return parse_case(text, "selftest", changes);
}

Case Trials::flame(std::vector<std::string> changes) const {
  changes.insert(changes.begin(), {"table.points={z: 40, variance: 3, c: 20}", "output={}"});
  changes.insert(changes.end(), overrides_.begin(), overrides_.end());
  return built_in_flame(changes);
}

const Table& Trials::table_of(const Case& input) {
  const FluidCase& fluid = input.fluid;
  const FluidRecord inputs = table_inputs(fluid);
  if (built_.count(inputs) == 0) built_[inputs] = obtain_table(fluid, {}, ranks_);
  built_[inputs].fit = fluid.fit;
  const std::pair key(fluid_record(fluid), fluid.attraction);
  if (fitted_.count(key) == 0)
    fitted_.try_emplace(key, fit_for_solver(built_[inputs]), fluid.attraction);
  return fitted_.at(key);
}

Trial::Trial(const Case& input, const Table& table, const Communicator& ranks,
             const ParallelOptions& options)
    : flow_(input.required_flow()), solver_(flow_.problem, table, ranks, options) {
  solver_.start(flow_.problem.initial);
}

FieldSet Trial::run() {
  while (!flow_.schedule.is_over(solver_.clock()))
    solver_.step(flow_.schedule.next_landing(solver_.clock()));
  return solver_.diagnostics().fields(flow_.outputs.fields);
}

double worse(double a, double b) { return std::isnan(a + b) ? HUGE_VAL : std::max(a, b); }

}  // namespace cryoflame
