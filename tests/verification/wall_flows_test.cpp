// Couette and pipe flow, and sound in a cylinder.
#include <fmt/format.h>

#include "tests/support/nitrogen.hpp"

namespace cryoflame {
namespace {

constexpr double kGap = 1e-7;
constexpr double kSpeed = 10.0;

TEST(CouetteVerification, FrictionHeatsTheGasAndTheWallsTakeItAll) {
  const Nitrogen gas;

  const double rise = gas.transport.mu * square(kSpeed) / (8.0 * gas.transport.lambda);
  const auto error = [&](int cells) {
    // One wall is the edge of the mesh, and the other a solid.
    Simulation simulation(nitrogen_case(
        {{"H", kGap}, {"n", cells}, {"U", kSpeed}, {"end", 1.2 * square(kGap) / gas.viscosity}},
        {"mesh={x: {from: 0, to: 1, cells: 1}, y: {from: -H / n, to: H, cells: n + 1}}",
         "solids.floor={where: y < 0, T: 200}", "boundaries={x: periodic, y_min: slip_wall}",
         "boundaries.y_max={type: no_slip_wall, u: U, T: 200}", "time.end=end"}));
    const FieldSet fields = simulation.run();
    const auto in_fluid = [&](const auto& exact) {
      return field_of(simulation.mesh(),
                      [&](const Point& at) { return at[1] < 0 ? 0.0 : exact(at[1] / kGap); });
    };
    EXPECT_LT(largest_difference(fields["u"], in_fluid([](double y) { return kSpeed * y; })),
              1e-4 * kSpeed);
    for (const double flux : {fields["wall_heat_flux"][1], fields["wall_heat_flux"].back()}) {
      EXPECT_THAT(flux, is_close_to(0.5 * gas.transport.mu * square(kSpeed) / kGap, 1e-3));
    }
    EXPECT_LT(std::abs(simulation.summary().errors.energy_added),
              1e-4 * std::abs(simulation.summary().statistics.energy_entered));
    return largest_difference(fields["T"], in_fluid([&](double y) {
                                return 200.0 + 4.0 * rise * y * (1.0 - y);
                              })) /
           rise;
  };
  const double fine = reported("error in the rise of T", error(16));
  EXPECT_LT(fine, 0.005);
  EXPECT_NEAR(reported("order", std::log2(error(8) / fine)), 2.0, 0.1);
}

TEST(PipeVerification, APlugFlowDevelopsIntoPoiseuilles) {
  const Nitrogen gas;
  constexpr double kMean = 0.5;
  constexpr int kLong = 24;
  Simulation simulation(
      nitrogen_case({{"R", kGap},
                     {"flow", gas.state.rho * kMean * kPi * square(kGap)},
                     {"end", 3.0 * square(kGap) / gas.viscosity}},
                    {"mesh={axisymmetric: true, x: {from: 0, to: 8 * R, cells: "
                     "24}, y: {from: 0, to: R, cells: 12}}",
                     "boundaries={x_min: {type: inflow, T: 200, mass_flow: "
                     "flow}, x_max: outlet, y_max: no_slip_wall}",
                     // At a Reynolds number of 0.3, sub-steps' longest step doubles the error.
                     "time.end=end", with_substeps() ? "time.cfl=0.3" : "time.cfl=0.8"}));
  const FieldSet fields = simulation.run();
  double worst = 0.0;
  for (int j = 0; j < 12; ++j) {
    const double exact = 2.0 * kMean * (1.0 - square(simulation.mesh().axes[1].centre(j) / kGap));
    worst = std::max(worst, std::abs(fields["u"][j * kLong + 14] - exact) / (2.0 * kMean));
  }
  EXPECT_LT(reported("error in u", worst), 0.01);
  const double gradient = (fields["p"][10] - fields["p"][16]) / (2.0 * kGap);
  EXPECT_LT(reported("error in dp/dx",
                     std::abs(gradient * square(kGap) / (8.0 * gas.transport.mu * kMean) - 1.0)),
            0.015);
  EXPECT_LT(simulation.summary().errors.mass, 1e-12);
}

TEST(PlateVerification, AnyTurbulenceModelBringsAWallModelThatRecoversAsAirDoes) {
  constexpr double kStream = 650.0;  // Mach 1.9
  constexpr double kHeatCapacity = 1044.0;
  const auto plate = [&](const std::string& model, const std::string& wall) {
    return Simulation(stream_case(
        "N2: 1", 280, 3e5,
        {"fluid.eos=ideal-gas", fmt::format("parameters.U={}", kStream),
         "mesh={x: {from: 0, to: 0.8, cells: 16}, y: {from: 0, to: 0.04, cells: 12, growth: 1.25}}",
         "boundaries={x_min: {type: inflow, u: U, T: 280, p: 3e5}, x_max: outlet, y_max: outlet}",
         "boundaries.y_min=" + wall, "flow.subgrid=" + model, "initial={p: 3e5, T: 280, u: U}",
         "time.end=2 ms"}));
  };
  for (const char* model : {"{model: mixing-length, length: 0.0012 * x}", "smagorinsky"}) {
    Simulation simulation = plate(model, "no_slip_wall");
    simulation.run();
    const double rise = simulation.along_wall("y_min", "T")[13] - 280.0;
    EXPECT_NEAR(reported("recovery factor", rise * 2.0 * kHeatCapacity / square(kStream)), 0.89,
                0.02);
  }
  const auto shear = [&](const char* model, const char* wall) {
    return plate(model, wall).along_wall("y_min", "shear")[8];
  };
  EXPECT_GT(shear("vreman", "no_slip_wall"), 10.0 * shear("none", "no_slip_wall"));
  EXPECT_EQ(shear("vreman", "{type: no_slip_wall, wall_model: false}"),
            shear("none", "no_slip_wall"));
}

constexpr double kFirstZeroOfJ1 = 3.8317059702075125;

/// The first radial mode of a cylinder, p' = J0(k r), for three periods.
Simulation ringing_cylinder(int cells, const std::string& viscous) {
  const double k = kFirstZeroOfJ1 / kGap;
  std::string bessel = "1";
  for (int n = 12; n > 0; --n) bessel = fmt::format("1 - (k * y / {})^2 * ({})", 2 * n, bessel);
  const ThermoState gas = Nitrogen().state;
  return Simulation(nitrogen_case(
      {{"k", k},
       {"R", kGap},
       {"n", cells},
       {"end", 6 * kPi / (k * gas.c())},
       {"rho", gas.rho},
       {"c2", gas.c2}},
      {"mesh={axisymmetric: true, x: {from: 0, to: 1, cells: 1}, y: {from: 0, to: R, cells: n}}",
       "boundaries={x: periodic, y_min: axis, y_max: slip_wall}", "flow.viscous=" + viscous,
       "initial.T=null", "initial.p=5e6 + " + bessel, "initial.rho=rho + (" + bessel + ") / c2",
       "time={end: end, cfl: 0.4}"}));
}

TEST(CylinderVerification, SoundRingsAtTheBesselFrequency) {
  const auto error = [](int cells) {
    Simulation simulation = ringing_cylinder(cells, "false");
    HostField start = simulation.fields()["p"];
    const HostField end = simulation.run()["p"];
    if (with_substeps()) {  // they damp sound as a diffusivity of 0.14 c width would, on this mesh
      const double left = (end[0] - 5e6) / (start[0] - 5e6);
      EXPECT_THAT(-std::log(left), is_close_to(0.42 * kPi * kFirstZeroOfJ1 / cells, 0.1));
      for (double& p : start) p = 5e6 + left * (p - 5e6);
    }
    return mean_difference(end, start);
  };
  const double fine = error(48);
  EXPECT_LT(fine, 1e-3);
  if (with_substeps()) return;  // whose damping is first order
  EXPECT_GT(reported("order", std::log2(error(24) / fine)), 1.9);
}

TEST(CylinderVerification, SoundDecaysAtKirchhoffsRate) {
  expect_explicit_steps();
  const Nitrogen gas;
  Simulation simulation = ringing_cylinder(32, "true");
  const double before = range_of(simulation.fields()["p"]);
  const double decay = std::log(before / range_of(simulation.run()["p"]));
  // It is enthalpy that diffuses, so gamma - 1 becomes Gruneisen's parameter.
  const double rate = 0.5 * square(kFirstZeroOfJ1 / kGap) *
                      (4.0 / 3.0 * gas.viscosity + gas.state.gruneisen * gas.diffusivity);
  EXPECT_LT(reported("error", std::abs(decay / (rate * simulation.summary().clock.time) - 1.0)),
            0.02);
}

}  // namespace
}  // namespace cryoflame
