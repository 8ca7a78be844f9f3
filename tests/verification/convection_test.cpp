// Inviscid nitrogen against exact solutions.
#include <fmt/format.h>

#include "tests/support/simulation.hpp"
#include "tests/support/waves.hpp"

namespace cryoflame {
namespace {

std::string cells(int count) { return fmt::format("parameters.cells={}", count); }

TEST(ContactVerification, DoubleFluxKeepsPressureAndVelocityUniform) {
  // The liquid is at 100 K. The central scheme overshoots its density, and so undershoots its T by
  // that over its expansivity, which is lower for the true liquid than for the plain cubic.
  for (const auto& [translation, coldest] : {std::pair("false", 95.0), {"true", 94.5}}) {
    Simulation simulation(
        example_case("n2_contact", {fmt::format("fluid.volume_translation={}", translation)}));
    const FieldSet fields = simulation.run();
    EXPECT_THAT(fields["p"], testing::Each(is_close_to(5e6, 1e-9)));
    EXPECT_THAT(fields["u"], testing::Each(is_close_to(100.0, 1e-9)));
    EXPECT_LT(simulation.summary().errors.mass, 1e-12);
    EXPECT_GT(reported("least T", simulation.summary().statistics.T_min), coldest);
  }
}

TEST(ContactVerification, HydrogenAgainstOxygenKeepsItsPressureToo) {
  const FieldSet fields =
      Simulation(
          example_case(
              "lox_gh2_flame",
              {"mesh={x: {from: 0, to: 1, cells: 40}, y: {from: 0, to: 1, cells: 30}}",
               "solids=null", "ignition=null", "boundaries={x: periodic, y: periodic}",
               "flow.viscous=false", "time={steps: 600}",
               "initial={p: 1e7, u: 100, v: -70, T: 120, Z: (x - 0.5)^2 + (y - 0.5)^2 > 0.1}"}))
          .run();
  EXPECT_THAT(fields["p"], testing::Each(is_close_to(1e7, 1e-9)));
}

TEST(ContactVerification, EnergyErrorFallsWithRefinement) {
  // The values are those of a separate implementation.
  for (const auto& [count, error] : {std::pair(150, 0.014), {600, 0.0049}}) {
    Simulation simulation(example_case("n2_contact", {cells(count)}));
    simulation.run();
    EXPECT_LT(simulation.summary().errors.energy, 1.1 * error);
  }
}

TEST(SmoothWaveVerification, ConvergesAtFourthOrderAcrossPseudoBoiling) {
  std::vector<double> errors;
  for (const int count : {64, 128, 256}) {
    Simulation simulation(example_case(
        "n2_contact", {cells(count), "initial.T=null", "initial.rho=425 + 368 * sin(2 * pi * x)",
                       // At the flow's own step, the third-order error in time would be the larger.
                       with_substeps() ? "time.cfl=0.2" : "time.cfl=0.8"}));
    const FieldSet start = simulation.fields();
    errors.push_back(mean_difference(simulation.run()["rho"], start["rho"]));
  }
  fmt::print("mean density errors: {:.2g}, {:.2g}, {:.2g} kg/m^3\n", errors[0], errors[1],
             errors[2]);
  EXPECT_GT(std::log2(errors[0] / errors[1]), 3.7);
  EXPECT_GT(std::log2(errors[1] / errors[2]), 3.7);
  EXPECT_LT(errors[2], 2e-5);
}

TEST(OddEvenVerification, IsDampedAndAResolvedWaveIsNot) {
  // Cells are a metre wide, so cos(pi (x - 1/2)) changes sign from each to the next.
  const auto share_left = [](const std::string& field, double cells_to_a_wave, double speed) {
    const std::string wave =
        fmt::format("(1 + 1e-3 * cos(2 * pi * (x - 0.5) / {}))", cells_to_a_wave);
    Simulation simulation(
        stream_case("O2: 1", 100, 1e7,
                    {"mesh.x={from: 0, to: 32, cells: 32}", "boundaries.x=periodic",
                     "flow.viscous=false", fmt::format("initial={{p: 1e7, T: 100, u: {}}}", speed),
                     fmt::format("initial.{}={} * {}", field,
                                 field == "p" ? 1e7 : (field == "T" ? 100 : speed), wave),
                     "time={steps: 400, cfl: 0.4}"}));
    const double before = range_of(simulation.fields()[field]);
    return range_of(simulation.run()[field]) / before;
  };
  for (const double speed : {200.0, with_substeps() ? -100.0 : -2000.0}) {
    for (const char* field : {"p", "u", "T"})
      EXPECT_LT(share_left(field, 2, speed), 0.01) << field << speed;
    EXPECT_GT(share_left("T", 16, speed), 0.98);
  }
}

/// A rarefaction to the left and a shock to the right, from the full equation of state.
class ExactRiemannSolution {
 public:
  ExactRiemannSolution() {
    // Down the isentrope, until the shock that matches its pressure also matches its velocity.
    constexpr double kDensityStep = -0.005;
    Wave wave{waves_.at_density(800.0, 60e6), 0.0};
    while (wave.u < waves_.shock(right_, wave.state.p).u) {
      fan_.push_back(wave);
      wave = waves_.expanded(wave, kDensityStep);
    }
    shocked_ = waves_.shock(right_, wave.state.p);
  }

  double star_pressure() const { return shocked_.state.p; }
  double star_velocity() const { return shocked_.u; }
  double shock_speed() const { return ExactWaves::speed_of(shocked_, right_); }

  double density(double x_over_t) const {
    if (x_over_t > shock_speed()) return right_.rho;
    if (x_over_t > star_velocity()) return shocked_.state.rho;
    return std::partition_point(
               fan_.begin(), fan_.end() - 1,
               [&](const Wave& wave) { return wave.u - wave.state.c() < x_over_t; })
        ->state.rho;
  }

 private:
  using Wave = ExactWaves::Wave;

  ExactWaves waves_{"N2", EosKind::kPengRobinson, plain_burke()};
  ThermoState right_ = waves_.at_density(80.0, 6e6);
  std::vector<Wave> fan_;
  Wave shocked_{};
};

TEST(ShockTubeVerification, ConvergesToTheExactSolution) {
  expect_explicit_steps();
  const ExactRiemannSolution exact;
  EXPECT_THAT(exact.star_pressure(), is_close_to(9.932e6, 2e-4));
  EXPECT_THAT(exact.star_velocity(), is_close_to(116.25, 3e-4));
  EXPECT_THAT(exact.shock_speed(), is_close_to(422.8, 2e-4));
  for (const auto& [count, bound] : {std::pair(200, 0.015), {800, 0.005}, {3200, 0.002}}) {
    Simulation simulation(example_case(
        "n2_riemann",
        {cells(count), "fluid.volume_translation=false", "fluid.cold_heat_capacities=false"}));
    HostField expected;
    for (int i = 0; i < count; ++i)
      expected.push_back(exact.density((simulation.mesh().axes[0].centre(i) - 0.5) / 5e-4));
    const double error = mean_difference(simulation.run()["rho"], expected) /
                         mean_difference(expected, HostField(count));
    fmt::print("relative L1 error of density at {} cells: {:.2f}%\n", count, 100 * error);
    EXPECT_LT(error, bound);
  }
}

}  // namespace
}  // namespace cryoflame
