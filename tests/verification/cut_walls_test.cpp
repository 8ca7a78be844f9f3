// Walls that cut through cells.
#include <numeric>

#include "tests/support/nitrogen.hpp"

namespace cryoflame {
namespace {

using testing::HasSubstr;

/// The closed box in 2D, round an axis and in 3D.
std::vector<Overrides> box_shapes() {
  return {{},
          {"mesh.axisymmetric=true", "boundaries.y_min=axis"},
          {"mesh.z={from: 0, to: 0.5 * L, cells: 5}", "boundaries.z=periodic", "time.steps=40",
           "solids.dome.where=x^2 + y^2 > (L * (0.9 + 0.07 * sin(4 * pi * z / L)))^2"}};
}

TEST(CutWallsVerification, AClosedBoxKeepsItsMassAndEnergy) {
  for (Overrides changes : box_shapes()) {
    changes.insert(changes.end(), {"numerics.flux=conservative", "flow.subgrid=vreman"});
    Simulation simulation(test_case("box", changes));
    EXPECT_GT(range_of(simulation.run()["v"]), 0.1);
    const RunSummary summary = simulation.summary();
    EXPECT_LT(std::abs(summary.statistics.mass_entered), 1e-15 * summary.statistics.initial_mass);
    EXPECT_LT(std::abs(summary.statistics.energy_entered), 1e-15 * summary.statistics.energy_scale);
    EXPECT_LT(reported("error in mass", summary.errors.mass), 1e-13);
    EXPECT_LT(reported("error in energy", summary.errors.energy), 1e-12);
  }
}

TEST(CutWallsVerification, AFluidAtRestStaysSoAndTakesTheStepOfSteppedWalls) {
  for (Overrides changes : box_shapes()) {
    changes.insert(changes.end(), {"initial={p: 50e5, T: 250}", "time.steps=20"});
    Simulation cut(test_case("box", changes));
    const FieldSet fields = cut.run();
    EXPECT_LT(range_of(fields["u"]) + range_of(fields["v"]), 1e-9);
    changes.emplace_back("mesh.walls=stepped");
    Simulation stepped(test_case("box", changes));
    stepped.run();
    EXPECT_THAT(cut.summary().clock.time, is_close_to(stepped.summary().clock.time, 1e-6));
  }
}

TEST(CutWallsVerification, FlowAndConductionBetweenRoundWallsAreSecondOrder) {
  expect_explicit_steps();
  constexpr double kInner = 0.4;
  const auto errors = [](int cells) {
    Simulation simulation(test_case(
        "round_walls", {fmt::format("parameters.n={}", cells), "output.extra=[mu, lambda]"}));
    const FieldSet fields = simulation.run();
    std::array<double, 2> sums{};
    double count = 0.0;
    double conductivity = 0.0;
    for_each_in(fields.block, [&](const Coordinates& at) {
      const Index n = fields.block.position(at);
      const Point centre = simulation.mesh().centre(at);
      const double r = 1e6 * std::hypot(centre[1], centre[2]);
      if (r < kInner || r >= 1.0) return;
      const double share = std::log(r) / std::log(kInner);
      const double scale = 1e-5 / (4.0 * fields["mu"][n]);
      sums[0] += std::abs(fields["u"][n] / scale - (1.0 - r * r - (1.0 - square(kInner)) * share));
      sums[1] += std::abs((fields["T"][n] - 300.0) / 0.1 - share);
      conductivity = fields["lambda"][n];
      ++count;
    });
    const double heat =
        simulation.load_on("rod").heat * std::log(kInner) / (-2e-7 * kPi * conductivity);
    EXPECT_THAT(simulation.load_on("rod").force[0] + simulation.load_on("tube").force[0],
                is_close_to(1e-11 * kPi * (1.0 - square(kInner)), 0.005));
    return std::array{sums[0] / count, sums[1] / count, std::abs(heat - 1.0)};
  };
  const std::array coarse = errors(12);
  const std::array fine = errors(24);
  EXPECT_GT(reported("order in u", std::log2(coarse[0] / fine[0])), 1.5);
  EXPECT_GT(reported("order in T", std::log2(coarse[1] / fine[1])), 1.5);
  EXPECT_GT(reported("order in heat", std::log2(coarse[2] / fine[2])), 1.5);
}

TEST(CutWallsVerification, AWallGivesTheHeatFluxThatItIsGivenOverItsTrueArea) {
  expect_explicit_steps();
  Simulation simulation(test_case(
      "round_walls", {"solids.rod.T=null", "solids.rod.heat_flux=5 kW/m^2", "solids.tube.T=null",
                      "flow.force=null", "numerics.flux=conservative", "time={steps: 50}"}));
  simulation.run();
  const double power = 5e3 * 0.8e-12 * kPi;
  const RunSummary summary = simulation.summary();
  EXPECT_THAT(simulation.load_on("rod").heat, is_close_to(power, 0.01));
  EXPECT_THAT(summary.statistics.energy_entered, is_close_to(power * summary.clock.time, 0.02));
  EXPECT_LT(summary.errors.energy, 1e-12);
}

TEST(CutWallsVerification, AWallOrAGapThatIsTooThinIsReportedWithItsPlace) {
  const auto warnings = [](const std::string& solid) {
    return Simulation(test_case("box", {"solids={a: {where: '" + solid + "'}}"})).mesh_warnings();
  };
  EXPECT_THAT(warnings("(x^2 + (y - L / 2)^2) < (0.3 * L)^2"), testing::IsEmpty());
  EXPECT_THAT(warnings("x > 0 && abs(y - 0.48 * L) < 0.01 * L || x > 0.5 * L"),
              testing::ElementsAre(testing::AllOf(HasSubstr("wall"), HasSubstr("y = 0.0005"))));
  EXPECT_THAT(warnings("x > 0 && abs(y - 0.48 * L) > 0.01 * L"),
              testing::ElementsAre(testing::AllOf(HasSubstr("gap"), HasSubstr("y = 0.0005"))));
}

TEST(CutWallsVerification, AWallThinnerThanACellPartsItsTwoSides) {
  Random random;
  for (int trial = 0; trial < 12; ++trial) {
    const bool in_3d = trial % 4 == 3;
    const std::string side =
        fmt::format("x - {} - {} * y{}", random.between(-2e-4, 2e-4),
                    random.between(-1.0, 1.0) * 0.6, in_3d ? " - 0.2 * z" : "");
    Overrides changes = {fmt::format("solids={{plate: {{where: 'abs({}) < {}'}}}}", side,
                                     random.log_between(1e-6, 7e-5)),
                         fmt::format("initial={{p: '{} < 0 ? 60e5 : 50e5', T: 250}}", side),
                         "time.steps=40"};
    if (in_3d)
      changes.insert(changes.end(),
                     {"mesh.z={from: 0, to: L / 2, cells: 5}", "boundaries.z=slip_wall"});
    Simulation simulation(test_case("box", changes));
    // Any leak would flow.
    EXPECT_LT(range_of(simulation.run()["u"]), 1e-8) << changes[0];
  }
}

TEST(CutWallsVerification, AThinWallIsFoundOnAnyMeshAndRefusedWithSteppedWalls) {
  const Overrides large = {"mesh={x: &a {from: 0, to: L, cells: 400}, y: *a, z: *a}",
                           "boundaries.z=slip_wall",
                           "solids={plate: {where: 'abs(x - 0.4 * L - 0.3 * y) < L / 4000 && y < L "
                           "/ 10 && z < L / 10'}}"};
  // It spans 40 by 40 cells, and slopes through 12 more.
  EXPECT_GE(test_case("box", large).required_flow().problem.solids[0].thickened.size(), 1600);
  EXPECT_THAT(
      [] {
        test_case("box",
                  {"mesh.walls=stepped", "solids={a: {where: 'abs(x - 0.3 * y) < L / 100'}}"});
      },
      is_refused_with("so it would leak"));
}

TEST(CutWallsVerification, ANeedleIsNoWall) {
  EXPECT_THAT(
      Simulation(
          test_case("box",
                    {"mesh.z={from: -L / 2, to: L / 2, cells: 11}", "boundaries.z=slip_wall",
                     "solids={a: {where: 'sqrt((y - 0.52 * L)^2 + z^2) < (x + 0.7 * L) / 6'}}"}))
          .mesh_warnings(),
      testing::IsEmpty());
}

TEST(CutWallsVerification, ABodyAcrossPeriodicSeamsIsWhole) {
  const auto blocked = [](const std::string& solid) {
    const HostField open =
        Simulation(test_case("box", {"boundaries={x: periodic, y: periodic}", "mesh.x.growth=1",
                                     "solids={a: " + solid + "}"}))
            .fields()["fluid_fraction"];
    return 2.0 -
           2.0 * std::accumulate(open.begin(), open.end(), 0.0) / static_cast<double>(open.size());
  };
  EXPECT_NEAR(blocked("{cylinder: {axis: z, radius: 0.3 * L, centre: [0.9 * L, 0.1 * L]}}"),
              kPi * 0.09, 0.003);
  EXPECT_NEAR(blocked("{where: 'abs(x + L) + abs(y - L / 2) < 0.3 * L'}"), 0.18, 0.003);
  // A half space has no end to come in again.
  EXPECT_NEAR(blocked("{where: x > 0.4 * L}"), 0.6, 0.003);
}

}  // namespace
}  // namespace cryoflame
