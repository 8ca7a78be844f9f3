// What an engineer tries first, each against a known answer, and what the run says of it.
#include <fmt/format.h>

#include <numeric>

#include "physics/properties/chung.hpp"
#include "tests/support/simulation.hpp"
#include "tests/support/waves.hpp"

namespace cryoflame {
namespace {

using testing::Contains;
using testing::HasSubstr;

/// Inviscid, a metre long.
Case pipe(const std::string& species, double T, double p, int cells, Overrides changes) {
  changes.insert(changes.begin(),
                 {fmt::format("mesh.x={{from: 0, to: 1, cells: {}}}", cells),
                  fmt::format("initial={{p: {}, T: {}}}", p, T), "flow.viscous=false"});
  return stream_case(species + ": 1", T, p, changes);
}

BoundaryLoad load_on(const std::string& name, Simulation& simulation) {
  for (const BoundaryLoad& load : simulation.last_step().boundaries) {
    if (load.name == name) return load;
  }
  throw std::out_of_range(name);
}

TEST(FirstWeekVerification, AValveShutsOnLiquidOxygen) {
  expect_explicit_steps();  // but for the first, weak shock
  const ExactWaves waves("O2");
  for (const auto& [p, u] : {std::pair(5e5, 10.0), {1e7, 40.0}}) {
    const ThermoState flowing = waves.at_temperature(90, p);
    Simulation simulation(
        pipe("O2", 90, p, 100,
             {fmt::format("initial.u={}", u), "boundaries={x_min: outlet, x_max: slip_wall}",
              fmt::format("time.end={}", 0.7 / flowing.c())}));
    simulation.run();
    const auto hammer =
        waves.shock_that(flowing, [stopped = u](const auto& shock) { return shock.u > stopped; });
    // The first shock is weak enough for sub-steps, whose equation for p is not conservative.
    EXPECT_THAT(load_on("x_max", simulation).force[0],
                is_close_to(hammer.state.p, with_substeps() ? 0.007 : 0.005));
    EXPECT_THAT(simulation.warnings(), testing::IsEmpty());
    simulation.run_to(3.0 / flowing.c());  // the wave comes back as tension
    EXPECT_THAT(simulation.warnings(), testing::ElementsAre(HasSubstr("cavitates")));
    // CoolProp has 0.994 bar at 90 K, and the liquid from 100 bar has cooled by 2 K.
    EXPECT_THAT(simulation.fields()["p"].back(), is_close_to(p < 1e6 ? 0.99e5 : 0.8e5, 0.1));
  }
}

TEST(FirstWeekVerification, AnInflowStartsFromRestAsAPistonWould) {
  expect_explicit_steps();
  const ExactWaves waves("H2");
  const ThermoState rest = waves.at_temperature(150, 1e7);
  Simulation simulation(pipe("H2", 150, 1e7, 100,
                             {"boundaries={x_min: {type: inflow, u: 200, T: 150}, x_max: outlet}",
                              fmt::format("time.end={}", 0.7 / rest.c())}));
  const auto exact = waves.shock_that(rest, [](const auto& shock) { return shock.u > 200.0; });
  EXPECT_THAT(simulation.run()["p"][40] - 1e7, is_close_to(exact.state.p - 1e7, 0.005));
}

TEST(FirstWeekVerification, ATankOfDenseGasBlowsDownThroughASonicExit) {
  expect_explicit_steps();
  const ExactWaves waves("N2");
  ExactWaves::Wave exit{waves.at_temperature(300, 3e7), 0.0};
  while (exit.u < exit.state.c()) exit = waves.expanded(exit, -0.02);
  Simulation simulation(
      pipe("N2", 300, 3e7, 200,
           {"boundaries={x_min: slip_wall, x_max: {type: outlet, p: 1 bar}}", "time.end=1.5 ms"}));
  simulation.run();
  const BoundaryLoad load = load_on("x_max", simulation);
  EXPECT_THAT(-load.mass_flow, is_close_to(exit.state.rho * exit.u, 0.005));
  EXPECT_THAT(load.force[0], is_close_to(exit.state.p + exit.state.rho * square(exit.u), 0.005));
}

TEST(FirstWeekVerification, ASlowExpansionOfALiquidFollowsItsIsentropeUntilItWouldBoil) {
  expect_explicit_steps();  // once it boils, and chokes
  const ExactWaves waves("O2");
  const auto drained = [](const std::string& pressure) {
    return pipe("O2", 130, 2e7, 50,
                {"boundaries={x_min: slip_wall, x_max: {type: outlet, non_reflecting: true, p: " +
                     pressure + "}}",
                 "time.end=0.1"});
  };
  ExactWaves::Wave end{waves.at_temperature(130, 2e7), 0.0};
  while (end.state.p > 3e6) end = waves.expanded(end, -0.005);
  Simulation above(drained("30 bar"));
  EXPECT_THAT(above.run()["T"][0], testing::DoubleNear(end.state.T, 0.05));
  EXPECT_THAT(above.warnings(), testing::IsEmpty());
  Simulation below(drained("5 bar"));
  below.run_to(0.03);
  EXPECT_THAT(below.warnings(), testing::ElementsAre(HasSubstr("two-phase states")));
}

TEST(FirstWeekVerification, WallsConductTheIntegralOfChungsConductivity) {
  expect_explicit_steps();
  // Across pseudo-boiling, and from a wall far hotter than the stream's label.
  for (const auto& [species, p, cold, hot, end] :
       {std::tuple("O2", 6e6, 110.0, 300.0, 2.5e-7), {"H2", 1e7, 100.0, 1500.0, 2e-8}}) {
    Simulation simulation(
        stream_case(species + std::string(": 1"), cold, p,
                    {"parameters.H=1e-7",
                     "mesh={x: {from: 0, to: 4 * H, cells: 2}, y: {from: 0, to: H, cells: 20}}",
                     fmt::format("boundaries={{x: outlet, y_min: {{type: no_slip_wall, T: {}}}, "
                                 "y_max: {{type: no_slip_wall, T: {}}}}}",
                                 cold, hot),
                     fmt::format("initial={{p: {}, T: {} + {} * y / H}}", p, cold, hot - cold),
                     fmt::format("time.end={}", end)}));
    simulation.run();
    const MixtureModel model(burke().species, EosKind::kPengRobinson);
    const Composition Y = composition({{species, 1}});
    double integral = 0.0;
    for (int n = 0; n < 200; ++n) {
      const double T = cold + (hot - cold) * (n + 0.5) / 200;
      integral += chung_transport(model, Y, T, model.at_temperature(Y, T, p).rho).lambda *
                  (hot - cold) / 200;
    }
    EXPECT_THAT(
        reported("share of the integral", load_on("y_max", simulation).heat / (4.0 * integral)),
        is_close_to(1.0, 0.03));
    EXPECT_THAT(-load_on("y_min", simulation).heat, is_close_to(4.0 * integral, 0.03));
  }
}

TEST(FirstWeekVerification, TheLoadsOnAllBoundariesAreWhatTheFluidGains) {
  // A hot, stepped body in a round duct, while the flow is still changing.
  Simulation simulation(stream_case(
      "N2: 1", 200, 5e6,
      {"parameters.h=1e-7", "numerics.sound=explicit",
       ("mesh={walls: stepped, axisymmetric: true, x: {from: 0, to: 20 * h, cells: 20}, y: {from: "
        "0, to: 10 * h, "
        "cells: 10}}"),
       "solids.body={where: (x - 10 * h)^2 + y^2 < (3 * h)^2, T: 400}",
       "boundaries={x_max: outlet, y_max: no_slip_wall, x_min: {type: no_slip_wall}}",
       "boundaries.x_min.patches.body={type: inflow, T: 200, mass_flow: 2e-9, where: y < 6 * h}",
       "initial={p: 5e6, T: 200}",
       with_substeps() ? "time={steps: 600, cfl: 0.1}" : "time={steps: 300, cfl: 0.2}"}));
  const auto held = [&] {
    const FieldSet fields = simulation.fields();
    std::array<double, 3> sums{0.0, 0.0, simulation.summary().clock.time};
    for_each_in(fields.block, [&](const Coordinates& at) {
      const Index n = fields.block.position(at);
      const double mass = fields["rho"][n] * simulation.mesh().face_area(at, 0, 0) * 1e-7;
      sums = {sums[0] + mass, sums[1] + mass * fields["u"][n], sums[2]};
    });
    return sums;
  };
  simulation.run();
  const auto before = held();
  simulation.step();
  std::map<std::string, BoundaryLoad> loads;
  for (const BoundaryLoad& load : simulation.last_step().boundaries) loads[load.name] = load;
  const double wall_heat = simulation.last_step().wall_heat;
  simulation.step();
  const auto after = held();
  BoundaryLoad sum;
  for (const char* name : {"x_min", "x_max", "y_max", "solids.body"}) {
    sum.mass_flow += loads.at(name).mass_flow;
    sum.force[0] += loads.at(name).force[0];
  }
  EXPECT_THAT(loads.at("x_min.body").mass_flow, is_close_to(2e-9, 1e-12));
  EXPECT_THAT(sum.mass_flow, is_close_to((after[0] - before[0]) / (after[2] - before[2]), 0.005));
  // The forces leave out the pressure that damps sound in sub-steps.
  EXPECT_THAT(-sum.force[0], is_close_to((after[1] - before[1]) / (after[2] - before[2]),
                                         with_substeps() ? 0.015 : 0.005));
  EXPECT_THAT(loads.at("solids.body").heat, is_close_to(-wall_heat, 0.005));
}

TEST(FirstWeekVerification, ATurbulentInflowDeliversItsMassFlowAtEveryInstant) {
  Simulation simulation(pipe("N2", 200, 5e6, 12,
                             {"mesh.y={from: 0, to: 1, cells: 12}", "initial.u=20",
                              "boundaries={x_max: outlet, y: slip_wall}",
                              ("boundaries.x_min={type: inflow, T: 200, mass_flow: 1800, u: 1 + y, "
                               "turbulence: {intensity: 0.2, length: 0.4}}"),
                              "time.steps=40"}));
  EXPECT_GT(range_of(simulation.run()["v"]), 1.0);
  EXPECT_THAT(load_on("x_min", simulation).mass_flow, is_close_to(1800.0, 1e-12));
}

TEST(FirstWeekVerification, AChamberFarFromItsTablesPressureSaysSo) {
  const auto warnings = [](const char* pressure) {
    Simulation simulation(example_case(
        "lox_gh2_flame",
        {"mesh={x: {from: 0, to: 1, cells: 8}}", "solids=null", "boundaries={x: slip_wall}",
         fmt::format("initial={{p: {}, T: 300, Z: 0.2}}", pressure), "time={steps: 3}"}));
    simulation.run();
    return simulation.warnings();
  };
  EXPECT_THAT(warnings("110 bar"), testing::IsEmpty());
  for (const char* pressure : {"40 bar", "200 bar"})
    EXPECT_THAT(warnings(pressure), testing::ElementsAre(HasSubstr("set `fluid.pressure` to")));
}

TEST(FirstWeekVerification, ALongRunOnACoarseMeshTellsOfItsEnergyError) {
  Simulation simulation(example_case("n2_contact", {"parameters.cells=30"}));
  simulation.run();
  EXPECT_THAT(simulation.warnings(), Contains(HasSubstr("the energy error is")));
}

}  // namespace
}  // namespace cryoflame
