#include "physics/turbulence/subgrid.hpp"
#include "physics/turbulence/synthetic_turbulence.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

TEST(Subgrid, VremanIsItsDefinitionForAnyGradient) {
  Random random;
  for (int trial = 0; trial < 200; ++trial) {
    VelocityGradient alpha{};
    Array<double, 3> width2{};
    double norm = 0.0;
    for (int m = 0; m < 3; ++m) {
      width2[m] = random.log_between(0.1, 10.0);
      for (int j = 0; j < 3; ++j) norm += square(alpha[m][j] = random.between(-1.0, 1.0));
    }
    const auto beta = [&](int i, int j) {
      double sum = 0.0;
      for (int m = 0; m < 3; ++m) sum += width2[m] * alpha[m][i] * alpha[m][j];
      return sum;
    };
    double B = 0.0;
    for (const auto& [i, j] : {std::pair(0, 1), {0, 2}, {1, 2}})
      B += beta(i, i) * beta(j, j) - square(beta(i, j));
    ASSERT_THAT(vreman_viscosity(alpha, width2), is_close_to(std::sqrt(B / norm), 1e-10));
  }
}

TEST(Subgrid, OnlySmagorinskyActsInAPlaneShearAndOnlyVremanInARotation) {
  const Array<double, 3> ones{{1.0, 1.0, 1.0}};
  VelocityGradient g{};
  EXPECT_EQ(vreman_viscosity(g, ones), 0.0);
  g[1][0] = 3.0;
  EXPECT_EQ(vreman_viscosity(g, ones), 0.0);
  EXPECT_EQ(smagorinsky_viscosity(g, 2.0), 6.0);
  g[0][1] = -3.0;
  EXPECT_EQ(smagorinsky_viscosity(g, 2.0), 0.0);
  EXPECT_THAT(vreman_viscosity(g, ones), is_close_to(3.0 / std::sqrt(2.0), 1e-15));
}

TEST(SyntheticTurbulence, HasUnitVarianceNoDivergenceAndTheLengthAskedFor) {
  for (const int dimension : {2, 3}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const std::vector<FourierMode> modes = fourier_modes({0.1, 2.0, seed}, dimension, {});
      double variance = 0.0;
      double correlation = 0.0;  // of u, one length apart along x
      for (const FourierMode& mode : modes) {
        ASSERT_NEAR(dot(mode.amplitude, mode.wavenumber), 0.0, 1e-13);
        variance += 0.5 * square(mode.amplitude[0]);
        correlation += 0.5 * square(mode.amplitude[0]) * std::cos(2.0 * mode.wavenumber[0]);
      }
      EXPECT_NEAR(variance, 1.0, 1e-13);
      EXPECT_NEAR(correlation, std::exp(-kPi / 4), 0.12);
    }
  }
}

TEST(SyntheticTurbulence, RepeatsAlongAPeriodicAxisAndChangesWithItsSeed) {
  const auto u_at = [](std::uint64_t seed, double z) {
    const std::vector<FourierMode> modes = fourier_modes({0.1, 1.0, seed}, 3, {0.0, 0.0, 5.0});
    return sum_of_modes(modes.data(), static_cast<int>(modes.size()), {{0.3, 0.4, z}})[0];
  };
  EXPECT_NEAR(u_at(1, 0.5), u_at(1, 5.5), 1e-13);
  EXPECT_GT(std::abs(u_at(1, 0.5) - u_at(2, 0.5)), 1e-3);
}

}  // namespace
}  // namespace cryoflame
