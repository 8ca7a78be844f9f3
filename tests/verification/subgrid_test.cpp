// The subgrid model and the variance in the solver.
#include <numeric>

#include "tests/support/nitrogen.hpp"

namespace cryoflame {
namespace {

/// A plane shear of 10 /s on cells of 1 m, in which Smagorinsky's viscosity is 0.4 m^2/s.
Simulation sheared(const Overrides& changes) {
  Overrides all = {
      "mesh={x: {from: 0, to: 1, cells: 1}, y: {from: 0, to: 21, cells: 21}}",
      "boundaries={x: periodic, y: slip_wall}",
      "initial.u=10 * y",
      "flow.subgrid={model: smagorinsky, Cs: 0.2, schmidt: 0.5, prandtl: 0.8, C_chi: 3}",
      "output.extra=[mu_t]",
      "time.end=0.25"};
  all.insert(all.end(), changes.begin(), changes.end());
  return Simulation(nitrogen_case({}, all));
}

TEST(SubgridVerification, TheVarianceRelaxesToItsBalanceInAUniformGradient) {
  const FieldSet fields = sheared({"initial.Z=0.3 + 0.02 * y"}).run();
  EXPECT_THAT(fields["mu_t"][10] / fields["rho"][10], is_close_to(0.4, 1e-4));
  const double balance = 2.0 * square(0.02) / 3.0;
  EXPECT_THAT(fields["Zvar"][10],
              is_close_to(balance * (1.0 - std::exp(-3.0 * 0.4 / 0.5 * 0.25)), 1e-3));
}

TEST(SubgridVerification, AMixingLengthsVarianceDecaysAtTwiceEpsilonOverK) {
  expect_explicit_steps();
  for (const std::string more : {"", ", C_chi: 2", ", schmidt: 0.6"}) {
    const FieldSet fields =
        sheared({"flow.subgrid={model: mixing-length, length: 1" + more + "}", "initial.Z=0.5",
                 "mesh.x.to=0.03", "mesh.y={from: 0, to: 21, cells: 7}", "initial.Zvar=0.1",
                 "time.end=2e-3"})
            .run();
    // The cell's own width adds up to 1.6% to the filter's.
    EXPECT_THAT(std::log(0.1 / fields["Zvar"][3]), is_close_to(2.0 * 0.3 * 10.0 * 2e-3, 0.03));
  }
}

TEST(SubgridVerification, ByDefaultEnthalpyFollowsZSoStreamsOfOneTemperatureKeepIt) {
  // Their enthalpies of formation differ by as much as 7,000 K would make.
  for (const std::string more : {"", ", schmidt: 0.5", ", prandtl: 0.6"}) {
    Simulation simulation(
        sheared({"fluid={mechanism: burke2012, eos: ideal-gas, pressure: 1e5, reacting: false}",
                 "fluid.fuel={composition: {H2O: 1}, temperature: 600}",
                 "fluid.oxidizer={composition: {N2: 1}, temperature: 600}", "table.points.z=40",
                 "initial={p: 1e5, T: 600, u: y, Z: 0.5 + 0.4 * tanh(y / 3 - 3.5)}",
                 "flow.subgrid={model: smagorinsky, Cs: 1" + more + "}"}));
    EXPECT_THAT(simulation.run()["T"], testing::Each(testing::DoubleNear(600.0, 0.5)));
  }
}

TEST(SubgridVerification, EddiesCarryScalarsAndHeatAtTheirOwnRates) {
  // In a parabola, the centre changes at twice the diffusivity.
  const auto change = [](const std::string& initial, const char* name) {
    const HostField with = sheared({initial}).run()[name];
    return with[10] - sheared({"initial.Z=0.5"}).run()[name][10];
  };
  EXPECT_THAT(change("initial.Z=0.5 + 1e-3 * (y - 10.5)^2", "Z"),
              is_close_to(2e-3 * 0.4 / 0.5 * 0.25, 1e-3));
  // The part of the temperature that follows the pressure is taken out.
  const ThermoState gas = Nitrogen().state;
  const std::string warm = "initial.T=200 + 1e-3 * (y - 10.5)^2";
  const double heating =
      change(warm, "T") - gas.gruneisen * gas.T * change(warm, "p") / (gas.rho * gas.c2);
  EXPECT_THAT(heating, is_close_to(2e-3 * 0.4 / 0.8 * 0.25, 0.01));
}

/// The eddy viscosity [m^2/s] at the start, in the middle one of cells of 0.5 m.
double eddy_viscosity(const std::string& model, const std::string& u) {
  const Overrides all = {"mesh={x: &a {from: -1.25, to: 1.25, cells: 5}, y: *a, z: *a}",
                         "boundaries={x: slip_wall, y: slip_wall, z: slip_wall}",
                         "initial={p: 5e6, T: 200, v: -3 * y, w: -z, u: " + u + "}",
                         "flow.subgrid=" + model,
                         "output.extra=[mu_t]",
                         "time.steps=1"};
  const FieldSet fields = Simulation(nitrogen_case({}, all)).fields();
  return fields["mu_t"][62] / fields["rho"][62];
}

TEST(SubgridVerification, SigmaActsOnAStrainAndItsAdaptiveFormOnlyOnARoughOne) {
  const double plain = square(1.35 * 0.5) * 1.0 * (4.0 - 3.0) * (3.0 - 1.0) / square(4.0);
  EXPECT_THAT(eddy_viscosity("{model: sigma, adaptive: false}", "4 * x"), is_close_to(plain, 1e-7));
  const std::string adaptive = "sigma";
  EXPECT_LT(eddy_viscosity(adaptive, "4 * x"), 1e-20);
  // The slope changes by 5 /s across the cell, and its squares add up to 26 /s^2.
  EXPECT_THAT(eddy_viscosity(adaptive, "4 * x + 5 * y^2"),
              is_close_to(plain * 25.0 / (2.1 * 26.0), 1e-7));
}

TEST(SubgridVerification, AnAdaptiveModelDecaysEddiesAlikeInAnyFrame) {
  const auto energy_left = [](const std::string& adaptive, double drift) {
    Simulation simulation(nitrogen_case(
        {{"drift", drift}},
        {"mesh={x: &a {from: 0, to: 2 * pi, cells: 12}, y: *a, z: *a}",
         "boundaries={x: periodic, y: periodic, z: periodic}",
         "initial.u=drift + 5 * sin(2 * x) * cos(2 * y) * cos(2 * z)",
         "initial.v=-5 * cos(2 * x) * sin(2 * y) * cos(2 * z)",
         "flow.subgrid={model: sigma, adaptive: " + adaptive + "}", "time={end: 0.1, cfl: 0.4}"}));
    const HostField v = simulation.run()["v"];
    return std::inner_product(v.begin(), v.end(), v.begin(), 0.0);
  };
  const auto lost_to_drift = [&](const std::string& adaptive) {
    return 1.0 - energy_left(adaptive, 50.0) / energy_left(adaptive, 0.0);
  };
  EXPECT_LT(std::abs(reported("lost, adaptive", lost_to_drift("true"))), 0.05);
  EXPECT_GT(reported("lost, plain", lost_to_drift("false")), 0.2);
}

TEST(SubgridVerification, TheVarianceIsCarriedByTheFlow) {
  Simulation simulation(
      nitrogen_case({}, {"mesh.x={from: 0, to: 1, cells: 32}", "boundaries.x=periodic",
                         "flow.viscous=false", "initial.u=100", "initial.Z=0.5",
                         "initial.Zvar=0.1 + 0.05 * sin(2 * pi * x)", "time.end=0.0025"}));
  EXPECT_LT(largest_difference(
                simulation.run()["Zvar"],
                field_of(simulation.mesh(),
                         [](const Point& at) { return 0.1 - 0.05 * std::cos(2 * kPi * at[0]); })),
            1e-5);
}

TEST(SubgridVerification, TheVarianceSelectsFromTheTable) {
  const Case input =
      example_case("lox_gh2_flame", {"mesh={x: {from: 0, to: 1, cells: 1}}", "solids=null",
                                     "boundaries={x: periodic}",
                                     "initial={p: 1e7, T: 150, Z: 0.11, Zvar: 0.11 * 0.89 / 9}"});
  const TableData table = table_of(input);
  const std::size_t above =
      std::upper_bound(table.Z.begin(), table.Z.end(), 0.11) - table.Z.begin();
  const double C = Simulation(input).fields()["C"][0];
  EXPECT_THAT(C, testing::AllOf(testing::Gt(table.largest_C[table.Z.size() + above - 1]),
                                testing::Lt(table.largest_C[table.Z.size() + above])));
  EXPECT_LT(C, 0.8 * table.largest_C[above]);
}

TEST(SubgridVerification, TheVarianceStaysWithinItsBoundsInAFlame) {
  Simulation simulation(
      example_case("lox_gh2_flame",
                   {"parameters.cells_per_lip=4", "flow.subgrid=vreman", "time.end=flow_through"}));
  double largest = 0.0;
  for (int sample = 1; sample <= 25; ++sample) {
    simulation.run_to(5e-6 * sample);
    const FieldSet fields = simulation.fields();
    for (std::size_t n = 0; n < fields["Z"].size(); ++n) {
      const double Z = fields["Z"][n];
      ASSERT_GE(fields["Zvar"][n], 0.0);
      ASSERT_LE(fields["Zvar"][n], std::max(Z * (1.0 - Z), 0.0) + 1e-15);
      largest = std::max(largest, fields["Zvar"][n]);
    }
  }
  EXPECT_GT(reported("largest variance", largest), 1e-3);
  const double cell_steps = static_cast<double>(simulation.summary().clock.step) *
                            static_cast<double>(simulation.mesh().cells().count());
  EXPECT_LT(reported("share clipped", simulation.summary().statistics.scalars_clipped / cell_steps),
            2e-3);
  EXPECT_GT(reported("lowest T", simulation.summary().statistics.T_min), 80.0);
  EXPECT_LT(reported("highest T", simulation.summary().statistics.T_max), 3900.0);
}

}  // namespace
}  // namespace cryoflame
