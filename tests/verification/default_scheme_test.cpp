// A case with no `numerics`: it conserves, keeps its bounds and a quiet pressure, and chooses its
// own steps.
#include <fmt/format.h>

#include "io/results/range_watch.hpp"
#include "tests/support/nitrogen.hpp"
#include "tests/support/waves.hpp"

namespace cryoflame {
namespace {

/// Liquid oxygen and hydrogen, which do not react.
Case propellants(double p, const Overrides& changes) {
  return parse_case(fmt::format("fluid: {{mechanism: burke2012, pressure: {}, reacting: false, "
                                "fuel: {{composition: {{H2: 1}}, temperature: 200}}, "
                                "oxidizer: {{composition: {{O2: 1}}, temperature: 110}}}}",
                                p),
                    "propellants.yaml", changes);
}

void expect_conserved(const Simulation& simulation) {
  EXPECT_LT(simulation.summary().errors.mass, 1e-12);
  EXPECT_LT(simulation.summary().errors.energy, 1e-12);
}

/// That of a gas which its own pressure's swing has compressed.
double warmest_by_compression(double T, const RunStatistics& met) {
  return T * std::pow(met.p_max / met.p_min, 0.29);
}

TEST(DefaultSchemeVerification, SlabsOfLiquidAndGasPassAtOnePressure) {
  for (const char* sound : {"auto", "explicit"}) {
    for (const char* across : {"null", "{from: 0, to: 1 mm, cells: 4}"}) {
      Overrides changes = {
          "mesh.x={from: 0, to: 20 mm, cells: 80}", "initial={p: 70e5, T: 200, Z: 1, u: 25}",
          ("boundaries={x_max: outlet, x_min: {type: inflow, u: 25, T: 'sin(6e4 * t) > 0 ? 110 : "
           "200', Z: 'sin(6e4 * t) > 0 ? 0 : 1'}}"),
          "time.end=0.5 ms", fmt::format("numerics.sound={}", sound)};
      if (across[0] == '{')
        changes.insert(changes.end(), {fmt::format("mesh.y={}", across), "boundaries.y=periodic"});
      Simulation simulation(propellants(70e5, changes));
      simulation.run();
      EXPECT_LT(simulation.summary().errors.energy, 1e-12);
      EXPECT_LT(reported("swing of p", simulation.summary().p_stray()), 0.05);
      EXPECT_LT(simulation.summary().statistics.T_max, 201.0);
      EXPECT_GT(reported("lowest T", simulation.summary().statistics.T_min), 103.0);
    }
  }
}

TEST(DefaultSchemeVerification, AContactThatIsCarriedAlongKeepsItsPressureExactly) {
  for (const char* sound : {"numerics.sound=auto", "numerics.sound=explicit"}) {
    Simulation simulation(propellants(
        120e5, {"mesh={x: &a {from: 0, to: 1, cells: 20}, y: *a}", "flow.viscous=false", sound,
                "boundaries={x: periodic, y: periodic}", "time.end=5 ms",
                ("initial={p: 120e5, u: 70, v: -40, Z: '(x - 0.5)^2 + (y - 0.5)^2 > 0.07', "
                 "T: '(x - 0.5)^2 + (y - 0.5)^2 > 0.07 ? 200 : 110'}")}));
    EXPECT_LT(range_of(simulation.run()["u"]), 1e-7);
    EXPECT_LT(simulation.summary().p_stray(), 1e-9);
    EXPECT_LT(simulation.summary().statistics.T_max, 200.2);
    expect_conserved(simulation);
  }
}

TEST(DefaultSchemeVerification, AMixingLayerLiesOnTheAdiabaticMixingLine) {
  const std::string streams = "u: 'y > 0 ? 90 : 20', T: 'y > 0 ? 200 : 110', Z: 'y > 0 ? 1 : 0'";
  const Case input = propellants(
      150e5, {"mesh={x: {from: 0, to: 4 mm, cells: 48}, y: {from: -1 mm, to: 1 mm, cells: 24}}",
              "boundaries={x_max: {type: outlet, non_reflecting: true}, y: slip_wall}",
              "boundaries.x_min={type: inflow, " + streams + "}",
              "initial={p: 150e5, v: 3 * sin(3000 * x) * exp(-(y / 3e-4)^2), " + streams + "}",
              "time.end=0.15 ms"});
  Simulation simulation(input);
  const FieldSet fields = simulation.run();
  const Fluid fluid(input.fluid.spec);
  double worst = 0.0;
  int mixed = 0;
  for (std::size_t n = 0; n < fields["Z"].size(); ++n) {
    const double Z = std::clamp(fields["Z"][n], 0.0, 1.0);
    worst = std::max(worst, std::abs(fields["T"][n] - fluid.state(Z, fluid.unburnt(Z), 150.0).T));
    mixed += Z > 0.02 && Z < 0.5 ? 1 : 0;
  }
  EXPECT_GT(mixed, 50);
  EXPECT_LT(reported("off the mixing line by", worst), 4.0);
  expect_conserved(simulation);
}

TEST(DefaultSchemeVerification, AClosedTubeHasThePressureOfItsEnergy) {
  const ExactWaves nitrogen("N2");
  const ThermoState start = nitrogen.at_temperature(140.0, 6e6);
  for (const double heat : {2e4, -6e3}) {  // J/kg
    constexpr double kLength = 1e-6;
    constexpr double kTime = 4e-4;
    Simulation simulation(stream_case(
        "N2: 1", 140.0, 6e6,
        {"mesh.x={from: 0, to: 1e-6, cells: 10}", "initial={p: 6e6, T: 140}", "time.end=4e-4",
         fmt::format("boundaries.x={{type: no_slip_wall, heat_flux: {}}}",
                     0.5 * heat * start.rho * kLength / kTime)}));
    const double p = simulation.run()["p"][5];
    double low = 3e6;
    double high = 2e7;
    while (high - low > 1.0) {
      const double middle = 0.5 * (low + high);
      (nitrogen.at_density(start.rho, middle).e < start.e + heat ? low : high) = middle;
    }
    EXPECT_NEAR(reported("over the exact pressure", p / low), 1.0, 0.02);
    expect_conserved(simulation);
  }
}

TEST(DefaultSchemeVerification, ALipOffTheFacesHeatsNothing) {
  for (const char* sound : {"auto", "explicit"}) {
    const std::string streams = "T: 'y > 1.52e-3 ? 420 : 95'";
    Simulation simulation(stream_case(
        "N2: 1", 420.0, 9e6,
        {("mesh={axisymmetric: true, x: {from: 0, to: 4 mm, cells: 32}, y: {from: 0, to: 3 mm, "
          "cells: 24}}"),
         "solids.lip.box={x: [-1, 1.07 mm], y: [1.29 mm, 1.72 mm]}",
         "boundaries={x_max: {type: outlet, non_reflecting: true}, y_max: slip_wall}",
         "boundaries.x_min={type: inflow, u: 'y > 1.52e-3 ? 15 : 6', " + streams + "}",
         "initial={p: 9e6, T: 'y > 1.29e-3 ? 420 : 95'}",
         "initial.u=y > 1.72e-3 ? 15 : (y < 1.29e-3 ? 6 : 0)", "time={end: 0.4 ms, steps: 2500}",
         fmt::format("numerics.sound={}", sound)}));
    simulation.run();
    const RunStatistics met = simulation.summary().statistics;
    EXPECT_LT(reported("highest T", met.T_max), 424.0);
    EXPECT_GT(reported("lowest T", met.T_min), 94.0);
    EXPECT_LT(met.steps_repeated, 5.0);
    expect_conserved(simulation);
  }
}

TEST(DefaultSchemeVerification, AColdJetLeavesItsChamberNoWarmer) {
  Simulation simulation(
      stream_case("O2: 1", 350.0, 8e6,
                  {"mesh={x: {from: 0, to: 30 mm, cells: 60}, y: {from: 0, to: 10 mm, cells: 30}}",
                   "boundaries={x_min: {type: slip_wall}, x_max: outlet, y: slip_wall}",
                   "boundaries.x_min.patches.jet={type: inflow, where: y < 1.1e-3, u: 1, T: 130}",
                   "initial={p: 8e6, T: 350}", "time.end=30 ms"}));
  simulation.run();
  const RunSummary summary = simulation.summary();
  EXPECT_LT(reported("highest T", summary.statistics.T_max),
            warmest_by_compression(350.0, summary.statistics) + 0.2);
  EXPECT_LT(summary.statistics.T_max, 351.0);
  EXPECT_GT(summary.statistics.T_min, 129.8);
  EXPECT_EQ(summary.statistics.steps_in_substeps, summary.clock.step);
}

TEST(DefaultSchemeVerification, ALiquidFollowsItsIsentropeThroughAContraction) {
  Simulation simulation(stream_case(
      "N2: 1", 85.0, 6e6,
      {("mesh={axisymmetric: true, x: {from: -30 mm, to: 10 mm, cells: 56}, y: {from: 0, to: 10 "
        "mm, "
        "cells: 14}}"),
       "solids.wall={type: slip_wall, where: 'r > 5e-3 * (2.02 - exp(-(min(x, 0) / 0.01)^2))'}",
       "boundaries={x_min: {type: inflow, total_pressure: 6e6, T: 85}, y_max: slip_wall}",
       "boundaries.x_max={type: outlet, p: 56e5}", "initial={p: 56e5, T: 85}", "time.end=8 ms"}));
  const FieldSet fields = simulation.run();
  const ExactWaves waves("N2");
  ExactWaves::Wave exit{waves.at_temperature(85.0, 6e6), 0.0};
  while (exit.state.p > 56e5) exit = waves.expanded(exit, -0.005);
  for (std::size_t n = 55; n < fields["T"].size(); n += 56) {
    if (fields["solid"][n] != 0.0) continue;
    EXPECT_NEAR(fields["T"][n], exit.state.T, 0.05);
  }
  EXPECT_THAT(simulation.load_on("x_min").mass_flow,
              is_close_to(kPi * square(5.1e-3) * std::sqrt(8e5 * exit.state.rho), 0.01));
}

TEST(DefaultSchemeVerification, TakesExplicitStepsWhereTheCaseIsAboutSound) {
  const auto share_in_substeps = [](const Overrides& more) {
    Overrides changes = {
        "mesh={x: &a {from: 0, to: 1, cells: 16}, y: *a}", "initial.u=2",
        "boundaries={x_min: {type: inflow, T: 200, u: 2}, x_max: outlet, y: periodic}",
        "time.steps=30"};
    changes.insert(changes.end(), more.begin(), more.end());
    Simulation simulation(nitrogen_case({}, changes));
    simulation.run();
    return simulation.summary().statistics.steps_in_substeps / 30.0;
  };
  for (const char* slow : {"time.cfl=0.8", "probes.a={at: [0.5, 0.5], fields: [T]}",
                           "initial.v=sin(2 * pi * x)", "boundaries.x_min.u=2 + t"})
    EXPECT_EQ(share_in_substeps({slow}), 1.0) << slow;
  for (const char* sound : {"probes.a.at=[0.5, 0.5]", "initial.p=5e6 + exp(-50 * (x - 0.5)^2)",
                            "initial.v=sin(2 * pi * y)", "boundaries.x_min.u=2 + sin(900 * t)"}) {
    EXPECT_EQ(share_in_substeps({sound}), 0.0) << sound;
    EXPECT_EQ(share_in_substeps({sound, "numerics.sound=substeps"}), 1.0) << sound;
  }
}

/// The energy of sound and of eddies in a cylinder of radius 4 mm, off the mesh's middle, with this
/// pressure at the start. Returns its amplitude's rate of decay over the second half of `time`.
double decay_in_a_cylinder(int cells, const std::string& wave, double time) {
  Simulation simulation(nitrogen_case(
      {{"R", 4e-3}, {"n", cells * 9 / 8}, {"k", 1.841184 / 4e-3}},
      {"mesh={x: {from: -1.14 * R, to: 1.11 * R, cells: n}}",
       "mesh.y={from: -1.1 * R, to: 1.15 * R, cells: n}",
       "solids.wall={where: x^2 + y^2 > R^2, type: slip_wall}", "flow.viscous=false",
       "boundaries={x: slip_wall, y: slip_wall}", "initial.p=5e6 + 100 * " + wave, "time.end=1"}));
  const ThermoState gas = Nitrogen().state;
  const auto energy_at = [&](double when) {
    simulation.run_to(when);
    const FieldSet fields = simulation.fields();
    std::array<double, 4> sums{};
    for (std::size_t n = 0; n < fields["p"].size(); ++n) {
      const double weight = fields["fluid_fraction"][n];
      const double p = fields["p"][n] - 5e6;
      sums = {sums[0] + weight, sums[1] + weight * p, sums[2] + weight * p * p,
              sums[3] + weight * (square(fields["u"][n]) + square(fields["v"][n]))};
    }
    return (sums[2] - square(sums[1]) / sums[0]) / (gas.rho * gas.c2) + gas.rho * sums[3];
  };
  const double half_way = energy_at(0.5 * time);
  return std::log(half_way / energy_at(time)) / time;
}

TEST(DefaultSchemeVerification, ACutCylindersModesNeitherGrowNorDecay) {
  // Bessel's J1, as a series.
  const std::string tangential =
      "k * x * (1 - k^2 * (x^2 + y^2) / 8 + k^4 * (x^2 + y^2)^2 / 192 - k^6 * (x^2 + y^2)^3 / "
      "9216)";
  EXPECT_NEAR(
      reported("decay of the first tangential mode", decay_in_a_cylinder(32, tangential, 1e-3)),
      0.0, 10.0);
  EXPECT_GT(reported("decay of what is left of noise",
                     decay_in_a_cylinder(16, "sin(7e9 * x * y + 8e5 * x)", 5e-3)),
            0.0);
}

TEST(DefaultSchemeVerification, ATemperatureThatItsStreamsCannotGiveIsWarnedOf) {
  Simulation simulation(nitrogen_case(
      {}, {"mesh.x={from: 0, to: 1, cells: 8}", "boundaries.x=periodic", "time.steps=2"}));
  simulation.run();
  const auto warnings = [&](double RunStatistics::*extreme, double T) {
    RunSummary summary = simulation.summary();
    summary.statistics.*extreme = T;
    RangeWatch watch;
    watch.add(summary.clock, simulation.last_step());
    return watch.warnings(summary, Chemistry::kInert);
  };
  EXPECT_THAT(warnings(&RunStatistics::T_max, 203.0), testing::IsEmpty());
  EXPECT_THAT(warnings(&RunStatistics::T_max, 230.0), is_one_warning("T reached 230 K"));
  EXPECT_THAT(warnings(&RunStatistics::T_min, 170.0), is_one_warning("T reached 170 K"));
}

}  // namespace
}  // namespace cryoflame
