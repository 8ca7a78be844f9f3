#include "table/table.hpp"

#include "core/text/formatted.hpp"
#include "io/table_file.hpp"
#include "physics/properties/chung.hpp"
#include "table/builder/beta_pdf.hpp"
#include "table/builder/table_fitting.hpp"
#include "table/builder/z_axis.hpp"
#include "table/progress_source.hpp"
#include "table/tabulated_mixture.hpp"
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

double mean_of(const std::vector<double>& grid, const std::vector<double>& weights,
               const std::function<double(double)>& f) {
  double sum = 0.0;
  for (std::size_t i = 0; i < grid.size(); ++i) sum += weights[i] * f(grid[i]);
  return sum;
}

TEST(BetaPdf, HasTheMomentsThatItWasGiven) {
  const std::vector<double> grid = mixture_fraction_axis(300, 0.2);
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    const double mean = random.log_between(1e-4, 1.0);
    const double scaled = trial < 10 ? trial % 2 : random.log_between(1e-3, 1.0);
    const std::vector<double> weights = beta_pdf_weights(grid, mean, scaled);
    ASSERT_NEAR(mean_of(grid, weights, [](double) { return 1.0; }), 1.0, 1e-12);
    ASSERT_NEAR(mean_of(grid, weights, [](double Z) { return Z; }), mean, 1e-12);
    // A chord lies above a parabola by at most a quarter of its width squared.
    ASSERT_NEAR(mean_of(grid, weights, [&](double Z) { return square(Z - mean); }),
                scaled * mean * (1 - mean), 2e-5);
  }
}

TEST(BetaPdf, IsExactForAKinkBetweenSingularEnds) {
  // The arcsine distribution, whose mean distance from one half is 1/pi.
  const std::vector<double> grid = {0.0, 0.5, 1.0};
  EXPECT_NEAR(
      mean_of(grid, beta_pdf_weights(grid, 0.5, 0.5), [](double Z) { return std::abs(Z - 0.5); }),
      1 / kPi, 1e-14);
}

TEST(MixtureFractionAxis, IsThePapers) {
  const std::vector<double> axis = mixture_fraction_axis(100, 0.112);
  ASSERT_EQ(axis.size(), 100);
  EXPECT_EQ(axis[33], 0.112);
  EXPECT_THAT(axis[1], is_close_to(axis[33] - axis[32], 1e-12));
  EXPECT_THAT((axis[99] - axis[98]) / (axis[98] - axis[97]),
              is_close_to((axis[34] - axis[33]) / axis[1], 1e-9));
}

const FittedData& fitted_once(const TableData& data) {
  static const FittedData fitted = fit_table(data);
  return fitted;
}

class FlameTable : public testing::Test {
 protected:
  const Case input_ = example_case("lox_gh2_flame");
  const Fluid fluid_{input_.fluid.spec};
  const TableData data_ = table_of(input_);
  const Table table_{fitted_once(data_), AttractionModel::kExact};
  const TableLookup& lookup_ = table_.on_host();
  const int water_ = static_cast<int>(*fluid_.spec().mechanism.find_species("H2O"));
};

TEST_F(FlameTable, ReturnsTheFlameletsThatItWasNotBuiltFrom) {
  for (const double chi_st : {777.0, 1.23e6}) {
    const Flamelet flamelet = burning_flamelet(fluid_, chi_st);
    const auto looked_up = [&](const FlameletNode& node) {
      const FittedMixture mixture(lookup_, node.Z, node.Y[water_]);
      return mixture.at_pressure({mixture.cubic(), node.state.rho}, 10e6);
    };
    for (const FlameletNode& node : flamelet.nodes) {
      ASSERT_THAT(looked_up(node).T, is_close_to(node.state.T, 0.005)) << node.Z;
      ASSERT_THAT(looked_up(node).c(), is_close_to(node.state.c(), 0.01)) << node.Z;
    }
    // Between the table's points, energy has the error of interpolating a product, cv T.
    for (const double Z : data_.Z) {
      const FlameletNode node = flamelet.sample(fluid_, Z);
      ASSERT_NEAR(looked_up(node).h(), node.state.h(), 0.002 * node.state.cp() * node.state.T) << Z;
    }
  }
}

