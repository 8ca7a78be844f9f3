// Sub-steps where the flow is as fast as sound, and the explicit steps that it sometimes needs.
#include <fmt/format.h>

#include <random>

#include "tests/support/nitrogen.hpp"

namespace cryoflame {
namespace {

double share_in_substeps(const Simulation& simulation) {
  const RunSummary summary = simulation.summary();
  return summary.statistics.steps_in_substeps / static_cast<double>(summary.clock.step);
}

TEST(SubstepVerification, NoWaveGrowsInASonicOrSupersonicStream) {
  std::mt19937 random(29);
  const auto between = [&](double low, double high) {
    return low * std::pow(high / low, std::uniform_real_distribution<>()(random));
  };
  for (int trial = 0; trial < 40; ++trial) {
    const double mach = between(0.6, 5);
    const double aspect = mach * between(1.5, 50) + 1.0;
    const std::map<std::string, double> drawn = {{"M", mach},
                                                 {"aspect", aspect},
                                                 {"slant", trial % 2 * between(0.1, 0.5) / aspect},
                                                 {"cfl", between(0.5, 1)},
                                                 {"c", Nitrogen().state.c()}};
    SCOPED_TRACE(testing::PrintToString(drawn));
    Simulation simulation(nitrogen_case(
        drawn,
        {"mesh={x: {from: 0, to: 16, cells: 16}, y: {from: 0, to: 6 / aspect, cells: 6}}",
         "boundaries={x: periodic, y: periodic}", "flow.viscous=false", "numerics.sound=substeps",
         "initial.p=5e6 + 0.1 * sin(77 * x^3) * (1 + sin(1e5 * y^2 + x))", "initial.u=M * c",
         "initial.v=slant * M * c", "time={steps: 400, cfl: cfl}"}));
    const double before = range_of(simulation.fields()["p"]);
    EXPECT_LT(range_of(simulation.run()["p"]), 0.6 * before);
    EXPECT_GT(share_in_substeps(simulation), 0.9);
  }
}

/// Behind the shock of a wedge at Mach 2 in an ideal gas, over the pressure ahead.
double oblique_shock_ratio(double slope) {
  double angle = kPi / 6;
  const auto excess = [&] { return 4.0 * square(std::sin(angle)) - 1.0; };
  while (2.0 * excess() / std::tan(angle) < slope * (7.6 + 4.0 * std::cos(2.0 * angle)))
    angle += 1e-5;
  return 1.0 + 7.0 / 6.0 * excess();
}

TEST(SubstepVerification, AStandingShockTakesExplicitStepsUnlessItIsWeak) {
  for (const double slope : {0.02, 0.1, 0.25}) {
    Simulation simulation(stream_case(
        "N2: 1", 300, 1e5,
        {"fluid.eos=ideal-gas", "flow.viscous=false", "time.end=0.2 ms", "numerics.sound=substeps",
         "mesh.x={from: 0, to: 0.04, cells: 40}",
         "mesh.y=[{from: 0, to: 0.035, cells: 35}, {to: 0.037, cells: 6, growth: 0.7}]",
         fmt::format("solids.wedge={{where: y < (x - 0.005) * {}, type: slip_wall}}", slope),
         "boundaries={x_min: {type: inflow, u: 706, T: 300, p: 1e5}, y: slip_wall}",
         "boundaries.x_max={type: outlet, p: 0.3e5}", "initial={p: 1e5, T: 300, u: 706}"}));
    const HostField p = simulation.run()["p"];
    const auto row = p.begin() + 400;  // above the wedge
    const double exact = 1e5 * oblique_shock_ratio(slope);
    EXPECT_THAT(row[37], is_close_to(exact, 0.01));
    EXPECT_LT(reported("overshoot", *std::max_element(row, row + 40) / exact - 1.0), 0.02);
    EXPECT_EQ(reported("share in sub-steps", share_in_substeps(simulation)) > 0.5, slope < 0.05);
  }
}

TEST(SubstepVerification, ADuctThatChokesAtItsEndPassesTheExactFlow) {
  for (const char* non_reflecting : {"false", "true"}) {
    Simulation simulation(stream_case(
        "AR: 1", 300, 4e5,
        {"fluid.eos=ideal-gas", "flow.viscous=false", "time.end=1.5 ms",
         "mesh.x={from: 0, to: 0.02, cells: 20}", "mesh.y={from: 0, to: 0.01, cells: 40}",
         "solids.wall={where: y > 0.005 + 12 * (0.02 - x)^2, type: slip_wall}",
         "boundaries={x_min: {type: inflow, total_pressure: 4e5, T: 300}, y: slip_wall}",
         fmt::format("boundaries.x_max={{type: outlet, p: 1e4, non_reflecting: {}}}",
                     non_reflecting),
         "initial={p: 4e5, T: 300}"}));
    simulation.run();
    const double exact = 0.005 * 4e5 * 0.5625 * std::sqrt(5.0 / 3.0 / (208.13 * 300));
    EXPECT_THAT(simulation.last_step().boundaries.front().mass_flow, is_close_to(exact, 0.003));
  }
}

}  // namespace
}  // namespace cryoflame
