#include "core/stepping/failure.hpp"

#include <utility>

#include "core/problem/host_access.hpp"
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

  double T(const Domain& domain) const {
    const FittedMixture mixture(domain.table().on_host(), Z, C);
    return mixture.at_pressure({mixture.cubic(), rho}, p).T;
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
  const double T = before.T(domain);
  const bool liquid =
      before.rho * cubic.b > 0.35 && cubic.attraction.at(T).a > 4.9 * cubic.b * cubic.R * T;
  const double table_pressure = domain.table().stream(0.0).p;
  if (problem.cfl > 1.0) return "the time step is too long; lower `time.cfl`";
  if (problem.flux == FluxForm::kDouble &&
      ((liquid && !(after.p > before.p)) || would_change_phase(cubic, T, before.p, before.rho))) {
    return "the fluid cavitates, boils or condenses, which the double flux does not describe; "
           "leave out `numerics.flux`";
  }
  if (T < 5.0 * kLowestTemperature || before.p < 1e-3 * table_pressure)
    return "the gas has expanded almost to a vacuum; raise the pressure that it flows into";
  if (T > 0.5 * kHighestTemperature)
    return "the gas is far hotter than its thermodynamic data reach";
  if (before.rho * cubic.least_volume() > 0.95)
    return "the liquid is compressed until its molecules touch; let it start or stop more gently";
  return "the mesh is too coarse for the jump there; refine it";
}

std::string describe_failure(const Domain& domain, const Clock& clock, Index cell,
                             const State& before, const State& after,
                             const Properties& properties) {
  const Block& block = domain.block();
  const FailedCell good(before, cell, block.dimension());
  const FailedCell bad(after, cell, block.dimension());
  const double T = value_at(properties.view(PropertyArrays::kT), cell);
  const std::string result = std::isfinite(bad.rho + bad.p + T)
                                 ? formatted("T = {:g} K, {}", T, bad.text())
                                 : "no fluid has its mass and energy";
  return formatted(
      "the flow became unphysical in step {}, from t = {:g} s, at {}: {} (before: T = {:g} K, {}). "
      "Most likely, {}",
      clock.step + 1, clock.time,
      block.problem().mesh.describe(block.centre(block.coordinates(cell))), result, good.T(domain),
      good.text(), likely_cause(domain, good, bad));
}

}  // namespace

// Both sound and diffusion are fastest in the thinnest fluid.
std::string describe_stall(const Flow& flow, double dt) {
  const Block& block = flow.block();
  const HostField rho = download_field(block, flow.state.view(StateArrays::kRho));
  double least = DBL_MAX;
  Coordinates where{};
  for_each_in(block.cells(), [&](const Coordinates& at) {
    if (block.is_solid(at) || rho[block.cells().position(at)] >= least) return;
    least = rho[block.cells().position(at)];
    where = at;
  });
  const FailedCell cell(flow.state, block.grid().cell(where).index, block.dimension());
  std::string message = formatted(
      "the flow cannot advance: by step {}, at t = {:g} s, the step has fallen to {:.2g} s. The "
      "fluid is thinnest at {}: {}. Most likely, {}",
      flow.clock.step, flow.clock.time, dt, flow.problem.mesh.describe(block.centre(where)),
      cell.text(), likely_cause(*flow.domain, cell, cell));
  const bool is_own = least == flow.ranks.minimum(least);
  flow.ranks.broadcast(message, flow.ranks.first_rank_where(is_own).value_or(0));
  return message;
}

void FailureWatch::note(const Later& cell, const State& state) {
  suspects_.push_back({cell, &state});
  if (!kKernelsRunLater) has_failed();  // while the state is still as the kernel left it
}

void FailureWatch::note(const std::string& message) {
  if (!message_.empty()) return;
  message_ = message;
  is_of_the_case_ = true;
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

std::optional<UnphysicalFlow> FailureWatch::take() {
  const std::optional<int> first = flow_.ranks.first_rank_where(has_failed());
  if (!first) return std::nullopt;
  std::string message = std::exchange(message_, {});
  flow_.ranks.broadcast(message, *first);
  return UnphysicalFlow(
      message, flow_.ranks.first_rank_where(std::exchange(is_of_the_case_, false)).has_value());
}

}  // namespace cryoflame
