// Inflows and outlets: what they let out, what they survive, and what they let in.
#include <fmt/format.h>

#include <numeric>

#include "tests/support/nitrogen.hpp"

namespace cryoflame {
namespace {

/// A tube of one of the flame's streams, 1 m long.
Case tube(const std::string& state, Overrides changes) {
  changes.insert(changes.begin(),
                 {"mesh={x: {from: 0, to: 1, cells: 400}}", "solids=null", "ignition=null",
                  "flow.viscous=false", "initial={p: 1e7, u: 30, " + state + "}", "output=null",
                  "boundaries={x_min: {type: inflow, non_reflecting: true, u: 30, " + state + "}}",
                  "boundaries.x_max={type: outlet, non_reflecting: true}"});
  return example_case("lox_gh2_flame", changes);
}

/// The largest pressure left in the tube once a pulse has met its end, over the pulse's height.
double reflected_share(const std::string& state, int direction,
                       const std::string& change = "time.cfl=0.8") {
  const FieldSet rest = Simulation(tube(state, {"output.extra=[c]"})).fields();
  const double c = rest["c"][0];
  const std::string pulse = "1e3 * exp(-((x - 0.5) / 0.04)^2)";
  Simulation simulation(
      tube(state, {change, "initial.T=null", "initial.p=1e7 + " + pulse,
                   fmt::format("initial.rho={} + {} / {}", rest["rho"][0], pulse, c * c),
                   fmt::format("initial.u=30 + {} / {}", pulse, direction * rest["rho"][0] * c),
                   fmt::format("time.end={}", 0.75 / c)}));
  const HostField p = simulation.run()["p"];
  return largest_difference(p, HostField(p.size(), 1e7)) / 1e3;
}

TEST(OpenBoundaryVerification, SoundLeavesThroughEitherEndInGasAndInLiquid) {
  for (const std::string state : {"T: 150, Z: 1", "T: 100, Z: 0"}) {
    EXPECT_LT(reported(state + ", at the outlet", reflected_share(state, 1)), 0.02);
    EXPECT_LT(reported(state + ", at the inflow", reflected_share(state, -1)), 0.03);
  }
  // The damping of sub-steps spreads the pulse to 0.9 of its height on the way.
  EXPECT_GT(reflected_share("T: 100, Z: 0", 1, "boundaries.x_max=outlet"),
            with_substeps() ? 0.8 : 0.9);
}

TEST(OpenBoundaryVerification, TheFlowSettlesToTheGivenValuesEvenBackwards) {
  for (const double speed : {60.0, -60.0}) {
    const FieldSet fields =
        Simulation(
            tube("T: 150, Z: 1", {"mesh.x.cells=20", fmt::format("boundaries.x_min.u={}", speed),
                                  "boundaries.x_max.p=102 bar", "time.end=0.25"}))
            .run();
    EXPECT_THAT(fields["u"], testing::Each(is_close_to(speed, 1e-3)));
    EXPECT_THAT(fields["p"], testing::Each(is_close_to(102e5, 1e-4)));
    EXPECT_THAT(fields["T"], testing::Each(is_close_to(150.0, 0.05)));
  }
}

/// A duct of 0.3 m of one fluid at 60 bar. `tau` is the time in which sound crosses it.
class Duct {
 public:
  Duct(const std::string& species, double T)
      : species_(species),
        fluid_(MixtureModel(burke().species, EosKind::kPengRobinson)
                   .at_temperature(composition({{species, 1}}), T, kPressure)) {}

  static constexpr double kPressure = 6e6;
  static constexpr double kLength = 0.3;

  double tau() const { return kLength / fluid_.c(); }

  Case with(Overrides changes) const {
    changes.insert(
        changes.begin(),
        {fmt::format("parameters={{T: {}, p: {}, c: {}, tau: {}}}", fluid_.T, kPressure, fluid_.c(),
                     tau()),
         "mesh.x={from: 0, to: c * tau, cells: 30}", "flow.viscous=false", "initial={p: p, T: T}",
         "boundaries.x_max={type: outlet, non_reflecting: true}", "time.end=45 * tau",
         // A face adapts once in a step, and a duct at rest would take few of them.
         with_substeps() ? "time.cfl=0.1" : "time.cfl=0.8"});
    return stream_case(species_ + ": 1", fluid_.T, kPressure, changes);
  }

