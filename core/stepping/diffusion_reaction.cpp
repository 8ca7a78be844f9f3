#include "core/stepping/diffusion_reaction.hpp"

#include "core/scheme/body_force.hpp"
#include "core/scheme/diffusion.hpp"
#include "core/scheme/reaction.hpp"

namespace cryoflame {
namespace {

/// `settle` must give the predicted state, in the flow's scratch, its p and perhaps its properties.
template <class Settle>
Exchange diffuse_and_react(const Flow& flow, const PropertyArrays& properties,
                           const BodyForce& force, double dt, DiffusionMethod method,
                           const Settle& settle) {
  const Domain& domain = *flow.domain;
  const StateArrays result = flow.next.arrays();
  const StateArrays predicted = flow.scratch.arrays();
  Exchange exchange;
  const auto add = [&](double share, const DiffusiveInflux& influx) {
    exchange.entered.add_scaled(share * dt, influx.total);
    exchange.wall_heat += -share * influx.wall_heat;
  };
  const auto add_sources = [&](const std::optional<StateArrays>& follower) {
    react(domain, result, dt, follower);
    exchange.entered.energy += apply_body_force(domain, flow.ranks, force, result, dt, follower);
    add_scalar_sources(flow.block(), result, dt);
    if (follower) add_scalar_sources(flow.block(), *follower, dt);
  };
  if (!flow.problem.viscous) {
    flow.next.copy_from(flow.state);
    add_sources(std::nullopt);
  } else if (method == DiffusionMethod::kEuler) {
    add(1.0, diffuse_once(domain, flow.state.arrays(), properties, dt, result));
    add_sources(std::nullopt);
  } else {
    add(0.5, predict_diffusion(domain, flow.state.arrays(), properties, dt, result, predicted));
    add_sources(predicted);
    settle();
    add(0.5, correct_diffusion(domain, predicted, properties, dt, result));
  }
  return exchange;
}

}  // namespace

Exchange diffuse_at_density(const Flow& flow, const PropertyArrays& properties, double span,
                            DiffusionMethod method, const NoteFailure& note) {
  const auto find_pressure = [&](const State& state, Consumer consumer) {
    Promised<ThermoReport> report =
        pressure_from_energy(*flow.domain, state.arrays(), properties, consumer);
    note(report[ThermoReport::kUnphysicalCell], state);
    return report;
  };
  Exchange exchange = diffuse_and_react(flow, properties, flow.problem.body_force, span, method,
                                        [&] { find_pressure(flow.scratch, Consumer::kDiffusion); });
  exchange.clipped = find_pressure(flow.next, Consumer::kConvection)[ThermoReport::kClipped];
  return exchange;
}

Exchange diffuse_at_pressure(const Flow& flow, const BodyForce& force, double span,
                             DiffusionMethod method) {
  const auto keep_pressure = [&](const State& in) {
    copy_in_turn(in.view(StateArrays::kP), flow.state.view(StateArrays::kP));
  };
  Exchange exchange = diffuse_and_react(flow, flow.properties.arrays(), force, span, method,
                                        [&] { keep_pressure(flow.scratch); });
  keep_pressure(flow.next);
  return exchange;
}

bool has_split_terms(const Flow& flow) {
  const Problem& problem = flow.problem;
  return problem.viscous || flow.domain->table().on_host().reacts() || problem.body_force.acts() ||
         problem.scalars.has_sources() || problem.scalars.has_swirl;
}

}  // namespace cryoflame
