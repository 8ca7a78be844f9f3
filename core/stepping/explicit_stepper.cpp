#include "core/stepping/explicit_stepper.hpp"

namespace cryoflame {

void ExplicitStepper::step(double latest) {
  const TimeStep first = plan(latest);
  // 1. Diffuse and react.
  const Split split = split_at_density(first);
  // 2. Convect, and 3. close.
  convect_and_close(first, split, keep_pressure(),
                    [&](const TimeStep& step) { convect_explicitly(step); });
}

Stepper::Closing ExplicitStepper::close_cells(const State& state, Keep keep) {
  const Promised<ThermoReport> report =
      close_at_density(domain_, state.arrays(), flow_.properties.arrays(), keep);
  return {report[ThermoReport::kUnphysicalCell], [report] {
            return IsobaricReport{report.get(), {}};
          }};
}

}  // namespace cryoflame
