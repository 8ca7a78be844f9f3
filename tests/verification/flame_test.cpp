// The paper's cases, briefly and on a coarse mesh. tools/paper_benchmark runs them in full.
#include "physics/properties/chung.hpp"
#include "table/flamelet/s_curve.hpp"
#include "table/flamelet/stoichiometry.hpp"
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

TEST(FlameVerification, AResolvedFlameLiesOnTheFlameletOfItsDissipationRate) {
  // Hydrogen burns against a pool of liquid oxygen, and the products push it out.
  const Case input =
      example_case("lox_gh2_flame",
                   {"mesh={x: [{from: -2 um, to: 14 um, cells: 100}, {to: 80 um, growth: 1.05}]}",
                    "solids=null", "parameters.w=30 um",
                    "boundaries={x_min: slip_wall, x_max: {type: outlet, non_reflecting: true}}",
                    "initial={p: 1e7, Z: 'min(max(x / w, 0), 1)^2'}",
                    "initial.T=100 + 50 * min(max(x / w, 0), 1)^2", "output.extra=[cp]",
                    "boundaries.x_max.relaxation=3", "time={end: 1 us}"});
  Simulation simulation(input);
  const FieldSet fields = simulation.run();
  const Fluid fluid(input.fluid.spec);
  const HostField& Z = fields["Z"];
  const double Z_st = stoichiometric_mixture_fraction(fluid.spec()).value();
  const auto i = static_cast<int>(
      std::find_if(Z.begin(), Z.end(), [&](double value) { return value > Z_st; }) - Z.begin());
  const MeshAxis& x = simulation.mesh().axes[0];
  const double lambda =
      chung_transport(fluid.mixture(), burning_flamelet(fluid, 1.0).composition(Z[i]),
                      fields["T"][i], fields["rho"][i])
          .lambda;
  const double chi_st = 2.0 * lambda / (fields["rho"][i] * fields["cp"][i]) *
                        square((Z[i] - Z[i - 1]) / (x.centre(i) - x.centre(i - 1)));
  const Flamelet flamelet = burning_flamelet(fluid, reported("chi_st", chi_st));
  double worst = 0.0;
  for (std::size_t n = 0; n < Z.size(); ++n)
    worst = std::max(
        worst, std::abs(fields["T"][n] / flamelet.temperature(clamped(Z[n], 0.0, 1.0)) - 1.0));
  EXPECT_LT(reported("error in T", worst), 0.03);
  EXPECT_GT(fields["T"][x.cell_at(-0.3e-6)], 101.0);  // the heat has reached into the liquid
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
