// Products that recombine, against Cantera's equilibria and a similarity solution with them.
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

Case burnt_gas(const Overrides& changes) {
  return parse_case(R"(fluid:
  mechanism: burke2012
  pressure: 60 bar
  fuel: {composition: {H2: 1}, temperature: 300 K}
  oxidizer: {composition: {O2: 1}, temperature: 300 K}
table: {points: {variance: 2}}
output: {species: [OH, H2O]}
)",
                    "burnt.yaml", changes);
}

TEST(HeatLossVerification, AClosedVesselBurnsToEquilibrium) {
  Simulation simulation(
      burnt_gas({"mesh={x: {from: 0, to: 1e-4, cells: 4}}", "boundaries={x: slip_wall}",
                 "initial={p: 10 bar, T: 900, Z: 0.112, C: 0.2}", "time={steps: 1500}"}));
  const FieldSet fields = simulation.run();
  EXPECT_THAT(reported("T", fields["T"][0]), is_close_to(3576.0, 0.01));
  EXPECT_THAT(reported("p", fields["p"][0]), is_close_to(32.8e5, 0.01));
}

TEST(HeatLossVerification, TheConservativeFluxKeepsEnergyToRoundOff) {
  Simulation simulation(burnt_gas(
      {"mesh={x: {from: 0, to: 1e-3, cells: 16}}", "boundaries={x: slip_wall}",
       "numerics.flux=conservative", "initial={T: 3000, Z: 0.13, C: 0.5}", "time={steps: 100}",
       // Waves as strong as those would take explicit steps.
       with_substeps() ? "initial.p=30e5 + 1e8 * x" : "initial.p=30e5 + 6e9 * x"}));
  simulation.run();
  EXPECT_LT(reported("energy error", simulation.summary().errors.energy), 1e-11);
}

TEST(HeatLossVerification, AGrowingVarianceLeavesCInsideTheTable) {
  Simulation simulation(
      burnt_gas({"mesh={x: {from: 0, to: 1e-5, cells: 16}}", "boundaries={x: periodic}",
                 "table.points.variance=6",
                 "initial={p: 60 bar, T: 3000, Z: 0.15, Zvar: \"x < 5e-6 ? 0 : 0.06\", C: burnt}",
                 "time={steps: 300}"}));
  simulation.run();
  EXPECT_LT(reported("lookups outside", simulation.summary().statistics.cells_outside_table),
            0.01 * 16 * 300);
}

TEST(HeatLossVerification, RadicalsGiveTheirHeatToAColdWall) {
  Overrides changes = {"mesh={x: [{from: 0, to: 4e-6, cells: 8}, {to: 0.1 mm, growth: 1.15}]}",
                       "boundaries={x_min: {type: no_slip_wall, T: 700}, x_max: {type: outlet, "
                       "non_reflecting: true}}",
                       "initial={p: 60 bar, T: 3575 K, Z: 1 / 7, C: 0.86}", "time={end: 5 us}"};
  Simulation simulation(burnt_gas(changes));
  const FieldSet fields = simulation.run();
  EXPECT_THAT(reported("heat flux", fields["wall_heat_flux"][0]), is_close_to(70.8e6, 0.08));
  EXPECT_LT(fields["Y_OH"][0], 1e-3);
  EXPECT_GT(fields["Y_OH"].back(), 0.06);
  EXPECT_THAT(simulation.warnings(), testing::IsEmpty());

  changes.insert(changes.end(), {"table.heat_loss=false", "time.end=1 us"});
  Simulation frozen(burnt_gas(changes));
  frozen.run();
  EXPECT_THAT(frozen.warnings(), testing::Contains(testing::HasSubstr("table.heat_loss: true")));
}

}  // namespace
}  // namespace cryoflame
