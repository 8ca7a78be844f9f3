#include "apps/selftest/trial.hpp"

#include "apps/support/setup.hpp"
#include "core/text/formatted.hpp"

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

const FittedTable& Trials::table_of(const Case& input) {
  const FluidCase& fluid = input.fluid;
  const std::string inputs = table_inputs(fluid);
  if (built_.count(inputs) == 0) built_[inputs] = obtain_table(fluid, {}, ranks_);
  const std::string key =
      formatted("{} {} {} {} {}", inputs, fluid.fit.heat_loss, fluid.fit.conductivity_by_species,
                static_cast<int>(fluid.transport), static_cast<int>(fluid.attraction));
  if (fitted_.count(key) == 0)
    fitted_.try_emplace(key, fit_for_solver(built_[inputs], fluid), fluid.attraction);
  return fitted_.at(key);
}

Trial::Trial(const Case& input, const FittedTable& table, const Communicator& ranks,
             const ParallelOptions& options)
    : flow_(input.required_flow()), solver_(flow_.problem, table, ranks, options) {
  solver_.start(flow_.problem.initial);
}

FieldSet Trial::run() {
  while (!flow_.schedule.is_over(solver_.clock()))
    solver_.step(flow_.schedule.next_landing(solver_.clock()));
  return solver_.fields(flow_.outputs.fields);
}

double worse(double a, double b) { return std::isnan(a + b) ? HUGE_VAL : std::max(a, b); }

}  // namespace cryoflame
