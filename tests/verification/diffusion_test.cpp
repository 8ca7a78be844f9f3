// Small waves that decay at known rates, and the order of the split step.
#include "tests/support/nitrogen.hpp"

namespace cryoflame {
namespace {

constexpr double kWaveLength = 1e-6;

TEST(DiffusionVerification, AnObliqueShearWaveDecaysAtTheViscosity) {
  // Across the mesh's axes, so that the tangential derivatives take part.
  const double k = 2 * kPi / kWaveLength;
  const auto rate_error = [&](int cells) {
    Simulation simulation(
        nitrogen_case({{"k", k}, {"n", cells}, {"end", 0.1 / (k * k * Nitrogen().viscosity)}},
                      {"mesh={x: &a {from: 0, to: 2 * pi / k, cells: n}, y: *a}",
                       "boundaries={x: periodic, y: periodic}", "initial.u=0.01 * sin(k * (x + y))",
                       "initial.v=-0.01 * sin(k * (x + y))", "time.end=end"}));
    const double before = range_of(simulation.fields()["u"]);
    return std::abs(std::log(before / range_of(simulation.run()["u"])) / 0.2 - 1.0);
  };
  const double fine = rate_error(32);
  EXPECT_LT(fine, 0.002);
  EXPECT_GT(std::log2(rate_error(16) / fine), 1.9);
}

TEST(DiffusionVerification, OneStageAddsLittleToTheErrorOfTheMesh) {
  // Of a shear wave's decay by about e^-0.2. The wider its cells, the slower diffusion is.
  const auto error = [](double width, const std::string& method) {
    const double k = 2 * kPi / (12 * width);
    const double end = 0.2 / (k * k * Nitrogen().viscosity);
    Simulation simulation(nitrogen_case(
        {{"k", k}, {"end", end}},
        {"mesh={x: {from: 0, to: 2 * pi / k, cells: 12}, y: {from: 0, to: 1, cells: 1}}",
         "boundaries={x: periodic, y: periodic}", "initial.v=0.01 * sin(k * x)", "time.end=end",
         "numerics.sound=explicit", "numerics.diffusion=" + method}));
    const double before = range_of(simulation.fields()["v"]);
    return std::log(before / range_of(simulation.run()["v"])) / 0.2 - 1.0;
  };
  int with_one_stage = 0;
  for (int n = 0; n < 14; ++n) {
    const double width = 1e-8 * std::pow(1.5, n);
    const double added = std::abs(error(width, "auto") / error(width, "heun") - 1.0);
    EXPECT_LT(reported("added", added), 0.05) << width;
    with_one_stage += added > 1e-6 ? 1 : 0;
  }
  if (with_substeps()) return;  // whose steps are too long for it
  EXPECT_THAT(with_one_stage, testing::AllOf(testing::Gt(2), testing::Lt(12)));
}

/// Half a wave between two walls, on cells that widen threefold. Checks that the error in what
/// `measure` gives, against `shape` decayed by e^-0.5, falls at second order.
void expect_second_order(const std::string& walls, const std::string& initial, double diffusivity,
                         const std::function<double(double)>& shape,
                         const std::function<HostField(const FieldSet&)>& measure) {
  const double k = kPi / kWaveLength;
  const auto error = [&](int cells) {
    Simulation simulation(
        nitrogen_case({{"k", k}, {"n", cells}, {"end", 0.5 / (k * k * diffusivity)}},
                      {"mesh={x: {from: 0, to: 1, cells: 1}, y: {from: 0, to: pi / k, cells: n, "
                       "growth: 3^(1 / n)}}",
                       "boundaries={x: periodic, y: " + walls + "}", initial, "time.end=end"}));
    return mean_difference(measure(simulation.run()),
                           field_of(simulation.mesh(), [&](const Point& at) {
                             return std::exp(-0.5) * shape(k * at[1]);
                           }));
  };
  const double fine = error(24);
  EXPECT_LT(fine, 1e-3);
  EXPECT_NEAR(reported("order", std::log2(error(12) / fine)), 2.0, 0.1);
}

HostField scaled(HostField field, double offset, double amplitude) {
  for (double& value : field) value = (value - offset) / amplitude;
  return field;
}

TEST(StretchedMeshVerification, ViscosityIsSecondOrder) {
  expect_second_order(
      "no_slip_wall", "initial.u=0.01 * sin(k * y)", Nitrogen().viscosity,
      [](double x) { return std::sin(x); },
      [](const FieldSet& fields) { return scaled(fields["u"], 0.0, 0.01); });
}

TEST(StretchedMeshVerification, ScalarDiffusionIsSecondOrder) {
  expect_second_order(
      "slip_wall", "initial.Z=0.5 + 0.1 * cos(k * y)", Nitrogen().diffusivity,
      [](double x) { return std::cos(x); },
      [](const FieldSet& fields) { return scaled(fields["Z"], 0.5, 0.1); });
}

TEST(StretchedMeshVerification, HeatConductionIsSecondOrder) {
  const ThermoState gas = Nitrogen().state;
  // The start sets off faint sound. Its share of the temperature is taken out.
  const auto entropy_wave = [&](const FieldSet& fields) {
    HostField T = fields["T"];
    for (std::size_t n = 0; n < T.size(); ++n)
      T[n] -= gas.gruneisen * gas.T * (fields["p"][n] - gas.p) / (gas.rho * gas.c2);
    return scaled(T, 200.0, 1e-3);
  };
  expect_second_order(
      "slip_wall", "initial.T=200 + 1e-3 * cos(k * y)", Nitrogen().diffusivity,
      [](double x) { return std::cos(x); }, entropy_wave);
}

/// The least order among the named fields, from runs of one, two and four times `fewest` steps.
double order_in_time(const Case& input, double end, int fewest,
                     const std::vector<std::string>& names) {
  std::vector<FieldSet> runs;
  for (const int steps : {fewest, 2 * fewest, 4 * fewest}) {
    Simulation simulation(input);
    for (int step = 1; step <= steps; ++step) simulation.step(end * step / steps);
    EXPECT_EQ(simulation.summary().clock.time, end);
    runs.push_back(simulation.fields());
  }
  double least = HUGE_VAL;
  for (const std::string& name : names) {
    least = std::min(least, reported("order of " + name,
                                     std::log2(mean_difference(runs[0][name], runs[1][name]) /
                                               mean_difference(runs[1][name], runs[2][name]))));
  }
  return least;
}

TEST(SplittingVerification, IsSecondOrderInTime) {
  // A smooth wave, so thin that diffusion, reaction and convection all matter.
  const auto wave = [](const std::string& u, const std::string& C) {
    return example_case(
        "lox_gh2_flame",
        {"mesh={x: {from: 0, to: 2 um, cells: 32}}", "solids=null", "ignition=null",
         "boundaries={x: periodic}", "parameters.k=pi / 1e-6", "numerics.flux=conservative",
         "initial={p: 1e7, T: 2300 + 100 * sin(k * x), Z: 0.15 + 0.01 * cos(k * x)}",
         "initial.u=" + u, "initial.C=" + C});
  };
  const double order = with_substeps() ? 0.95 : 1.85;  // diffusion at constant p is first order
  const std::string burnt = "0.5 + 0.02 * sin(k * x)";
  EXPECT_GT(order_in_time(wave("0", burnt), 1e-10, 32, {"T", "u", "Z", "C"}), order);
  EXPECT_GT(order_in_time(wave("200", "0"), 1e-10, 32, {"T", "u", "Z"}), order);
  // Products that are carried across the table's nodes add a first-order 1e-5 K to T.
  EXPECT_GT(order_in_time(wave("200", burnt), 1e-10, 32, {"Z", "C"}), order);
}

TEST(SplittingVerification, IsSecondOrderWithTheDoubleFluxWhereGammaIsConstant) {
  expect_explicit_steps();
  const Case input = nitrogen_case(
      {{"k", 2 * kPi / 1e-7}},
      {"fluid.eos=ideal-gas", "fluid.fuel.composition={AR: 1}",
       "fluid.oxidizer.composition={AR: 1}", "mesh.x={from: 0, to: 2 * pi / k, cells: 32}",
       "boundaries.x=periodic", "time.steps=1", "numerics.flux=double",
       ("initial={p: 5e6, u: 50 + 5 * cos(k * x), T: 200 + 10 * sin(k * x), Z: 0.5 + "
        "0.2 * sin(k * x)}")});
  EXPECT_GT(order_in_time(input, 8e-11, 256, {"T", "u", "Z", "p"}), 1.85);
}

}  // namespace
}  // namespace cryoflame
