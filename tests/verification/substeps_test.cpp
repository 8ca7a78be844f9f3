// What sub-steps must do beyond the rest of the suite, which runs with them too.
#include <random>

#include "tests/support/nitrogen.hpp"
#include "tests/support/swirl.hpp"

namespace cryoflame {
namespace {

/// Inviscid and periodic, with cells a metre wide.
Case ring(int cells, std::map<std::string, double> parameters, Overrides changes) {
  const ThermoState gas = Nitrogen().state;
  parameters.insert({{"n", cells}, {"k", 2 * kPi / cells}, {"rho", gas.rho}, {"c", gas.c()}});
  changes.insert(changes.begin(),
                 {"mesh.x={from: 0, to: n, cells: n}", "boundaries.x=periodic",
                  "flow.viscous=false", "numerics.sound=substeps", "time.steps=1"});
  return nitrogen_case(parameters, changes);
}

TEST(SubstepVerification, AStandingWaveKeepsItsPhaseAndNineTenthsOfItsHeight) {
  const double period = 200 / Nitrogen().state.c();
  for (const char* flux : {"numerics.flux=double", "numerics.flux=conservative"}) {
    for (const double mach : {0.0, 0.02}) {
      Simulation simulation(ring(200, {{"M", mach}},
                                 {flux, "initial={p: 5e6 + 100 * cos(k * x), u: M * c}",
                                  "initial.rho=rho + 100 * cos(k * x) / c^2"}));
      simulation.run_to(5 * period);
      const FieldSet fields = simulation.fields();
      const ThermoState gas = Nitrogen().state;
      double in_p = 0.0;  // as shares of the first height
      double in_u = 0.0;
      for (int i = 0; i < 200; ++i) {
        const double angle = 2 * kPi * ((i + 0.5) / 200 - 5 * mach);
        in_p += (fields["p"][i] - 5e6) * std::cos(angle) / 1e4;
        in_u += (fields["u"][i] - mach * gas.c()) * gas.rho * gas.c() * std::sin(angle) / 1e4;
      }
      EXPECT_THAT(reported("height", std::hypot(in_p, in_u)),
                  testing::AllOf(testing::Gt(0.9), testing::Lt(1.0)));
      EXPECT_LT(std::abs(reported("phase [rad]", std::atan2(in_u, in_p))), 0.02);
      EXPECT_LT(simulation.summary().clock.step, 60);  // of 1,250 explicit ones
    }
  }
}

TEST(SubstepVerification, NoWaveGrowsWhateverTheSpeedAndTheShapeOfTheCells) {
  std::mt19937 random(13);
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, std::uniform_real_distribution<>()(random));
  };
  for (int trial = 0; trial < 24; ++trial) {
    const std::map<std::string, double> drawn = {{"M", between(0.08, 0.6)},
                                                 {"aspect", trial % 2 == 0 ? 1 : between(1, 12)},
                                                 {"slant", trial % 2 == 0 ? between(0.1, 1) : 0},
                                                 {"cfl", between(0.4, 1)}};
    SCOPED_TRACE(testing::PrintToString(drawn));
    Simulation simulation(
        ring(16, drawn,
             {"mesh.y={from: 0, to: 6 / aspect, cells: 6}", "boundaries.y=periodic",
              "initial.p=5e6 + 0.1 * sin(77 * x^3) * (1 + sin(1e5 * y^2 + x))", "initial.u=M * c",
              "initial.v=slant * M * c", "time={steps: 400, cfl: cfl}"}));
    const double before = range_of(simulation.fields()["p"]);
    EXPECT_LT(range_of(simulation.run()["p"]), 0.5 * before);
  }
}

/// In T, u and Z, by runs at three CFL numbers, of vortices that cross a box and stir it.
std::vector<double> orders_in_time(double size, const std::string& viscous) {
  std::vector<FieldSet> runs;
  for (const double cfl : {1.0, 0.5, 0.25}) {
    runs.push_back(
        Simulation(
            nitrogen_case(
                {{"k", 2 * kPi / size}, {"cfl", cfl}},
                {"mesh={x: &a {from: 0, to: 2 * pi / k, cells: 48}, y: *a}",
                 "boundaries={x: periodic, y: periodic}", "flow.viscous=" + viscous,
                 "numerics.sound=substeps", "time={end: 0.3 / k, cfl: cfl}",
                 "initial={T: 200 + 10 * sin(k * x) * sin(k * y), Z: 0.5 + 0.2 * cos(k * x)}",
                 "initial.p=5e6 + 625 * (cos(2 * k * x) + cos(2 * k * y))",
                 "initial.u=5 + 5 * sin(k * x) * cos(k * y)",
                 "initial.v=2.5 - 5 * cos(k * x) * sin(k * y)"}))
            .run());
  }
  std::vector<double> orders;
  for (const std::string name : {"T", "u", "Z"}) {
    orders.push_back(
        reported("order of " + name, std::log2(mean_difference(runs[0][name], runs[1][name]) /
                                               mean_difference(runs[1][name], runs[2][name]))));
  }
  return orders;
}

