// Shocks against Rankine-Hugoniot, and flows at and above the speed of sound.
#include <fmt/format.h>

#include <numeric>

#include "tests/support/simulation.hpp"
#include "tests/support/waves.hpp"

namespace cryoflame {
namespace {

using testing::Contains;
using testing::HasSubstr;

double mean_of(const HostField& field, double from, double to) {
  const auto at = [&](double share) {
    return field.begin() + static_cast<std::ptrdiff_t>(share * static_cast<double>(field.size()));
  };
  return std::accumulate(at(from), at(to), 0.0) / static_cast<double>(at(to) - at(from));
}

/// Of the speed, and of p, rho, T and u behind a shock that runs from x = 0.1 to 0.9.
double largest_shock_error(const std::string& species, double T, double p, double mach, int cells) {
  const ExactWaves waves(species);
  const ThermoState ahead = waves.at_temperature(T, p);
  const double speed = mach * ahead.c();
  const auto [behind, u] = waves.shock_that(
      ahead, [&](const auto& shock) { return ExactWaves::speed_of(shock, ahead) > speed; });
  Simulation simulation(stream_case(
      species + ": 1", T, p,
      {fmt::format("mesh.x={{from: 0, to: 1, cells: {}}}", cells), "flow.viscous=false",
       fmt::format("boundaries={{x_min: {{type: inflow, u: {}, T: {}}}, x_max: slip_wall}}", u,
                   behind.T),
       fmt::format(
           "initial={{p: 'x < 0.1 ? {} : {}', T: 'x < 0.1 ? {} : {}', u: 'x < 0.1 ? {} : 0'}}",
           behind.p, p, behind.T, T, u),
       fmt::format("time.end={}", 0.8 / speed)}));
  const FieldSet fields = simulation.run();
  const HostField& pressure = fields["p"];
  const auto front =
      std::find_if(pressure.rbegin(), pressure.rend(),
                   [&, middle = 0.5 * (p + behind.p)](double own) { return own > middle; });
  double error = std::abs(static_cast<double>(pressure.rend() - front) / cells - 0.9) / 0.8;
  for (const auto& [name, exact] :
       {std::pair("p", behind.p), {"rho", behind.rho}, {"T", behind.T}, {"u", u}})
    error = std::max(error, std::abs(mean_of(fields[name], 0.15, 0.87) / exact - 1.0));
  return error;
}

TEST(ShockVerification, FollowsRankineHugoniotInLiquidPseudoBoilingAndGas) {
  expect_explicit_steps();
  double worst = 0.0;
  for (const auto& [species, T, p] : {std::tuple("N2", 120.0, 4e6),
                                      {"N2", 130.0, 4e6},
                                      {"N2", 300.0, 4e6},
                                      {"O2", 90.0, 2e5},
                                      {"H2", 150.0, 1e7}}) {
    for (const double mach : {1.1, 1.5, 2.0, 3.0}) {
      const double error = largest_shock_error(species, T, p, mach, 300);
      EXPECT_LT(error, 0.01) << species << " at " << T << " K and Mach " << mach;
      worst = std::max(worst, error);
    }
  }
  reported("largest error", worst);
}

TEST(ShockVerification, ConvergesInALiquid) {
  expect_explicit_steps();
  for (const double mach : {1.2, 2.0})
    EXPECT_LT(reported("error at 1,500 cells", largest_shock_error("N2", 120.0, 4e6, mach, 1500)),
              0.001);
}

/// Nitrogen as an ideal gas, at about 300 K, where gamma is 1.4.
Case ideal_flow(Overrides changes) {
  changes.insert(changes.begin(), {"fluid.eos=ideal-gas", "flow.viscous=false"});
  return stream_case("N2: 1", 300, 1e5, changes);
}

TEST(SupersonicVerification, ABluntBodyHasThePitotPressureAndTheStreamKeepsItsOwn) {
  expect_explicit_steps();
  Simulation simulation(ideal_flow(
      {("mesh={axisymmetric: true, x: {from: -1.7, to: 0, cells: 34}, y: {from: 0, to: 2, cells: "
        "40}}"),
       "solids.nose={where: x^2 + y^2 < 1, type: slip_wall}",
       "boundaries={x_min: {type: inflow, u: 720, T: 200, p: 2 bar}, x_max: outlet, y_max: outlet}",
       "initial={p: 0.5 bar, T: 200, u: 720}", "time.end=0.015"}));
  const HostField p = simulation.run()["p"];
  const ExactWaves waves("N2", EosKind::kIdealGas);
  const ThermoState stream = waves.at_temperature(200, 2e5);
  auto wave = waves.shock_that(
      stream, [&](const auto& shock) { return ExactWaves::speed_of(shock, stream) > 720; });
  const double total_enthalpy = stream.h() + 0.5 * square(720.0);
  while (wave.state.h() < total_enthalpy) wave = waves.expanded(wave, 1e-3);
  EXPECT_THAT(p[2], is_close_to(2e5, 1e-3));
  EXPECT_THAT(reported("share of the pitot pressure", p[13] / wave.state.p),
              is_close_to(1.0, 0.03));
  EXPECT_THAT(simulation.warnings(), testing::IsEmpty());
}

TEST(SupersonicVerification, TooHighABackPressureSendsAShockUpTheDuctAndOutOfIt) {
  expect_explicit_steps();
  // A non-reflecting outlet reaches its pressure only over its time of relaxation.
  for (const auto& [kind, tolerance] : {std::pair("false", 0.02), {"true", 0.07}}) {
    Simulation simulation(ideal_flow(
        {"mesh.x={from: 0, to: 1, cells: 200}", "initial={p: 1 bar, T: 300, u: 900}",
         fmt::format(
             "boundaries={{x_min: {{type: inflow, u: 900, T: 300}}, x_max: {{type: outlet, p: "
             "12 bar, non_reflecting: {}}}}}",
             kind),
         "time.end=1"}));
    const ExactWaves waves("N2", EosKind::kIdealGas);
    const ThermoState stream = waves.at_temperature(300, 1e5);
    const double speed = ExactWaves::speed_of(waves.shock(stream, 12e5), stream) - 900.0;
    simulation.run_to(0.8 / speed);
    const HostField p = simulation.fields()["p"];
    const auto ahead = std::count_if(p.begin(), p.end(), [](double own) { return own < 6.5e5; });
    EXPECT_THAT(1.0 - static_cast<double>(ahead) / 200.0, is_close_to(0.8, tolerance)) << kind;
    EXPECT_THAT(p[10], is_close_to(1e5, 1e-6));
    EXPECT_THAT(simulation.warnings(),
                testing::ElementsAre(HasSubstr("supersonic and has no `p`")));
    simulation.run_to(3.0 / speed);
    EXPECT_THAT(simulation.warnings(), Contains(HasSubstr("A shock has left through it")));
  }
}

TEST(SupersonicVerification, AMassFlowChokesAtTheSpeedOfSound) {
  expect_explicit_steps();
  for (const auto& [species, T, flux] : {std::tuple("N2", 250.0, 3000.0), {"H2", 120.0, 8000.0}}) {
    Simulation simulation(stream_case(
        species + std::string(": 1"), 300, 1e5,
        {"mesh.x={from: 0, to: 1, cells: 50}", "flow.viscous=false", "initial={p: 1 bar, T: 300}",
         fmt::format("boundaries={{x_min: {{type: inflow, T: {}, mass_flow: {}}}, x_max: outlet}}",
                     T, flux),
         "time.end=0.1"}));
    simulation.run();
    // The inflow feels the pressure and the momentum that enter.
    const ExactWaves waves(species);
    ThermoState sonic = waves.at_temperature(T, 1e5);
    for (int pass = 0; pass < 30; ++pass)
      sonic = waves.at_temperature(T, sonic.p * flux / (sonic.rho * sonic.c()));
    const BoundaryLoad inlet = simulation.last_step().boundaries.front();
    EXPECT_THAT(inlet.mass_flow, is_close_to(flux, 1e-12));
    EXPECT_THAT(-inlet.force[0], is_close_to(sonic.p + flux * sonic.c(), 1e-3));
    const FieldSet fields = simulation.fields();
    EXPECT_THAT(fields["u"][0], is_close_to(sonic.c(), 0.03));
    EXPECT_THAT(fields["p"][0], is_close_to(sonic.p, 0.03));
  }
}

}  // namespace
}  // namespace cryoflame
