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

/// It keeps its singular values.
VelocityGradient turned_at_random(VelocityGradient g, Random& random) {
  for (int turn = 0; turn < 6; ++turn) {
    const int i = turn % 3;
    const int j = (turn + 1) % 3;
    const double angle = random.between(0.0, 2.0 * kPi);
    for (int n = 0; n < 3; ++n) {
      double& a = turn < 3 ? g[i][n] : g[n][i];
      double& b = turn < 3 ? g[j][n] : g[n][j];
      std::tie(a, b) = std::pair(a * std::cos(angle) - b * std::sin(angle),
                                 a * std::sin(angle) + b * std::cos(angle));
    }
  }
  return g;
}

TEST(Subgrid, SigmaIsItsDefinitionForAnySingularValues) {
  Random random;
  for (int trial = 0; trial < 2000; ++trial) {
    // One in five has two values alike, which is where a cubic's roots are hardest to find.
    const auto ratio = [&] { return random.between(0, 1) < 0.1 ? 1.0 : random.between(0.0, 1.0); };
    const double s1 = random.log_between(1e-12, 1e12);
    const double s2 = s1 * ratio();
    const double s3 = s2 * ratio();
    VelocityGradient g{};
    g[0][0] = s2;
    g[1][1] = -s3;
    g[2][2] = s1;
    ASSERT_NEAR(sigma_viscosity(turned_at_random(g, random), 2.0),
                2.0 * s3 * (s1 - s2) * (s2 - s3) / square(s1),
                (s1 == s2 && s2 == s3 ? 1e-5 : 1e-7) * s1);
  }
}

TEST(Subgrid, SigmaVanishesAtRestAndInAnyPlaneFlow) {
  Random random;
  VelocityGradient g{};
  EXPECT_EQ(sigma_viscosity(g, 1.0), 0.0);
  for (int trial = 0; trial < 100; ++trial) {
    for (const int i : {0, 1}) g[i] = {{random.between(-1, 1), random.between(-1, 1), 1.0}};
    ASSERT_EQ(sigma_viscosity(g, 1.0), 0.0);
  }
}

TEST(Subgrid, AnAdaptiveModelIsThePlainOneInKolmogorovsSpectrum) {
  constexpr int kWaves = 32;  // along half of each axis
  double slopes2 = 0.0;
  double bending2 = 0.0;
  for (int n = 0; n < kWaves * kWaves * kWaves; ++n) {
    double k2 = 0.0;
    double cell_mean = 1.0;
    double slope = 0.0;
    double bend = 0.0;
    for (const int wave : {n % kWaves, n / kWaves % kWaves, n / (kWaves * kWaves)}) {
      const double k = kPi * (wave + 0.5) / kWaves;
      k2 += square(k);
      cell_mean *= std::sin(0.5 * k) / (0.5 * k);
      slope += square(std::sin(k));
      bend += square(2.0 - 2.0 * std::cos(k));
    }
    const double energy = std::pow(k2, -11.0 / 6.0) * square(cell_mean);
    slopes2 += energy * slope;
    bending2 += energy * bend;
  }
  VelocityGradient g{};
  g[0][1] = std::sqrt(slopes2);
  Subgrid subgrid;
  EXPECT_EQ(subgrid.adaptation(g, 0.0), 1.0);
  subgrid.adaptive = true;
  EXPECT_NEAR(subgrid.adaptation(g, bending2), 1.0, 0.01);
  EXPECT_EQ(subgrid.adaptation(g, 0.0), 0.0);
}

