#include "core/stepping/explicit_stepper.hpp"

#include "core/thermo/recombination.hpp"

namespace cryoflame {

void ExplicitStepper::step(double latest) {
  const TimeStep step = control_.plan(flow_.clock, latest);
  // 1. Diffuse and react.
  const Split split = split_at_density(step);
  // 2. Convect.
  convect_explicitly(step, [&](const Stage& stage, const State& result) {
    is_conservative() ? follow_energy(result) : keep_energy_in_shocks(stage);
  });
  react_at_walls(step);
  // 3. Close.
  recombine();
  end_step(step, split, keep_pressure());
}

void ExplicitStepper::recombine() {
  shift_composition(domain_, flow_.next.arrays(),
                    is_conservative() ? Keep::kEnergy : keep_pressure());
  // The step closes from p, which must first follow the energy.
  if (is_conservative() && domain_.shifts().size() > 0) follow_energy(flow_.next);
}

void ExplicitStepper::follow_energy(const State& state) {
  failures_.note(pressure_from_energy(domain_, state.arrays(), flow_.properties.arrays(),
                                      Consumer::kConvection)[ThermoReport::kUnphysicalCell],
                 state);
}

Stepper::Closing ExplicitStepper::close_cells(const State& state, Keep keep) {
  const Promised<ThermoReport> report =
      close_at_density(domain_, state.arrays(), flow_.properties.arrays(), keep);
  return {report[ThermoReport::kUnphysicalCell], [report] {
            return IsobaricReport{report.get(), {}};
          }};
}

}  // namespace cryoflame
