// A vortex that crosses a periodic box, and the Taylor-Green vortex.
#include <numeric>

#include "tests/support/nitrogen.hpp"

namespace cryoflame {
namespace {

TEST(VortexVerification, ComesBackToWhereItStarted) {
  // At uniform density this is an exact solution for any equation of state.
  const double speed = with_substeps() ? 40.0 : 150.0;  // the second is too near sound for them
  const auto error = [speed](int cells) {
    Simulation simulation(nitrogen_case(
        {{"n", cells}, {"swirl", 20.0}, {"speed", speed}},
        {"mesh={x: &a {from: -6, to: 6, cells: n}, y: *a}", "boundaries={x: periodic, y: periodic}",
         "flow.viscous=false", "initial={rho: 100, p: 5e6 - 50 * swirl^2 * exp(1 - x^2 - y^2)}",
         "initial.u=speed - swirl * y * exp((1 - x^2 - y^2) / 2)",
         "initial.v=speed + swirl * x * exp((1 - x^2 - y^2) / 2)", "time.end=12 / speed"}));
    const HostField start = simulation.fields()["v"];
    return largest_difference(simulation.run()["v"], start) / 20.0;
  };
  const double fine = reported("error", error(80));
  EXPECT_LT(fine, 0.01);
  EXPECT_GT(reported("order", std::log2(error(40) / fine)), 2.0);
}

double mean_square(const HostField& field) {
  return std::inner_product(field.begin(), field.end(), field.begin(), 0.0) /
         static_cast<double>(field.size());
}

/// At Mach 0.1. The flow's symmetry planes are slip walls, so an eighth of the box is enough.
class TaylorGreen {
 public:
  TaylorGreen(double reynolds, int cells)
      : speed_(0.1 * gas_.state.c()),
        length_(reynolds * gas_.viscosity / speed_),
        simulation_(nitrogen_case(
            {{"U", speed_},
             {"k", 1.0 / length_},
             {"n", cells},
             {"q", gas_.state.rho * square(speed_) / 16.0}},
            {"mesh={x: &a {from: 0, to: pi / k, cells: n}, y: *a, z: *a}",
             "boundaries={x: slip_wall, y: slip_wall, z: slip_wall}",
             "initial.u=U * sin(k * x) * cos(k * y) * cos(k * z)",
             "initial.v=-U * cos(k * x) * sin(k * y) * cos(k * z)",
             "initial.p=5e6 + q * (cos(2 * k * x) + cos(2 * k * y)) * (cos(2 * k * z) + 2)",
             "output.extra=[vorticity]", "time={end: 1, cfl: 1}"})) {}

  /// The energy and the enstrophy at `time`, all in the vortex's own units.
  std::pair<double, double> at(double time) {
    simulation_.run_to(time * length_ / speed_);
    const FieldSet fields = simulation_.fields();
    return {0.5 * (mean_square(fields["u"]) + mean_square(fields["v"]) + mean_square(fields["w"])) /
                square(speed_),
            0.5 * mean_square(fields["vorticity"]) * square(length_ / speed_)};
  }

 private:
  Nitrogen gas_;
  double speed_;
  double length_;
  Simulation simulation_;
};

TEST(TaylorGreenVerification, FollowsASpectralSolution) {
  TaylorGreen vortex(100, 20);
  for (const ReferenceRow& row : reference_rows("taylor_green_at_Re_100")) {
    const auto [energy, enstrophy] = vortex.at(row["t"]);
    EXPECT_LT(reported("error in energy", std::abs(energy / row["energy"] - 1.0)), 0.01)
        << row["t"];
    // The output's vorticity is a second-order difference, which falls short of the true slopes.
    EXPECT_LT(reported("error in enstrophy", std::abs(enstrophy / row["enstrophy"] - 1.0)), 0.1)
        << row["t"];
  }
}

}  // namespace
}  // namespace cryoflame