 private:
  std::string species_;
  ThermoState fluid_;
};

TEST(RelaxationVerification, AnInflowDeliversItsMassFlowIntoAVesselThatFills) {
  for (const Duct& duct : {Duct("H2", 250), Duct("O2", 110)}) {
    const auto delivered = [&](const std::string& more) {
      Simulation simulation(duct.with(
          {"boundaries.x_min={type: inflow, non_reflecting: true, T: T, mass_flow: 40" + more + "}",
           "boundaries.x_max=slip_wall"}));
      simulation.run_to(40 * duct.tau());
      const double before = simulation.last_step().mass;
      simulation.run_to(50 * duct.tau());
      return (simulation.last_step().mass - before) / (10 * duct.tau() * 40.0);
    };
    EXPECT_NEAR(reported("share delivered", delivered("")), 1.0, 0.015);
    // At a given rate it is a pipe of the mesh's length over that, which takes its share.
    EXPECT_NEAR(delivered(", relaxation: 0.25"), 0.2, 0.015);
  }
}

TEST(RelaxationVerification, AnOutletHoldsItsPressureWhileALiquidSpeedsUp) {
  Simulation simulation(
      Duct("O2", 110).with({"boundaries.x_min={type: inflow, T: T, u: 0.1 * t / tau}"}));
  // A rate of 0.25 would leave it off by 0.4 rho c, which is 5%.
  EXPECT_THAT(simulation.run()["p"].back(), is_close_to(Duct::kPressure, 2e-3));
}

TEST(RelaxationVerification, ASlowFlowFromAReservoirHasOnlyItsOwnInertia) {
  const Duct duct("N2", 280);
  Simulation simulation(duct.with(
      {"boundaries.x_min={type: inflow, T: T, total_pressure: p + 2e3}", "time.end=150 * tau"}));
  const FieldSet fields = simulation.run();
  const double last = std::sqrt(2.0 * 2e3 / fields["rho"][0]);
  const double exact = last * std::tanh(0.5 * last * 150 * duct.tau() / Duct::kLength);
  EXPECT_NEAR(reported("over the exact speed", fields["u"][15] / exact), 1.0, 0.06);
}

TEST(RelaxationVerification, LoudSlowSoundIsNotTakenForADrift) {
  const Duct duct("N2", 280);
  for (const double wavelength : {4.0, 16.0}) {  // in the duct's lengths
    Simulation simulation(duct.with({fmt::format(
        "boundaries.x_min={{type: inflow, T: T, u: 9 + 6 * sin(2 * pi * t / ({} * tau))}}",
        wavelength)}));
    const double impedance = simulation.fields()["rho"][0] * Duct::kLength / duct.tau();
    HostField leaving;
    HostField entering;
    for (int n = 0; n < 32; ++n) {
      simulation.run_to((40.0 + wavelength * n / 32) * duct.tau());
      const FieldSet fields = simulation.fields();
      leaving.push_back(fields["p"].back() + impedance * fields["u"].back());
      entering.push_back(fields["p"].back() - impedance * fields["u"].back());
    }
    // That of the least rate (Selle, Nicoud and Poinsot, 2004).
    EXPECT_NEAR(reported("reflected", range_of(entering) / range_of(leaving)),
                1.0 / std::hypot(1.0, 16.0 * kPi / wavelength), 0.035);
  }
}

TEST(RelaxationVerification, BothEndsSettleAfterAStepSoonerThanAtTheLeastRate) {
  const auto error = [](const std::string& more) {
    Simulation simulation(Duct("H2", 250).with(
        {"boundaries.x_min={type: inflow, non_reflecting: true, T: T, u: 0.1 * c" + more + "}",
         "boundaries.x_max={type: outlet, non_reflecting: true" + more + "}"}));
    const FieldSet fields = simulation.run();
    return std::abs(fields["u"][15] * Duct("H2", 250).tau() / (0.1 * Duct::kLength) - 1.0);
  };
  EXPECT_LT(reported("error in u", error("")), 0.5 * error(", relaxation: 0.25"));
}

TEST(RelaxationVerification, AVesselsSlowRingingLeavesThroughItsNeck) {
  const Duct duct("N2", 280);
  Simulation simulation(
      duct.with({"mesh={x: {from: 0, to: c * tau, cells: 8}, y: {from: 0, to: c * tau, cells: 10}}",
                 "boundaries={x_min: slip_wall, y: slip_wall, x_max: {type: slip_wall}}",
                 ("boundaries.x_max.patches.neck={type: outlet, non_reflecting: true, where: y < "
                  "0.1 * c * tau}"),
                 "initial.p=1.02 * p", "time.end=120 * tau"}));
  // It decays at c A/(2 V), so by e^6.
  EXPECT_THAT(simulation.run()["p"], testing::Each(is_close_to(Duct::kPressure, 0.02 * 0.01)));
}

TEST(OpenBoundaryVerification, AShockLeavesAndTheExitTurnsSupersonic) {
  expect_explicit_steps();
  Simulation simulation(example_case(
      "n2_riemann",
      {"parameters.cells=200", "initial={p: 'x < 0.7 ? 600e5 : 10e5', T: 'x < 0.7 ? 900 : 300'}",
       "boundaries={x_min: slip_wall, x_max: {type: outlet, non_reflecting: true, p: 10 bar}}",
       "output.extra=[c]", "time.end=0.8 ms"}));
  const FieldSet fields = simulation.run();
  EXPECT_GT(fields["u"].back(), fields["c"].back());
  // The same tube, twice as long, has no end to disturb it.
  HostField endless =
      Simulation(example_case("n2_riemann",
                              {"mesh.x={from: 0, to: 2, cells: 400}",
                               "initial={p: 'x < 0.7 ? 600e5 : 10e5', T: 'x < 0.7 ? 900 : 300'}",
                               "time.end=0.8 ms"}))
          .run()["p"];
  endless.resize(200);
  EXPECT_LT(largest_difference(fields["p"], endless), 0.005 * range_of(endless));
}

TEST(OpenBoundaryVerification, AFlameAndItsVorticesLeaveWithNoSponge) {
  Simulation simulation(example_case(
      "lox_gh2_flame",
      {"parameters.cells_per_lip=5", "mesh.x={from: -h, to: 5 * h, cells: 30}",
       "boundaries.x_min.non_reflecting=true",
       "boundaries.x_max={type: outlet, non_reflecting: true}", "time.end=1.5 * flow_through"}));
  const FieldSet fields = simulation.run();
  const RunStatistics statistics = simulation.summary().statistics;
  double hottest_at_exit = 0.0;
  for (std::size_t n = 29; n < fields["T"].size(); n += 30)
    hottest_at_exit = std::max(hottest_at_exit, fields["T"][n]);
  EXPECT_GT(hottest_at_exit, 2500.0);
  EXPECT_GT(reported("lowest p", statistics.p_min), 90e5);
  EXPECT_LT(reported("highest p", statistics.p_max), 110e5);
  EXPECT_GT(statistics.T_min, 80.0);
  EXPECT_LT(statistics.T_max, 3900.0);
}

TEST(InflowVerification, DeliversAMassFlowThatChangesWithTime) {
  // Slowly, so that the gas in the tube keeps up.
  Simulation simulation(tube(
      "T: 150, Z: 1", {"mesh.x={from: 0, to: 1 cm, cells: 16}", "boundaries.x_max.relaxation=1",
                       "boundaries.x_min={type: inflow, T: 150, Z: 1, mass_flow: 500 + 2e4 * t}",
                       "time.end=5 ms"}));
  const FieldSet fields = simulation.run();
  EXPECT_THAT(fields["rho"][8] * fields["u"][8], is_close_to(600.0, 1e-3));
}

TEST(InflowVerification, TurbulenceHasTheIntensityAskedFor) {
  for (const int dimension : {2, 3}) {
    Overrides changes = {"mesh={x: {from: 0, to: 16, cells: 16}, y: {from: 0, to: 12, cells: 12}}",
                         "flow.viscous=false", "initial.u=100",
                         "boundaries={x_max: {type: outlet, non_reflecting: true}, y: periodic}",
                         ("boundaries.x_min={type: inflow, non_reflecting: true, T: 200, u: 100, "
                          "turbulence: {intensity: 0.05, length: 4, seed: 7}}"),
                         "statistics={start: 0.1, steps: 2, fields: [u, v, w]}",
                         // A plane has few eddies, so it is watched for longer.
                         dimension == 2 ? "time={end: 12, cfl: 1}" : "time={end: 1.6, cfl: 1}"};
    if (dimension == 3)
      changes.insert(changes.end(),
                     {"mesh.z={from: 0, to: 12, cells: 12}", "boundaries.z=periodic"});
    Simulation simulation(nitrogen_case({}, changes));
    simulation.run();
    const FieldSet averages = simulation.averages();
    for (int d = 0; d < dimension; ++d) {
      const HostField& rms = averages[kVelocityNames[d] + std::string("_rms")];
      double sum = 0.0;
      for (std::size_t n = 0; n < rms.size(); n += 16) sum += square(rms[n]);  // the first layer
      EXPECT_THAT(
          reported("intensity", std::sqrt(16.0 * sum / static_cast<double>(rms.size())) / 100.0),
          is_close_to(0.05, 0.1));
    }
  }
}

TEST(InflowVerification, TurbulenceFollowsAProfileOfIntensityAndKeepsTheMassFlow) {
  Simulation simulation(nitrogen_case(
      {}, {"mesh={x: {from: 0, to: 16, cells: 16}, y: {from: 0, to: 12, cells: 12}}",
           "mesh.z={from: 0, to: 1, cells: 1}", "flow.viscous=false", "initial.u=100",
           "boundaries={x_max: {type: outlet, non_reflecting: true}, y: periodic, z: periodic}",
           ("boundaries.x_min={type: inflow, T: 200, mass_flow: 1.2e5, turbulence: "
            "{intensity: 0.03 + 0.02 * cos(pi * (y - 0.5) / 6), length: 4}}"),
           "statistics={start: 0.1, steps: 2, fields: [w]}", "time={end: 6, cfl: 1}"}));
  simulation.run();
  EXPECT_THAT(simulation.load_on("x_min").mass_flow, is_close_to(1.2e5, 1e-10));
  // No pressure acts along z, so w keeps what it enters with.
  const HostField rms = simulation.averages()["w_rms"];
  EXPECT_THAT(reported("ratio", rms[0] / rms[96]), is_close_to(0.05 / 0.01, 0.2));
}

TEST(InflowVerification, BurntGasHasTheTablesLargestCAndByDefaultItsTemperature) {
  const auto inlet = [](const std::string& more, const Overrides& changes = {}) {
    Overrides all = {"mesh={x: {from: 0, to: 1e-3, cells: 8}}",
                     "solids=null",
                     "ignition=null",
                     "initial={p: 1e7, T: 3000, u: 100, Z: 0.1, C: burnt}",
                     "output=null",
                     "boundaries={x_max: {type: outlet, non_reflecting: true}}",
                     "time={end: 1e-4}",
                     "boundaries.x_min={type: inflow, u: 100, Z: 0.1, C: burnt" + more + "}"};
    all.insert(all.end(), changes.begin(), changes.end());
    return Simulation(example_case("lox_gh2_flame", all));
  };
  const TableData table = table_of(example_case("lox_gh2_flame"));
  const std::size_t above = std::upper_bound(table.Z.begin(), table.Z.end(), 0.1) - table.Z.begin();
  const FieldSet hot = inlet("").run();
  EXPECT_THAT(hot["C"][1], testing::AllOf(testing::Ge(table.largest_C[above - 1]),
                                          testing::Le(table.largest_C[above])));
  EXPECT_NEAR(reported("T", hot["T"][1]), 3660.0, 25.0);  // a little lean of the flame's peak
  EXPECT_NEAR(inlet(", T: 2500").run()["T"][1], 2500.0, 1.0);
  // A parameter of that name keeps its meaning.
  EXPECT_NEAR(inlet(", T: 2500", {"parameters.burnt=0.25"}).fields()["C"][1], 0.25, 1e-12);
}

}  // namespace
}  // namespace cryoflame
