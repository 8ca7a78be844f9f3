// Small waves that decay at known rates, and the order of the split step.
#include <fmt/core.h>

#include "physics/chung.hpp"
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

constexpr double kLength = 1e-6;
constexpr double kWavenumber = 2 * kPi / kLength;

struct Nitrogen {
  MixtureModel model{burke().species, EosKind::kPengRobinson};
  Composition Y = composition({{"N2", 1}});
  ThermoState state = model.at_temperature(Y, 200.0, 5e6);
  TransportProperties transport = chung_transport(model, Y, 200.0, state.rho);
};

/// Two streams of the same nitrogen, so that Z is a passive scalar.
Simulation decaying(int count, const std::string& initial, double end) {
  const std::string axis = fmt::format("{{from: 0, to: {}, cells: {}}}", kLength, count);
  const std::string stream = "{composition: {N2: 1}, temperature: 200}";
  return Simulation(example_case(
      "n2_contact", {"fluid.stream=null", "fluid.fuel=" + stream, "fluid.oxidizer=" + stream,
                     "fluid.reacting=false", "table.points={z: 3, variance: 1}",
                     fmt::format("parameters.k={}", kWavenumber), "mesh.x=" + axis,
                     "mesh.y=" + axis, "boundaries.y=periodic", "flow.viscous=true",
                     "initial={p: 5e6, T: 200}", initial, fmt::format("time.end={}", end)}));
}

/// The error in the rate at which `field` decays, over the exact rate.
double rate_error(int count, const std::string& initial, const std::string& field,
                  double diffusivity) {
  const double rate = 2.0 * square(kWavenumber) * diffusivity;
  Simulation simulation = decaying(count, initial, 0.2 / rate);
  const double before = range_of(simulation.fields()[field]);
  return std::abs(std::log(before / range_of(simulation.run()[field])) / 0.2 - 1.0);
}

TEST(DiffusionVerification, AScalarDecaysAtTheThermalDiffusivity) {
  const Nitrogen gas;
  const double diffusivity = gas.transport.lambda / (gas.state.rho * gas.state.cp());
  const std::string wave = "initial.Z=0.5 + 0.1 * sin(k * (x + y))";
  const double coarse = rate_error(16, wave, "Z", diffusivity);
  const double fine = rate_error(32, wave, "Z", diffusivity);
  EXPECT_LT(fine, 0.004);
  EXPECT_NEAR(std::log2(coarse / fine), 2.0, 0.05);
}

TEST(DiffusionVerification, HeatDecaysAtTheThermalDiffusivity) {
  const Nitrogen gas;
  const double diffusivity = gas.transport.lambda / (gas.state.rho * gas.state.cp());
  EXPECT_LT(rate_error(32, "initial.T=200 + 0.01 * sin(k * (x + y))", "rho", diffusivity), 0.03);
}

TEST(DiffusionVerification, AnObliqueShearWaveDecaysAtTheViscosity) {
  // Across the mesh's axes, so that the tangential derivatives take part.
  const Nitrogen gas;
  const std::string wave =
      "initial={p: 5e6, T: 200, u: 0.01 * sin(k * (x + y)), v: -0.01 * sin(k * (x + y))}";
  const double coarse = rate_error(16, wave, "u", gas.transport.mu / gas.state.rho);
  const double fine = rate_error(32, wave, "u", gas.transport.mu / gas.state.rho);
  EXPECT_LT(fine, 0.002);
  EXPECT_GT(std::log2(coarse / fine), 1.9);
}

TEST(SplittingVerification, IsSecondOrderInTime) {
  // A smooth burning wave, so thin that diffusion, reaction and convection all matter.
  // The double flux would hide the order, since freezing gamma* for a step is a first-order error.
  const auto run = [](int steps) {
    Simulation simulation(example_case(
        "lox_gh2_flame",
        {"mesh={x: {from: 0, to: 2 um, cells: 32}}", "solids=null", "ignition=null",
         "boundaries={x: periodic}", "parameters.k=pi / 1e-6", "numerics.flux=conservative",
         ("initial={p: 1e7, u: 200, T: 2300 + 100 * sin(k * x), Z: 0.15 + 0.01 * cos(k * x), C: "
          "0.5 "
          "+ 0.02 * sin(k * x)}")}));
    for (int step = 1; step <= steps; ++step) simulation.step(1e-10 * step / steps);
    EXPECT_EQ(simulation.summary().clock.time, 1e-10);
    return simulation.fields();
  };
  const FieldSet coarse = run(32);
  const FieldSet fine = run(64);
  const FieldSet finest = run(128);
  for (const char* name : {"T", "u", "Z", "C"}) {
    EXPECT_GT(std::log2(mean_difference(coarse[name], fine[name]) /
                        mean_difference(fine[name], finest[name])),
              1.85)
        << name;
  }
}

}  // namespace
}  // namespace cryoflame