TEST(SubstepVerification, ConvectionIsNearSecondOrderInTimeAndDiffusionFirst) {
  using testing::Gt;
  EXPECT_THAT(orders_in_time(1.0, "false"), testing::Each(Gt(1.6)));
  EXPECT_THAT(orders_in_time(2e-5, "true"), testing::Each(Gt(0.9)));
}

TEST(SubstepVerification, TheFlameAndTheMixingLayerKeepTheirEnergyAndAQuietPressure) {
  for (const auto& [name, swing] : {std::pair("lox_gh2_mixing", 0.02), {"lox_gh2_flame", 0.06}}) {
    Simulation simulation(
        example_case(name, {"parameters.cells_per_lip=5", "numerics.sound=substeps",
                            "numerics.flux=conservative", "time.end=0.4 ms"}));
    simulation.run();
    const RunSummary summary = simulation.summary();
    EXPECT_LT(reported("energy error", summary.errors.energy), 1e-12);
    EXPECT_LT(reported("swing of p", summary.p_stray()), swing);
    EXPECT_GT(reported("lowest T", summary.statistics.T_min), 95.0);  // adiabatic mixing gives 96
    EXPECT_LT(reported("mean discrepancy", summary.mean_volume_discrepancy()), 2e-3);
    EXPECT_EQ(summary.statistics.steps_in_substeps, summary.clock.step);
    EXPECT_LT(summary.clock.step, 900);
  }
}

TEST(SubstepVerification, AllMassAndEnergyAreAccountedForAtEveryKindOfBoundary) {
  Simulation simulation(swirl_les_in_substeps({"numerics.flux=conservative", "time.steps=80"}));
  simulation.run();
  const RunSummary summary = simulation.summary();
  // The start hammers the liquid, so there are steps of both kinds.
  EXPECT_THAT(summary.statistics.steps_in_substeps,
              testing::AllOf(testing::Gt(10), testing::Lt(80)));
  EXPECT_GT(summary.statistics.corrected_cells, 0.0);
  EXPECT_LT(summary.errors.mass, 1e-13);
  EXPECT_LT(summary.errors.energy, 1e-12);
}

TEST(SubstepVerification, TheFlowsSpeedAloneLimitsTheStepWhileThatIsWorthwhile) {
  double earlier = HUGE_VAL;
  for (const double mach : {0.0, 0.01, 0.1, 0.3, 0.5, 0.8, 1.1, 2.0}) {
    Simulation simulation(ring(8, {{"M", mach}}, {"initial.u=M * c", "time={steps: 40, cfl: 1}"}));
    simulation.run();
    const double sound_steps = simulation.last_step().dt * (1 + mach) * Nitrogen().state.c();
    EXPECT_LT(sound_steps, 1.001 * earlier);
    EXPECT_NEAR(sound_steps, mach < 1.14 ? std::min(0.8 * (1 + mach) / mach, 200.0) : 1.0,
                0.01 * sound_steps);
    earlier = sound_steps;
  }
}

TEST(SubstepVerification, AJetThatOpensAtOnceIntoAStillChamberTakesAShorterStepAgain) {
  const auto run = [](const std::string& sound) {
    Simulation simulation(nitrogen_case(
        {}, {"mesh.x={from: 0, to: 1, cells: 100}", "flow.viscous=false", "numerics.sound=" + sound,
             "boundaries.x_min={type: inflow, T: 200, Z: 1, u: 't < 0.03 ? 0 : 20'}",
             "boundaries.x_max={type: outlet, non_reflecting: true}", "time.end=0.05"}));
    const FieldSet fields = simulation.run();
    return std::pair(fields, simulation.summary());
  };
  const auto [expected, explicitly] = run("explicit");
  const auto [found, summary] = run("substeps");
  EXPECT_GT(summary.statistics.steps_repeated, 0.0);
  EXPECT_LT(reported("share of the steps", 1.0 * summary.clock.step / explicitly.clock.step), 0.3);
  EXPECT_LT(reported("difference in Z", mean_difference(found["Z"], expected["Z"])), 0.01);
  EXPECT_LT(reported("difference in u", largest_difference(found["u"], expected["u"])), 0.2);
}

