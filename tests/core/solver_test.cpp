#include <fmt/core.h>

#include "tests/support/fluids.hpp"
#include "tests/support/swirl.hpp"

namespace cryoflame {
namespace {

using testing::HasSubstr;

TEST(Solver, AccountsForAllMassThatCrossesItsBoundaries) {
  Simulation simulation(swirl_case());
  simulation.run();
  const RunSummary summary = simulation.summary();
  EXPECT_GT(std::abs(summary.statistics.mass_entered), 1e-6 * summary.statistics.initial_mass);
  EXPECT_LT(summary.errors.mass, 1e-13);
  EXPECT_GT(summary.statistics.flagged_faces, 0.0);
  EXPECT_GT(summary.statistics.corrected_cells, 0.0);
}

TEST(Solver, ConservativeFluxAccountsForAllEnergy) {
  Simulation simulation(
      swirl_case({"numerics.flux=conservative", "initial.T=400", "boundaries.x_min.T=400"}));
  simulation.run();
  EXPECT_LT(simulation.summary().errors.energy, 1e-11);
}

TEST(Solver, ConservesFuelInAClosedBox) {
  Simulation simulation(
      swirl_case({"boundaries.x_min=no_slip_wall", "boundaries.x_max=slip_wall", "initial.u=0"}));
  const auto fuel = [&] {
    const FieldSet fields = simulation.fields();
    double sum = 0.0;
    std::size_t n = 0;
    for_each_in(fields.block, [&](const Coordinates& at) {
      const auto& axes = simulation.mesh().axes;
      sum += fields["rho"][n] * fields["Z"][n] * axes[0].width(at[0]) * axes[1].width(at[1]) *
             axes[2].width(at[2]);
      ++n;
    });
    return sum;
  };
  const double before = fuel();
  simulation.run();
  EXPECT_THAT(fuel(), is_close_to(before, 1e-13));
}

TEST(Solver, GivesTheSameShockTubeAlongEachAxis) {
  const auto along = [](const std::string& axis) {
    Overrides overrides = {
        "mesh={}", "boundaries={}", "flow.viscous=true", "time={steps: 25}",
        fmt::format("initial={{rho: '{0} < 5e-7 ? 800 : 80', p: '{0} < 5e-7 ? 600e5 : 60e5'}}",
                    axis)};
    for (const std::string name : {"x", "y", "z"}) {
      overrides.push_back(
          fmt::format("mesh.{}={{from: 0, to: {}}}", name,
                      name == axis ? "1e-6, cells: 40, growth: 1.01" : "1, cells: 1"));
      overrides.push_back(
          fmt::format("boundaries.{}={}", name, name == axis ? "slip_wall" : "periodic"));
    }
    return Simulation(example_case("n2_riemann", overrides)).run();
  };
  const FieldSet x = along("x");
  for (const auto& [axis, velocity] : {std::pair("y", "v"), {"z", "w"}}) {
    const FieldSet other = along(axis);
    EXPECT_LT(largest_difference(other["rho"], x["rho"]), 1e-11 * range_of(x["rho"]));
    EXPECT_LT(largest_difference(other[velocity], x["u"]), 1e-11 * range_of(x["u"]));
  }
  EXPECT_GT(range_of(x["u"]), 50.0);
}

TEST(Solver, ASolidActsAsTheSameWallAtTheEdgeOfTheMesh) {
  for (const std::string wall : {"slip_wall", "no_slip_wall"}) {
    const auto run = [&](int solid_rows) {
      Overrides overrides = {
          "parameters.h=1e-7",
          "mesh={x: {from: 0, to: 12 * h, cells: 12}}",
          fmt::format("mesh.y={{from: -{0} * h, to: 10 * h, cells: 10 + {0}}}", solid_rows),
          fmt::format("boundaries={{x: periodic, y: {}}}", wall),
          "flow.viscous=true",
          "time={steps: 40}",
          ("initial={p: 6e6, T: 300 + 20 * sin(pi * x / 6 / h), u: 30 + y / h, v: 3 * cos(pi * x / "
           "6 / h) * y / h}")};
      if (solid_rows > 0)
        overrides.push_back(fmt::format("solids.floor={{where: y < 0, type: {}}}", wall));
      return Simulation(example_case("n2_riemann", overrides)).run();
    };
    const FieldSet at_edge = run(0);
    const FieldSet with_solid = run(3);
    for (const char* name : {"u", "v", "T"}) {
      const HostField fluid(with_solid[name].begin() + std::ptrdiff_t{3} * 12,
                            with_solid[name].end());
      EXPECT_LT(largest_difference(fluid, at_edge[name]), 1e-10 * range_of(at_edge[name]))
          << wall << " " << name;
    }
  }
}

Case duct(const std::string& inflow_speed, const std::string& outlet_pressure,
          const std::string& end) {
  return example_case("n2_riemann",
                      {"parameters.cells=40", "initial={p: 6e6, T: 300, u: " + inflow_speed + "}",
                       "boundaries={x_min: {type: inflow, T: 250, u: " + inflow_speed + "}}",
                       "boundaries.x_max={type: outlet, sponge: 1, p: " + outlet_pressure + "}",
                       "time.end=" + end});
}

TEST(Solver, ADuctSettlesToItsInflowAndOutletValues) {
  const FieldSet fields = Simulation(duct("80", "61 bar", "1.5")).run();
  EXPECT_THAT(fields["T"], testing::Each(is_close_to(250.0, 1e-5)));
  EXPECT_THAT(fields["u"], testing::Each(is_close_to(80.0, 1e-4)));
  EXPECT_THAT(fields["p"], testing::Each(is_close_to(61e5, 1e-5)));
}

TEST(Solver, ASupersonicExitIgnoresTheOutletPressure) {
  EXPECT_THAT(Simulation(duct("900", "900 bar", "0.5 ms")).run()["p"].back(),
              is_close_to(6e6, 1e-9));
}

TEST(Solver, ASpongeDampsSoundThatTheCentralSchemeKeeps) {
  const auto amplitude_left = [](const std::string& sponge) {
    return range_of(
        Simulation(
            example_case("n2_contact",
                         {"parameters.cells=32", "initial={T: 300, p: 5e6 + 1e3 * sin(4 * pi * x)}",
                          "boundaries.x={type: periodic, sponge: " + sponge + "}",
                          "time={end: 20 ms, cfl: 0.3}"}))
            .run()["p"]);
  };
  EXPECT_LT(amplitude_left("1"), 0.01 * amplitude_left("0"));
}

TEST(Solver, IgnitesAtItsTimeAndInItsRegionAtConstantPressure) {
  Simulation simulation(
      example_case("lox_gh2_flame", {"mesh={x: {from: 0, to: 1 m, cells: 10}}", "solids=null",
                                     "boundaries={x: periodic}", "initial={p: 1e7, T: 150, Z: 0.3}",
                                     "ignition={time: 1 ms, where: x < 0.5}", "time={end: 1 ms}"}));
  const FieldSet fields = simulation.run();
  const Fluid fluid(example_case("lox_gh2_flame").fluid.spec);
  const double h = fluid.mixture().at_temperature(fluid.unburnt(0.3), 150.0, 1e7).h();
  EXPECT_EQ(simulation.summary().clock.time, 1e-3);
  // So rich a mixture hardly dissociates.
  EXPECT_THAT(fields["T"][2],
              is_close_to(fluid.mixture().at_enthalpy(fluid.burnt(0.3), h, 1e7, 2000.0).T, 0.005));
  EXPECT_THAT(fields["p"][2], is_close_to(1e7, 1e-9));
  EXPECT_THAT(fields["T"][7], is_close_to(150.0, 1e-9));
  EXPECT_LT(simulation.summary().errors.mass, 1e-14);
}

TEST(Solver, GoesOnFromACheckpointBitForBitWhateverIsWrittenMeanwhile) {
  Simulation first(swirl_case());
  for (int step = 0; step < 10; ++step) {
    first.step();
    first.fields();
  }
  Simulation second(swirl_case());
  second.restore(first.checkpoint());
  const FieldSet resumed = second.run();
  for (const NamedField& field : Simulation(swirl_case()).run().fields) {
    EXPECT_EQ(largest_difference(field.values, resumed[field.name]), 0.0) << field.name;
  }
}

TEST(Solver, StopsWithTheCellAndKeepsItsLastGoodState) {
  Simulation simulation(example_case("n2_riemann", {"time.cfl=6"}));
  EXPECT_THAT([&] { simulation.run(); },
              testing::ThrowsMessage<RunError>(testing::AllOf(
                  HasSubstr("unphysical in step"), HasSubstr("at x = 0."), HasSubstr("rho = "))));
  EXPECT_THAT(simulation.fields()["p"], testing::Each(testing::Gt(0.0)));
  EXPECT_THAT(simulation.fields()["T"], testing::Each(testing::Gt(50.0)));
}

TEST(Solver, RefusesAnImpossibleStart) {
  const auto start = [](const std::string& name, const std::string& change) {
    return [=] { Simulation(example_case(name, {change})); };
  };
  EXPECT_THAT(start("n2_riemann", "initial.rho=2000"), is_refused_with("molecules touch"));
  EXPECT_THAT(start("n2_riemann", "initial={rho: 300, T: 90}"), is_refused_with("no stable fluid"));
  EXPECT_THAT(start("n2_contact", "initial.T=300 - 400 * x"), is_refused_with("at x = 0.75"));
  EXPECT_THAT(start("n2_contact", "initial.u=sqrt(x - 0.5)"), is_refused_with("nan"));
  EXPECT_THAT(start("n2_contact", "solids.speck.box.x=[0.1, 0.1001]"),
              is_refused_with("holds no cell"));
  EXPECT_THAT(start("n2_contact", "solids.all.where=1"), is_refused_with("no fluid cell"));
  EXPECT_THAT(start("lox_gh2_flame", "initial.C=0.5"),
              is_refused_with("the most that the table holds"));
  EXPECT_THAT(start("lox_gh2_flame", "boundaries.x_min.Z=2"),
              is_refused_with("boundaries.x_min.Z"));
  EXPECT_THAT(start("lox_gh2_flame", "ignition.where=x > 1"),
              is_refused_with("holds no fluid cell"));
}

}  // namespace
}  // namespace cryoflame
