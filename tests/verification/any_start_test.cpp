// The starts of a test stand: vacuum, cavitation and flashing.
#include <fmt/format.h>

#include "tests/support/simulation.hpp"
#include "tests/support/waves.hpp"

namespace cryoflame {
namespace {

using testing::HasSubstr;

// CoolProp's, for nitrogen at 90 K.
constexpr double kVapourPressure = 3.6046e5;
constexpr double kLiquidDensity = 745.02;

Case tube(const std::string& species, double T, double p, Overrides changes) {
  changes.insert(changes.begin(), {"mesh.x={from: 0, to: 1, cells: 100}", "flow.viscous=false"});
  return stream_case(species + ": 1", T, p, changes);
}

TEST(AnyStartVerification, ALiquidThatIsPulledApartCavitatesAtItsVapourPressure) {
  constexpr double kSpeed = 20.0;
  const ThermoState liquid = ExactWaves("N2").at_temperature(90.0, 1e6);
  const double time = 0.4 / liquid.c();
  Simulation simulation(tube("N2", 90.0, 1e6,
                             {"initial={p: 1e6, T: 90, u: 'x > 0.5 ? 20 : -20'}",
                              "boundaries.x=outlet", fmt::format("time.end={}", time)}));
  const FieldSet fields = simulation.run();
  // It cools by a quarter of a kelvin on the way, and by a few as it boils into the cavity.
  EXPECT_GT(simulation.summary().statistics.p_min, 0.6 * kVapourPressure);
  EXPECT_THAT(fields["p"][30], is_close_to(kVapourPressure, 0.05));
  const double left = kSpeed - (1e6 - fields["p"][30]) / (liquid.rho * liquid.c());
  EXPECT_THAT(fields["u"][30], is_close_to(-left, 0.01));
  double cavity = 0.0;
  for (int i = 30; i < 70; ++i) cavity += 0.01 * (1.0 - fields["rho"][i] / fields["rho"][30]);
  EXPECT_THAT(cavity, is_close_to(2.0 * left * time, 0.03));
  EXPECT_LT(simulation.summary().errors.energy, 1e-12);
  EXPECT_THAT(simulation.warnings(), is_one_warning("cavitates"));
}

TEST(AnyStartVerification, AColumnThatPartsComesBackWithAHammer) {
  // Its weight is a pressure of 20 bar, which stops it and sends it back at the speed it left with.
  const ThermoState liquid = ExactWaves("N2").at_temperature(90.0, 2e6);
  Simulation simulation(tube("N2", 90.0, 2e6,
                             {"initial={p: 2e6, T: 90, u: 12}", "time.end=1",
                              "boundaries={x_min: slip_wall, x_max: outlet}"}));
  const double flight = 2.0 * 12.0 * liquid.rho / (2e6 - kVapourPressure);
  simulation.run_to(0.8 * flight);
  EXPECT_LT(simulation.summary().statistics.p_max, 3e6);
  simulation.run_to(1.3 * flight);
  EXPECT_THAT(reported("hammer over Joukowsky's", (simulation.summary().statistics.p_max - 2e6) /
                                                      (liquid.rho * liquid.c() * 12.0)),
              is_close_to(1.0, 0.3));
  EXPECT_GT(simulation.summary().statistics.p_min, 0.6 * kVapourPressure);
}

TEST(AnyStartVerification, AReservoirChokesIntoANearVacuum) {
  const ExactWaves waves("N2");
  const ThermoState rest = waves.at_temperature(500.0, 2e7);
  ExactWaves::Wave throat{rest, 0.0};
  while (2.0 * (rest.h() - throat.state.h()) < throat.state.c2)
    throat = waves.expanded(throat, -0.01);
  for (const double low : {1e5, 100.0}) {
    Simulation simulation(tube("N2", 500.0, 2e7,
                               {fmt::format("initial={{p: {}, T: 300}}", low), "time.end=2 ms",
                                "boundaries.x_min={type: inflow, total_pressure: 2e7, T: 500}",
                                fmt::format("boundaries.x_max={{type: outlet, p: {}}}", low)}));
    simulation.run();
    EXPECT_THAT(simulation.load_on("x_min").mass_flow,
                is_close_to(throat.state.rho * throat.state.c(), 0.005));
    // The first step knows nothing of the waves that the inflow brings.
    EXPECT_THAT(simulation.summary().statistics.steps_repeated,
                testing::AllOf(testing::Gt(0), testing::Lt(10)));
  }
}

TEST(AnyStartVerification, ALiquidEntersAnEmptyChamberAsALiquid) {
  const auto mass_flow = [](const std::string& inflow) {
    Simulation simulation(tube("N2", 90.0, 3e6,
                               {"initial={p: 1e5, T: 300}", "time.end=4 ms",
                                "boundaries.x_min={type: inflow, T: 90, " + inflow + "}",
                                "boundaries.x_max={type: outlet, p: 1e5}"}));
    simulation.run();
    EXPECT_GT(simulation.summary().statistics.T_min, 70.0);  // it boils at 77 K
    return simulation.load_on("x_min").mass_flow;
  };
  EXPECT_THAT(mass_flow("u: 30"), is_close_to(30.0 * kLiquidDensity, 0.02));
  // It chokes by flashing, as in Bernoulli's flow to its vapour pressure.
  EXPECT_THAT(mass_flow("total_pressure: 3e6"),
              is_close_to(std::sqrt(2.0 * kLiquidDensity * (3e6 - kVapourPressure)), 0.02));
}

TEST(AnyStartVerification, AJetTurnsRoundACutLipIntoANearVacuumAsPrandtlAndMeyerSay) {
  constexpr double kMach = 1.5;
  const double speed = kMach * std::sqrt(5.0 / 3.0 * 208.13 * 1500.0);
  Simulation simulation(stream_case(
      "AR: 1", 1500.0, 1e6,
      {"fluid.eos=ideal-gas", "flow.viscous=false", fmt::format("parameters.U={}", speed),
       "mesh={x: {from: -0.2, to: 1, cells: 48}, y: {from: -0.8, to: 0.4, cells: 48}}",
       "solids.lip={type: slip_wall, where: x < 0.004 && y > 0.003 && y < 0.1 - x / 2}",
       "boundaries={x_min: {type: slip_wall}, y_min: slip_wall, x_max: {type: outlet, p: 10}}",
       "boundaries.y_max={type: outlet, p: 10}",
       "boundaries.x_min.patches.jet={type: inflow, where: y < 0.05, u: U, T: 1500, p: 1e6}",
       "initial={p: 'x < 0 && y < 0.05 ? 1e6 : 10', u: 'x < 0 && y < 0.05 ? U : 0', T: 1500}",
       "time.end=4 ms"}));
  const FieldSet fields = simulation.run();
  // On the line through the lip along x, the flow has turned by its Mach angle.
  const auto turned = [](double M) {
    const double root = std::sqrt(M * M - 1.0);
    return 2.0 * std::atan(0.5 * root) - std::atan(root);
  };
  double M = kMach;
  while (turned(M) - turned(kMach) < std::asin(1.0 / M)) M += 1e-4;
  const double exact = 1e6 * std::pow((3.0 + square(kMach)) / (3.0 + square(M)), 2.5);
  const double found = 0.5 * (fields["p"][31 * 48 + 44] + fields["p"][32 * 48 + 44]);
  EXPECT_NEAR(reported("over the exact pressure", found / exact), 1.0, 0.1);
  EXPECT_LT(simulation.summary().clock.step, 2000);
}

TEST(AnyStartVerification, AnOverExpandedConeTakesInNothingHotterThanItsReservoir) {
  Simulation simulation(stream_case(
      "N2: 1", 700.0, 15e5,
      {("mesh={axisymmetric: true, x: {from: -0.03, to: 0.11, cells: 42}, y: {from: 0, to: 0.042, "
        "cells: 16}}"),
       ("solids.cone.contour=[[-0.03, 0.02], [-0.02, 0.02], [-0.003, 0.01], [0.003, 0.01], "
        "[0.11, 0.04]]"),
       "boundaries={x_min: {type: inflow, total_pressure: 15e5, T: 700}, y_max: slip_wall}",
       "boundaries.x_max={type: outlet, p: 1e5}", "initial={p: 'x < 0 ? 15e5 : 1e5', T: 700}",
       "flow.subgrid={model: mixing-length, length: 1 mm}", "time.end=2 ms"}));
  const HostField T = simulation.run()["T"];
  EXPECT_LT(reported("highest T", *std::max_element(T.begin(), T.end())), 1.15 * 700.0);
  EXPECT_LT(simulation.summary().errors.energy, 1e-12);
}

TEST(AnyStartVerification, AStartBetweenBoundariesThatReflectSettles) {
  const std::string cold = "T: 'y > 1.6e-3 ? 280 : 150'";
  const auto started = [&](const std::string& setting) {
    return stream_case(
        "O2: 1", 280.0, 1.2e7,
        {"mesh={x: {from: 0, to: 6 mm, cells: 24}, y: {from: 0, to: 3 mm, cells: 12}}",
         "boundaries={x_max: outlet, y: slip_wall}",
         "boundaries.x_min={type: inflow, u: 'y > 1.6e-3 ? 45 : 5', " + cold + "}",
         "initial={p: 1.2e7, " + cold + "}", "time.end=1", setting});
  };
  const auto swing = [](Simulation& simulation) {
    double most = 0.0;
    for (int n = 0; n < 20; ++n) {
      simulation.run_to(1.5e-3 + 5e-6 * n);
      most = std::max(most, range_of(simulation.fields()["p"]) / 1.2e7);
    }
    return reported("swing of p", most);
  };
  for (const char* sound : {"numerics.sound=auto", "numerics.sound=explicit"}) {
    Simulation simulation(started(sound));
    simulation.run_to(6e-5);
    Simulation restarted(started(sound));
    restarted.restore(simulation.checkpoint());
    for (Simulation* each : {&simulation, &restarted}) each->run_to(1.2e-4);
    EXPECT_EQ(restarted.fields()["p"], simulation.fields()["p"]);
    EXPECT_LT(swing(simulation), 0.1);
  }
  Simulation piston(started("boundaries.x_min.non_reflecting=false"));
  EXPECT_GT(swing(piston), 0.5);
}

TEST(AnyStartVerification, ARunThatCannotAdvanceSaysWhereAndWhy) {
  Simulation simulation(tube("N2", 300.0, 1e5,
                             {"initial={p: 'x > 0.3 && x < 0.31 ? 1 : 1e5', T: 300}",
                              "time.steps=9", "boundaries.x=slip_wall"}));
  // As if its steps had once been a million times as long.
  Checkpoint later = simulation.checkpoint();
  later.clock.step = 1;
  later.clock.time = 20.0;
  simulation.restore(later);
  EXPECT_THAT([&] { simulation.run(); },
              testing::ThrowsMessage<RunError>(testing::AllOf(
                  HasSubstr("cannot advance"), HasSubstr("at x = 0.305"), HasSubstr("vacuum"))));
}

}  // namespace
}  // namespace cryoflame