TEST_F(FlameTable, HoldsTheSourceOfAStrainedFlamelet) {
  const FlameletNode node = [&] {
    const Flamelet flamelet = burning_flamelet(fluid_, 5e5);
    return flamelet.nodes[flamelet.locate(*data_.Z_st).index];
  }();
  EXPECT_THAT(lookup_.node(node.Z, node.Y[water_])[tabulated::kSource],
              is_close_to(reaction_rates(fluid_, node.Y, node.state)[water_], 0.01));
}

TEST_F(FlameTable, CarriesAStreamToOtherTemperaturesAndPressures) {
  const FittedMixture oxygen(lookup_, 0.0, 0.0);
  const ThermoState state = oxygen.at_temperature_pressure(110.0, 15e6);
  const ThermoState exact = fluid_.mixture().at_temperature(fluid_.unburnt(0.0), 110.0, 15e6);
  EXPECT_THAT(state.rho, is_close_to(exact.rho, 1e-12));
  // The ideal gas's cp is a polynomial that spans the whole range of T, and is exact only at T0.
  EXPECT_THAT(state.cp(), is_close_to(exact.cp(), 1e-3));
  const Isochore isochore(oxygen.cubic(), state.rho);
  EXPECT_THAT(oxygen.find_temperature(isochore, state.e, 3000.0).root, is_close_to(110.0, 1e-11));

  const FittedMixture hydrogen(lookup_, 1.0, 0.0);
  const ThermoState warm = hydrogen.at_temperature_pressure(200.0, 10e6);
  const TransportProperties chung =
      chung_transport(fluid_.mixture(), fluid_.unburnt(1.0), 200.0, warm.rho, kOneFluid);
  EXPECT_THAT(hydrogen.diffusivities(warm).mu, is_close_to(chung.mu, 0.05));
  EXPECT_THAT(hydrogen.diffusivities(warm).rho_D, is_close_to(chung.lambda / warm.cp(), 0.05));
}

TEST(LibraryVerification, GivesFromAFileWhatTheSolverHas) {
  const ScratchFolder folder;
  for (const char* change :
       {"table.heat_loss=true", "table.heat_loss=false", "fluid.diffusivities=power-law"}) {
    const Case input = parse_case(R"(fluid:
  mechanism: burke2012
  pressure: 70 bar
  fuel: {composition: {H2: 1}, temperature: 120 K}
  oxidizer: {composition: {O2: 1}, temperature: 90 K}
table: {points: {z: 16, variance: 2, c: 5}, chi_st_min: 1e5}
mesh: {x: {from: 0, to: 1, cells: 16}}
boundaries: {x: slip_wall}
initial: {p: 30e5 + 1e7 * x, T: 100 * 35^x, Z: 0.2 * x^2, C: "x > 0.5 ? 0.5 * x^2 : 0"}
output: {extra: [cp, c, mu, lambda]}
time: {steps: 0}
)",
                                  "library.yaml", {change});
    write_table(folder / "table.h5", table_of(input));
    const Table table(read_table(folder / "table.h5"), AttractionModel::kExact);
    const FieldSet solver = Simulation(input).fields();
    for (int i = 0; i < 16; ++i) {
      SCOPED_TRACE(formatted("{}, cell {}", change, i));
      const TabulatedMixture mixture(table.on_host(), solver["Z"][i], solver["C"][i]);
      const ThermoState state = mixture.at_temperature_pressure(solver["T"][i], solver["p"][i]);
      // The solver takes the equilibrium between two of its temperatures to be linear in p.
      const double tolerance = input.fluid.fit.heat_loss && state.T > 1500.0 ? 1e-4 : 1e-9;
      EXPECT_THAT(state.rho, is_close_to(solver["rho"][i], tolerance));
      EXPECT_THAT(state.cp(), is_close_to(solver["cp"][i], tolerance));
      EXPECT_THAT(state.c(), is_close_to(solver["c"][i], tolerance));
      EXPECT_THAT(mixture.diffusivities(state).mu, is_close_to(solver["mu"][i], tolerance));
      EXPECT_THAT(mixture.diffusivities(state).rho_D * state.cp(),
                  is_close_to(solver["lambda"][i], tolerance));
    }
  }
}

