#include "core/given_state.hpp"

#include <fmt/core.h>

#include "physics/errors.hpp"
#include "table/tabulated_mixture.hpp"

namespace cryoflame {
namespace {

/// Evaluates profiles at one point.
class Sampler {
 public:
  Sampler(const Mesh& mesh, const Point& point) : mesh_(mesh), point_(point) {}

  [[noreturn]] void refuse(const std::string& origin, const std::string& cause) const {
    throw InputError(origin, fmt::format("at {}, {}", mesh_.describe(point_), cause));
  }

  double finite(const Profile& profile) const {
    const double value = profile.at(point_);
    if (!std::isfinite(value)) refuse(profile.origin, fmt::format("the value is {}", value));
    return value;
  }

  double positive(const Profile& profile) const {
    const double value = finite(profile);
    if (value <= 0.0) refuse(profile.origin, fmt::format("{:g} is not positive", value));
    return value;
  }

  double up_to(double largest, const Profile& profile, const char* reason) const {
    constexpr double kRounding = 1e-12;
    const double value = finite(profile);
    if (value < -kRounding || value > largest + kRounding) {
      refuse(profile.origin, fmt::format("{:g} is outside 0 to {:.4g}{}", value, largest, reason));
    }
    return value;
  }

 private:
  const Mesh& mesh_;
  const Point& point_;
};

ThermoState given_thermo(const StateProfiles& profiles, const Sampler& sample,
                         const TabulatedMixture& mixture) {
  if (!profiles.rho) {
    return mixture.at_temperature_pressure(sample.positive(*profiles.T),
                                           sample.positive(*profiles.p));
  }
  const double rho = sample.positive(*profiles.rho);
  if (rho * mixture.cubic().b >= 1.0) {
    sample.refuse(profiles.rho->origin,
                  fmt::format("{:g} kg/m^3 is more than the {:.5g} at which the molecules touch",
                              rho, 1.0 / mixture.cubic().b));
  }
  return profiles.p ? mixture.at_pressure({mixture.cubic(), rho}, sample.positive(*profiles.p))
                    : mixture.state({mixture.cubic(), rho}, sample.positive(*profiles.T));
}

}  // namespace

GivenState given_state(const StateProfiles& profiles, const Mesh& mesh, const Point& point,
                       const TableLookup& host_table) {
  const Sampler sample(mesh, point);
  GivenState state{};
  for (int d = 0; d < 3; ++d) state.u[d] = sample.finite(profiles.velocity[d]);
  state.Z = sample.up_to(1.0, profiles.Z, "");
  state.C = sample.up_to(host_table.column(state.Z).largest_C, profiles.C,
                         ", the most that the table holds at this Z");
  const TabulatedMixture mixture(host_table, state.Z, state.C);
  state.thermo = given_thermo(profiles, sample, mixture);
  if (!mixture.is_fluid(state.thermo) || state.thermo.p <= 0.0 || state.thermo.dp_drho <= 0.0) {
    sample.refuse(profiles.origin,
                  fmt::format("no stable fluid has p = {:g} Pa, T = {:g} K and rho = {:g} kg/m^3",
                              state.thermo.p, state.thermo.T, state.thermo.rho));
  }
  return state;
}

}  // namespace cryoflame