TEST(SubstepVerification, AStepThatIsTakenAgainRelaxesAnInflowOnlyOnce) {
  // The inflow's mean pressure follows that of its cell at 0.01 c over the duct's length.
  Simulation simulation(nitrogen_case(
      {}, {"mesh.x={from: 0, to: 1, cells: 100}", "flow.viscous=false", "numerics.sound=substeps",
           ("boundaries.x_min={type: inflow, T: 200, u: 't < 0.03 ? 0.1 : 40', non_reflecting: "
            "true, relaxation: 0.01}"),
           "boundaries.x_max={type: outlet, non_reflecting: true}", "time.end=1"}));
  const auto mean = [&] { return simulation.checkpoint().state.fetch("inflow_pressure_x_min")[0]; };
  while (simulation.summary().statistics.steps_repeated == 0.0) {
    ASSERT_LT(simulation.summary().clock.time, 0.04);
    const double p = simulation.fields()["p"][0];
    const double before = mean();
    simulation.step();
    const double share = -std::expm1(-0.01 * Nitrogen().state.c() * simulation.last_step().dt);
    ASSERT_NEAR(mean() - before, share * (p - before), 0.01 * share * std::abs(p - before) + 1e-6);
  }
}

TEST(SubstepVerification, DiffusionIsCycledPastItsOwnLimit) {
  const double diffusivity = Nitrogen().diffusivity;
  const double k = 2 * kPi / 4e-6;
  const double end = 0.5 / (k * k * diffusivity);
  Simulation simulation(nitrogen_case(
      {{"k", k}, {"end", end}},
      {"mesh.x={from: 0, to: 2 * pi / k, cells: 128}", "boundaries.x=periodic",
       "numerics.sound=substeps", "initial.Z=0.5 + 0.1 * cos(k * x)", "time.end=end"}));
  const double before = range_of(simulation.fields()["Z"]);
  EXPECT_THAT(range_of(simulation.run()["Z"]) / before, is_close_to(std::exp(-0.5), 2e-3));
  EXPECT_GT(
      reported("diffusion number", simulation.last_step().dt * diffusivity / square(4e-6 / 128)),
      0.5);
}

TEST(SubstepVerification, ALargeVolumeDiscrepancyIsWarnedOf) {
  // LOX against hot hydrogen, on so few cells that every one is a mixture.
  const auto warnings = [](int cells) {
    Simulation simulation(example_case(
        "lox_gh2_mixing",
        {fmt::format("mesh={{x: {{from: 0, to: 1, cells: {}}}}}", cells), "solids=null",
         "boundaries={x: periodic}",
         "initial={p: 1e7, u: 10, Z: x > 0.5, T: 100 + 900 * (x > 0.5)}",
         "numerics={sound: substeps, flux: conservative}", "time={steps: 30}", "output=null"}));
    simulation.run();
    return simulation.warnings();
  };
  const auto of_discrepancy = testing::Contains(testing::HasSubstr("volume discrepancy"));
  EXPECT_THAT(warnings(8), of_discrepancy);
  EXPECT_THAT(warnings(800), testing::Not(of_discrepancy));
}

TEST(SubstepVerification, EitherSchemeGoesOnFromTheOthersCheckpoint) {
  const auto flame = [](const std::string& numerics) {
    return example_case("lox_gh2_flame", {"parameters.cells_per_lip=4", "numerics=" + numerics});
  };
  const Case explicitly = flame("{density_sensor: 0.1, flux: double}");
  const Case conserving = flame("{density_sensor: 0.1, sound: substeps, flux: conservative}");
  for (const auto& [first, second] :
       {std::pair(&explicitly, &conserving), {&conserving, &explicitly}}) {
    Simulation before(*first);
    before.run_to(2e-5);
    Simulation after(*second);
    after.restore(before.checkpoint());
    before.run_to(2.5e-5);
    after.run_to(2.5e-5);
    EXPECT_LT(after.summary().p_stray(), 0.02);
    EXPECT_LT(after.summary().errors.mass, 1e-12);
    EXPECT_LT(
        reported("difference in T", mean_difference(after.fields()["T"], before.fields()["T"])),
        10.0);
  }
}

}  // namespace
}  // namespace cryoflame