TEST(LibraryVerification, CarriesATableOfTheFirstFormatByItsOwnSlopes) {
  const TableData data = read_table(CRYOFLAME_SOURCE_DIR "/tests/fixtures/version_1/table.h5");
  const Table table(data, AttractionModel::kExact);
  const MixtureModel exact = hydrogen_and_oxygen(1e7, 150.0, 100.0).mixture();
  for (const auto& [Z, T] : {std::pair(0.0, 130.0), {1.0, 130.0}, {1.0, 165.0}}) {
    const ThermoState state =
        TabulatedMixture(table.on_host(), Z, 0.0).at_temperature_pressure(T, 1e7);
    const ThermoState expected =
        exact.at_temperature(hydrogen_and_oxygen(1e7, 150.0, 100.0).unburnt(Z), T, 1e7);
    EXPECT_THAT(state.rho, is_close_to(expected.rho, 1e-9));
    EXPECT_THAT(state.cp(), is_close_to(expected.cp(), 0.005));
  }
}

TEST_F(FlameTable, LookupIsLinearWhereTheAnswerIs) {
  Random random;
  for (int trial = 0; trial < 5000; ++trial) {
    const double Z = trial < 100 ? data_.Z[trial] : random.log_between(1e-6, 1.0);
    const TableColumn<2> column = lookup_.column(Z, random.between(0, 1) * Z * (1 - Z));
    const double C = random.between(0, 1) * column.largest_C;
    const TablePlace<3> place = lookup_.place(column, C);
    double hydrogen = 0.0;
    for (int k = 0; k < lookup_.species_count; ++k) {
      const Species& species = fluid_.mixture().species()[k];
      hydrogen += lookup_.mass_fraction(k, place) * species.atoms("H") * *atomic_mass("H") /
                  species.molar_mass;
    }
    ASSERT_NEAR(hydrogen, Z, 1e-8);
    ASSERT_NEAR(lookup_.mass_fraction(water_, place), C, 1e-12);
    ASSERT_THAT(place.weight.values,
                testing::Each(testing::AllOf(testing::Ge(0.0), testing::Le(1.0))));
    ASSERT_EQ(lookup_.column(Z, 0.0).largest_C, lookup_.column(Z).largest_C);
  }
}

TEST_F(FlameTable, LookupIsClampedToItsEdges) {
  EXPECT_EQ(lookup_.node(-0.1, 0.5)[tabulated::kT0], 100.0);
  EXPECT_EQ(lookup_.node(NAN, NAN)[tabulated::kT0], 100.0);
  EXPECT_THAT(lookup_.node(1.1, -1.0)[tabulated::kT0], is_close_to(150.0, 1e-14));
  EXPECT_NEAR(lookup_.node(*data_.Z_st, 5.0)[tabulated::kT0], data_.s_curve_T_max.front(), 5.0);
}

TEST_F(FlameTable, VarianceAveragesOverTheBetaDistribution) {
  // A scaled variance of 1/3 about Z = 1/2 is the uniform distribution.
  double mean = 0.0;
  for (int n = 0; n < 2000; ++n) mean += lookup_.column((n + 0.5) / 2000).largest_C / 2000;
  EXPECT_THAT(lookup_.column(0.5, 0.25 / 3).largest_C, is_close_to(mean, 2e-3));
  EXPECT_EQ(lookup_.column(0.5, 0.25).largest_C, 0.0);
}