/// Of a random field with the spectrum k^(-5/3), from waves of 32 cells down to `shortest`: the
/// variance within cells, over the squared differences of their means, as the solver takes them.
double filtered_variance_over_slope2(double shortest) {
  constexpr int kModes = 60;
  constexpr int kCells = 120;
  constexpr int kPoints = 24;
  Random random;
  const auto vector = [&](double from, double to) {
    return Array<double, 3>{
        {random.between(from, to), random.between(from, to), random.between(from, to)}};
  };
  double variance = 0.0;
  double slope2 = 0.0;
  for (int cell = 0; cell < kCells; ++cell) {
    std::vector<Array<double, 3>> points(kPoints);
    for (Array<double, 3>& point : points) point = vector(-0.5, 0.5);
    std::vector<double> Z(kPoints);  // less the cell's mean
    Array<double, 3> difference{};
    for (int mode = 0; mode < kModes; ++mode) {
      const double size = 2.0 * kPi / 32.0 * std::pow(32.0 / shortest, (mode + 0.5) / kModes);
      const double amplitude = std::cbrt(1.0 / size);
      const double phase = random.between(0.0, 2.0 * kPi);
      const double cosine = random.between(-1.0, 1.0);
      const double angle = random.between(0.0, 2.0 * kPi);
      const double across = size * std::sqrt(1.0 - square(cosine));
      const Array<double, 3> k{{size * cosine, across * std::cos(angle), across * std::sin(angle)}};
      double mean = amplitude;
      for (int d = 0; d < 3; ++d) mean *= std::sin(0.5 * k[d]) / (0.5 * k[d]);
      for (int n = 0; n < kPoints; ++n)
        Z[n] += amplitude * std::cos(dot(k, points[n]) + phase) - mean * std::cos(phase);
      for (int d = 0; d < 3; ++d)
        difference[d] += mean * (std::cos(k[d] + phase) - std::cos(phase));
    }
    for (const double value : Z) variance += square(value) / kPoints;
    slope2 += dot(difference, difference);
  }
  return variance / slope2;
}

TEST(Subgrid, TheVariancesBalanceIsThatOfFilteredFieldsWithinAboutAFactorOfTwo) {
  const Subgrid subgrid;
  const double mu_t = 1.0;
  const double balance = 2.0 * mu_t * subgrid.inverse_schmidt / subgrid.relaxation(0.0, mu_t, 1.0);
  EXPECT_THAT(filtered_variance_over_slope2(12.0), is_close_to(1.0 / 12.0, 0.1));
  for (const double shortest : {12.0, 2.0, 1.0, 0.25, 0.01}) {
    const double filtered = filtered_variance_over_slope2(shortest);
    std::cout << "             down to " << shortest << " cells: " << filtered << "\n";
    EXPECT_LT(std::abs(std::log(balance / filtered)), std::log(2.3));
  }
}

TEST(SyntheticTurbulence, HasUnitVarianceNoDivergenceAndTheLengthAskedFor) {
  for (const int dimension : {2, 3}) {
    for (std::uint64_t seed = 0; seed < 10; ++seed) {
      const std::vector<FourierMode> modes = fourier_modes({2.0, seed}, dimension, {});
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

TEST(SyntheticTurbulence, KeepsItsIntensityOnAnyMeshAndTellsTheLengthThatItThenHas) {
  for (const int dimension : {2, 3}) {
    for (const double width : {0.1, 0.6, 1.0, 7.0}) {
      const ResolvedTurbulence held =
          resolved_modes({1.0, 3}, dimension, {}, {width, width, width});
      double correlation = 0.0;  // of u, half of that length apart along x
      for (const FourierMode& mode : held.modes) {
        for (int d = 0; d < dimension; ++d) ASSERT_LT(std::abs(mode.wavenumber[d]) * width, 1.571);
        correlation +=
            0.5 * square(mode.amplitude[0]) * std::cos(0.5 * held.length * mode.wavenumber[0]);
      }
      EXPECT_NEAR(correlation, std::exp(-kPi / 16), 0.08) << width;
      for (int d = 0; d < dimension; ++d) {
        double variance = 0.0;
        for (const FourierMode& mode : held.modes) variance += 0.5 * square(mode.amplitude[d]);
        EXPECT_NEAR(variance, 1.0, 1e-13);
      }
      EXPECT_EQ(held.length == 1.0, width == 0.1);
    }
  }
}

TEST(SyntheticTurbulence, RepeatsAlongAPeriodicAxisAndChangesWithItsSeed) {
  const auto u_at = [](std::uint64_t seed, double z) {
    const std::vector<FourierMode> modes = fourier_modes({1.0, seed}, 3, {0.0, 0.0, 5.0});
    return sum_of_modes(modes.data(), static_cast<int>(modes.size()), {{0.3, 0.4, z}})[0];
  };
  EXPECT_NEAR(u_at(1, 0.5), u_at(1, 5.5), 1e-13);
  EXPECT_GT(std::abs(u_at(1, 0.5) - u_at(2, 0.5)), 1e-3);
}

}  // namespace
}  // namespace cryoflame
