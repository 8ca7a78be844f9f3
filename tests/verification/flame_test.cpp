// The paper's cases, briefly and on a coarse mesh. ci/validate runs them in full.
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

TEST(FlameVerification, StaysAttachedAndWithinPhysicalTemperatures) {
  Simulation simulation(
      example_case("lox_gh2_flame", {"parameters.cells_per_lip=5", "time.end=1.5 * flow_through"}));
  const FieldSet fields = simulation.run();
  const RunSummary summary = simulation.summary();
  EXPECT_GT(summary.statistics.T_min, 80.0);
  EXPECT_LT(summary.statistics.T_max, 3900.0);
  EXPECT_LT(summary.errors.mass, 1e-12);

  double hottest_at_lip = 0.0;
  for (std::size_t n = 1; n < fields["T"].size(); ++n) {
    if (fields["solid"][n - 1] != 0.0) hottest_at_lip = std::max(hottest_at_lip, fields["T"][n]);
  }
  EXPECT_GT(hottest_at_lip, 2500.0);
}

TEST(FlameVerification, MixingLeanWithRichProductsMakesNoEnergy) {
  // Stripes of each are smeared together by a first-order scheme, and burn.
  const auto energy_error = [](const std::string& conserve) {
    Simulation simulation(example_case(
        "lox_gh2_flame", {"mesh={x: {from: 0, to: 1 mm, cells: 16}}", "solids=null",
                          "boundaries={x: {type: periodic, sponge: 1}}",
                          "initial={p: 1e7, u: 100, T: 130, Z: 'x < 2e-4 ? 0.04 : 0.2'}",
                          "time={end: 20 us}", "numerics.conserve_in_flame=" + conserve}));
    simulation.run();
    return simulation.summary().errors.energy;
  };
  EXPECT_GT(energy_error("false"), 0.1);
  EXPECT_LT(energy_error("true"), 1e-3);
}

TEST(MixingVerification, StaysBetweenTheStreamsTemperatures) {
  Simulation simulation(
      example_case("lox_gh2_mixing", {"parameters.cells_per_lip=5", "time.end=flow_through"}));
  const FieldSet fields = simulation.run();
  EXPECT_GT(simulation.summary().statistics.T_min, 90.0);
  EXPECT_LT(simulation.summary().statistics.T_max, 155.0);
  EXPECT_EQ(range_of(fields["C"]), 0.0);
}

}  // namespace
}  // namespace cryoflame