TEST_F(FlameTable, TwoNewtonStepsAreAccurateWheneverTheySaySo) {
  Random random;
  int converged = 0;
  for (int trial = 0; trial < 4000; ++trial) {
    const double Z = random.log_between(1e-4, 1.0);
    const double C = trial % 2 * random.between(0, 1) * lookup_.column(Z).largest_C;
    const TableNode node = lookup_.node(Z, C);
    const FittedMixture mixture(lookup_, node);
    const ThermoState exact = mixture.at_temperature_pressure(
        node[tabulated::kT0] * random.between(1.0, 1.6), random.between(6e6, 20e6));
    const double guess = exact.T * std::pow(1.0 + random.log_between(1e-14, 0.5), trial % 3 - 1);
    const RefinedState found = mixture.at_energy({mixture.cubic(), exact.rho}, exact.e, guess);
    if (!found.converged) continue;
    ++converged;
    ASSERT_THAT(found.thermo.T, is_close_to(exact.T, 1e-11)) << Z << " " << guess;
    ASSERT_NEAR(found.thermo.p, exact.p, 1e-11 * exact.rho * exact.c2) << Z << " " << guess;
    ASSERT_THAT(found.thermo.c2, is_close_to(exact.c2, 1e-5)) << Z << " " << guess;
  }
  EXPECT_THAT(converged, testing::AllOf(testing::Gt(3400), testing::Lt(4000)));
}

TEST_F(FlameTable, FloorOfTheLargestCIsCloseUnderIt) {
  for (int n = 0; n <= 1000; ++n) {
    const double gap = lookup_.column(1e-3 * n).largest_C - table_.progress_floor().at(1e-3 * n);
    ASSERT_THAT(gap, testing::AllOf(testing::Gt(-1e-14), testing::Lt(0.02))) << 1e-3 * n;
  }
}

TEST(ProgressFloor, LiesUnderAnyCurve) {
  Random random;
  for (int points = 2; points < 40; ++points) {
    std::vector<double> Z;
    std::vector<double> curve;
    for (int n = 0; n < points; ++n) {
      Z.push_back(square(unit_axis_point(n, points)));
      curve.push_back(random.between(0, 1));
    }
    const ProgressFloor floor = ProgressFloor::under(Z, curve.data());
    for (int n = 0; n + 1 < points; ++n) {
      const double share = random.between(0, 1);
      ASSERT_LT(floor.at(between(Z[n], Z[n + 1], share)),
                between(curve[n], curve[n + 1], share) + 1e-12);
    }
  }
}

TEST(ProgressSource, ItsExponentialIsTheLibrarys) {
  Random random;
  EXPECT_THAT(expm1_ratio(0.0), is_close_to(1.0, 1e-15));
  for (int trial = 0; trial < 2000; ++trial) {
    const double x =
        trial % 2 == 0 ? random.log_between(1e-20, 40) : -random.log_between(1e-20, 1e9);
    ASSERT_THAT(expm1_ratio(x), is_close_to(std::expm1(x) / x, 1e-12)) << x;
  }
}

TEST_F(FlameTable, SourceIsZeroAtBothEndsOfC) {
  for (const double Z : data_.Z) {
    ASSERT_EQ(lookup_.source(lookup_.column(Z), 0), 0.0);
    ASSERT_EQ(lookup_.source(lookup_.column(Z), lookup_.C_points - 1), 0.0);
  }
}

TEST_F(FlameTable, SubCyclingMatchesAFineIntegration) {
  Random random;
  for (int trial = 0; trial < 60; ++trial) {
    const TableColumn<1> column = lookup_.column(random.between(0.01, 0.5));
    const double start = random.between(0, 1) * column.largest_C;
    const double dt = random.log_between(1e-11, 1e-7);
    const auto rate = [&](double C) {
      return lookup_.node(lookup_.place(column, C))[tabulated::kSource];
    };
    double C = start;
    for (int n = 0; n < 4000; ++n) C += dt / 4000 * rate(C + dt / 8000 * rate(C));
    ASSERT_NEAR(progress_after(dt, lookup_, column, start), C, 1e-6);
    ASSERT_LE(progress_after(1.0, lookup_, column, start), column.largest_C * (1 + 1e-15));
  }
}

}  // namespace
}  // namespace cryoflame
