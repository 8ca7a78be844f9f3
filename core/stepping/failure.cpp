#include "core/stepping/failure.hpp"

#include <utility>

#include "core/text/formatted.hpp"
#include "physics/properties/phase_change.hpp"

namespace cryoflame {
namespace {

double value_at(const Kokkos::View<double*>& field, Index cell) {
  double value = 0.0;
  Kokkos::deep_copy(value, Kokkos::subview(field, cell));
  return value;
}

struct FailedCell {
  double rho;
  double p;
  double Z;
  double C;
  std::vector<double> u{};

  FailedCell(const State& state, Index cell, int dimension)
      : rho(value_at(state.view(StateArrays::kRho), cell)),
        p(value_at(state.view(StateArrays::kP), cell)),
        Z(value_at(state.view(state.arrays().first_scalar + scalar::kZ), cell) / rho),
        C(value_at(state.view(state.arrays().first_scalar + scalar::kC), cell) / rho) {
    for (int d = 0; d < dimension; ++d)
      u.push_back(value_at(state.view(StateArrays::kVelocity + d), cell));
  }

  std::string text() const {
    std::string text =
        formatted("rho = {:g} kg/m^3, p = {:g} Pa, Z = {:g}, C = {:g}", rho, p, Z, C);
    for (std::size_t d = 0; d < u.size(); ++d)
      text += formatted(", {} = {:g} m/s", kVelocityNames[d], u[d]);
    return text;
  }
};

std::string likely_cause(const Domain& domain, const FailedCell& before, const FailedCell& after) {
  const Problem& problem = domain.block().problem();
  const FittedMixture mixture(domain.table().on_host(), before.Z, before.C);
  const Cubic& cubic = mixture.cubic();
  const double T = mixture.at_pressure({cubic, before.rho}, before.p).T;
  const bool liquid =
      before.rho * cubic.b > 0.35 && cubic.attraction.at(T).a > 4.9 * cubic.b * cubic.R * T;
  const double table_pressure = domain.table().stream(0.0).p;
  if (problem.cfl > 1.0) return "the time step is too long; lower `time.cfl`";
  if (liquid && !(after.p > before.p)) {
    return "the liquid cavitates, which this single-phase model does not describe; raise the "
           "pressure, or let the flow start, stop or turn more gently";
  }
  if (would_change_phase(cubic, T, before.p, before.rho))
    return "the fluid boils or condenses, which this single-phase model does not describe; raise "
           "the pressure";
  if (T < 5.0 * kLowestTemperature || before.p < 1e-3 * table_pressure)
    return "the gas has expanded almost to a vacuum; raise the pressure that it flows into";
  if (T > 0.5 * kHighestTemperature)
    return "the gas is far hotter than its thermodynamic data reach";
  if (problem.flux == FluxForm::kConservative)
    return "the conservative flux makes the pressure ring where the fluid changes; use the double "
           "flux";
  return "the mesh is too coarse for the jump there; refine it, or lower `numerics.density_sensor` "
         "or `time.cfl`";
}

std::string describe_failure(const Domain& domain, const Clock& clock, Index cell,
                             const State& before, const State& after,
                             const Properties& properties) {
  const Block& block = domain.block();
  const FailedCell good(before, cell, block.dimension());
  const FailedCell bad(after, cell, block.dimension());
  return formatted(
      "the flow became unphysical in step {}, from t = {:g} s, at {}: T = {:g} K, {} (before: {}). "
      "Most likely, {}",
      clock.step + 1, clock.time,
      block.problem().mesh.describe(block.centre(block.coordinates(cell))),
      value_at(properties.view(PropertyArrays::kT), cell), bad.text(), good.text(),
      likely_cause(domain, good, bad));
}

}  // namespace

void FailureWatch::note(const Later& cell, const State& state) {
  suspects_.push_back({cell, &state});
  if (!kKernelsRunLater) has_failed();  // while the state is still as the kernel left it
}

void FailureWatch::note(const std::string& message) {
  if (message_.empty()) message_ = message;
}

bool FailureWatch::has_failed() {
  for (const Suspect& suspect : std::exchange(suspects_, {})) {
    const double cell = suspect.cell.get();
    if (cell < 0.0 || !message_.empty()) continue;
    message_ = describe_failure(*flow_.domain, flow_.clock, static_cast<Index>(cell), flow_.state,
                                *suspect.state, flow_.properties);
  }
  return !message_.empty();
}

std::optional<std::string> FailureWatch::take_message() {
  const std::optional<int> first = flow_.ranks.first_rank_where(has_failed());
  if (!first) return std::nullopt;
  std::string message = std::exchange(message_, {});
  flow_.ranks.broadcast(message, *first);
  return message;
}

}  // namespace cryoflame
