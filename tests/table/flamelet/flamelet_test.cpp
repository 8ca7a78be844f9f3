#include "table/flamelet/flamelet_newton.hpp"
#include "table/flamelet/s_curve.hpp"
#include "table/flamelet/stoichiometry.hpp"
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

/// From a separate implementation with the same constants.
struct Expected {
  double p, T_fuel, T_oxidizer;
  double T_max, Y_H2O_max, Y_OH_max, cp_peak, Z_of_cp_peak, extinction;
};

class CounterflowVerification : public testing::TestWithParam<Expected> {
 protected:
  static Fluid fluid() {
    return hydrogen_and_oxygen(GetParam().p, GetParam().T_fuel, GetParam().T_oxidizer);
  }
};

TEST_P(CounterflowVerification, FlameletHasTheExpectedPeaks) {
  const Fluid streams = fluid();
  const Flamelet flamelet = burning_flamelet(streams, 1000.0);
  const auto peak = [&](const char* name) {
    double largest = 0.0;
    for (const FlameletNode& node : flamelet.nodes)
      largest = std::max(largest, node.Y[*streams.spec().mechanism.find_species(name)]);
    return largest;
  };
  EXPECT_NEAR(flamelet.T_max(), GetParam().T_max, 5.0);
  EXPECT_NEAR(peak("H2O"), GetParam().Y_H2O_max, 2e-3);
  EXPECT_NEAR(peak("OH"), GetParam().Y_OH_max, 1e-3);

  const FlameletNode* boiling = &flamelet.nodes.front();
  for (const FlameletNode& node : flamelet.nodes) {
    if (node.Z < 0.01 && node.state.cp() > boiling->state.cp()) boiling = &node;
  }
  EXPECT_THAT(boiling->state.cp(), is_close_to(GetParam().cp_peak, 0.05));
  EXPECT_THAT(boiling->Z, is_close_to(GetParam().Z_of_cp_peak, 0.06));
}

TEST_P(CounterflowVerification, SCurvePassesExtinction) {
  const std::vector<Flamelet> curve = s_curve(fluid(), 1.0, [](double) {});
  const auto turn = std::max_element(
      curve.begin(), curve.end(), [](const auto& a, const auto& b) { return a.chi_st < b.chi_st; });
  EXPECT_THAT(turn->chi_st, is_close_to(GetParam().extinction, 0.03));
  EXPECT_LT(curve.back().chi_st, 1.0);
  EXPECT_LT(curve.back().T_max(), 1300.0);
}

INSTANTIATE_TEST_SUITE_P(
    Burke, CounterflowVerification,
    testing::Values(Expected{7e6, 295, 120, 3648, 0.895, 0.119, 7150, 1.0e-3, 1.93e6},
                    Expected{10e6, 150, 100, 3673, 0.904, 0.112, 3620, 1.3e-3, 2.27e6}));

TEST(Flamelet, NearsCanterasEquilibriumAtLowDissipation) {
  FluidSpec spec = hydrogen_and_oxygen(6e6, 300, 300).spec();
  spec.eos = EosKind::kIdealGas;
  const Fluid fluid(spec);
  const Flamelet flamelet = burning_flamelet(fluid, 0.1);
  for (const ReferenceRow& row : reference_rows("equilibrium_at_300_K_and_60_bar")) {
    const FlameletNode node = flamelet.sample(fluid, row["Z"]);
    EXPECT_NEAR(node.state.T, row["T"], 2.0);
    EXPECT_NEAR(node.Y[*spec.mechanism.find_species("H2O")], row["Y_H2O"], 1e-3);
  }
}

TEST(Flamelet, HasThePeakTemperatureOfCanterasCounterflowFlame) {
  for (const ReferenceRow& row : reference_rows("counterflow")) {
    const FluidSpec all{burke(),
                        EosKind::kIdealGas,
                        row["p"],
                        {composition({{"O2", row["Y_O2"]}, {"N2", 1.0 - row["Y_O2"]}}), 300.0},
                        {composition({{"H2", 1}}), 300.0}};
    const double peak =
        burning_flamelet(Fluid(restricted(all, possible_species(all))), row["chi_st"]).T_max();
    EXPECT_LT(reported("error", std::abs(peak / row["T_max"] - 1.0)), 0.01);
  }
}

TEST(SCurveVerification, PassesExtinctionFromOneToThreeHundredBar) {
  double before = 0.0;
  for (const double bar : {1.0, 20.0, 300.0}) {
    const std::vector<Flamelet> curve = s_curve(
        hydrogen_and_oxygen(1e5 * bar, 300.0, bar > 51.0 ? 90.0 : 300.0), 1.0, [](double) {});
    const auto turn =
        std::max_element(curve.begin(), curve.end(),
                         [](const auto& a, const auto& b) { return a.chi_st < b.chi_st; });
    EXPECT_GT(turn->chi_st, before);
    EXPECT_LT(curve.back().chi_st, 0.01 * turn->chi_st);
    before = turn->chi_st;
  }
}

TEST(Flamelet, KeepsItsElementsLinearInZ) {
  const Fluid fluid = hydrogen_and_oxygen(10e6, 150, 100);
  for (const FlameletNode& node : burning_flamelet(fluid, 1e6).nodes) {
    double hydrogen = 0.0;
    for (std::size_t k = 0; k < node.Y.size(); ++k) {
      const Species& species = fluid.mixture().species()[k];
      hydrogen += node.Y[k] * species.atoms("H") * *atomic_mass("H") / species.molar_mass;
    }
    ASSERT_NEAR(hydrogen, node.Z, 1e-9);
  }
}

TEST(Flamelet, IsRefusedPastExtinction) {
  EXPECT_THAT([] { burning_flamelet(hydrogen_and_oxygen(10e6, 150, 100), 3e6); },
              is_refused_with("extinction is at 2.2"));
}

TEST(Flamelet, DissipationHasTheCounterflowShape) {
  // Z = erfc(x)/2, and chi is proportional to the square of its slope.
  EXPECT_THAT(dissipation_shape(0.5 * std::erfc(1.5), 0.5),
              is_close_to(std::exp(-2 * 1.5 * 1.5), 1e-12));
}

TEST(Fluid, KnowsItsStoichiometryAndPseudoBoiling) {
  const Fluid fluid = hydrogen_and_oxygen(10e6, 150, 100);
  EXPECT_THAT(*stoichiometric_mixture_fraction(fluid.spec()),
              is_close_to(2 * 2.016 / (2 * 2.016 + 31.998), 1e-12));
  EXPECT_THAT(*fluid.pseudo_boiling_density(),
              testing::AllOf(testing::Gt(436.0), testing::Lt(600.0)));
  EXPECT_FALSE(hydrogen_and_oxygen(1e5, 300, 300).pseudo_boiling_density());
}

}  // namespace
}  // namespace cryoflame
