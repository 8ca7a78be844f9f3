#include "physics/fluxes/admissibility.hpp"
#include "physics/fluxes/reconstruction.hpp"
#include "physics/fluxes/riemann.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

constexpr double kGamma = 1.4;

FlowState<Equations<2>> random_gas(Random& random) {
  const double rho = random.log_between(0.1, 10.0);
  const double p = random.log_between(0.1, 10.0);
  return {rho,
          {{random.between(-4, 4), random.between(-4, 4)}},
          p,
          p / (kGamma - 1),
          {{rho * random.between(0, 1), rho * random.between(0, 1)}}};
}

using Vector = std::array<double, 5>;

/// The total energy is put together as a cell of the double flux does it.
Vector totals(const Conserved<Equations<2>>& parts) {
  return {parts.mass, parts.scalars[scalar::kZ], parts.momentum[0], parts.momentum[1],
          parts.p / (kGamma - 1) + parts.mechanical};
}

/// HLLC along y for a perfect gas, in the textbook's form F + S (U* - U).
Vector textbook_hllc(const RiemannSide<Equations<2>>& left,
                     const RiemannSide<Equations<2>>& right) {
  const FlowState<Equations<2>>& l = left.state;
  const FlowState<Equations<2>>& r = right.state;
  const double S_l = std::min(l.u[1] - left.c, r.u[1] - right.c);
  const double S_r = std::max(l.u[1] + left.c, r.u[1] + right.c);
  const double contact =
      (r.p - l.p + l.rho * l.u[1] * (S_l - l.u[1]) - r.rho * r.u[1] * (S_r - r.u[1])) /
      (l.rho * (S_l - l.u[1]) - r.rho * (S_r - r.u[1]));
  const FlowState<Equations<2>>& k = contact >= 0 ? l : r;
  const double S = contact >= 0 ? S_l : S_r;
  const double v = k.u[1];
  const Vector U = totals(conserved(k));
  Vector F = {U[0] * v, U[1] * v, U[2] * v, U[3] * v + k.p, (U[4] + k.p) * v};
  if (S_l >= 0 || S_r <= 0) return F;
  const Vector star = {U[0], U[1], U[2], k.rho * contact,
                       U[4] + (contact - v) * (k.rho * contact + k.p / (S - v))};
  for (std::size_t n = 0; n < F.size(); ++n) F[n] += S * (star[n] * (S - v) / (S - contact) - U[n]);
  return F;
}

TEST(Riemann, SplitHllcIsTheTextbookFlux) {
  Random random;
  for (int trial = 0; trial < 5000; ++trial) {
    const RiemannSide<Equations<2>> left(random_gas(random), kGamma);
    const RiemannSide<Equations<2>> right(random_gas(random), kGamma);
    ASSERT_THAT(totals(hllc_flux<1>(left, right)),
                testing::Pointwise(testing::DoubleNear(1e-10), textbook_hllc(left, right)));
  }
}

TEST(Riemann, AContactCarriesPressureAtItsOwnSpeed) {
  // Liquid against gas, with their own gamma*.
  const FlowState<Equations<1>> liquid{1258.0, {{30.0}}, 1e7, 0.0, {}};
  const FlowState<Equations<1>> gas{15.8, {{30.0}}, 1e7, 0.0, {{15.8}}};
  const Conserved<Equations<1>> flux = hllc_flux<0, Equations<1>>({liquid, 75.0}, {gas, 1.6});
  EXPECT_THAT(flux.p, is_close_to(30.0 * 1e7, 1e-15));
  EXPECT_THAT(flux.mass, is_close_to(30.0 * 1258.0, 1e-15));
  EXPECT_THAT(flux.momentum[0], is_close_to(30.0 * flux.mass + 1e7, 1e-15));
}

FlowState<Equations<1>> at_density(double rho, double p = 1e7) { return {rho, {}, p, 0.0, {}}; }

TEST(Reconstruction, CentralValueIsExactForTheAveragesOfACubic) {
  const auto average = [](double from) {
    return 5.0 + (std::pow(from + 2, 4) - std::pow(from + 1, 4)) / 4;
  };
  const FaceStencil<Equations<1>> cells{at_density(average(-2)), at_density(average(-1)),
                                        at_density(average(0)), at_density(average(1))};
  EXPECT_THAT(central_state(cells).rho, is_close_to(6.0, 1e-15));  // 5 + (x + 1)^3 at 0
}

TEST(Reconstruction, SensorFlagsJumpsInDensityOrPressure) {
  const auto flagged = [](const FlowState<Equations<1>>& left,
                          const FlowState<Equations<1>>& right) {
    const FaceStencil<Equations<1>> cells{left, left, right, right};
    return Sensor().excess(cells, central_state(cells)) > 0.0;
  };
  EXPECT_FALSE(flagged(at_density(100), at_density(139)));
  EXPECT_TRUE(flagged(at_density(100), at_density(141)));
  EXPECT_FALSE(flagged(at_density(100, 1.039e7), at_density(100)));
  EXPECT_TRUE(flagged(at_density(100, 1.041e7), at_density(100)));
}

TEST(Reconstruction, MusclTakesTheGentlerSlopeAndStaysPositive) {
  EXPECT_EQ(muscl_state(at_density(10), at_density(12), at_density(900), {}).rho, 13.0);
  EXPECT_EQ(muscl_state(at_density(30), at_density(1), at_density(900), {}).rho, 1.0);
}

TEST(Reconstruction, KorensValueIsThirdOrderAndMakesNoExtremum) {
  const auto average = [](double from) { return (std::pow(from + 1, 3) - std::pow(from, 3)) / 3; };
  EXPECT_THAT(koren_value(average(3), average(4), average(5)), is_close_to(25.0, 1e-14));
  Random random;
  for (int trial = 0; trial < 2000; ++trial) {
    const double behind = random.between(-1, 1);
    const double across = random.between(-1, 1);
    const double value = koren_value(behind, 0.0, across);
    ASSERT_THAT(value / across, testing::AllOf(testing::Ge(0.0), testing::Le(1.0)));
    ASSERT_THAT(value / -behind, testing::AllOf(testing::Ge(0.0), testing::Le(1.0)));
  }
}

TEST(EntropyTest, PassesNothingThatTheExactTestFails) {
  Random random;
  for (int trial = 0; trial < 20000; ++trial) {
    const double gamma = random.log_between(1.1, 80.0);
    const double size = random.log_between(1e-4, 0.9);
    const double rho = 1.0 + size * random.between(-1, 1);
    const double p = 1.0 + size * random.between(-1, 1);
    const double exact = std::log(p) / gamma - std::log(rho) + kEntropyTolerance;
    const bool passed = EntropyTest(rho, p, gamma).margin(1.0, 1.0) > 0.0;
    ASSERT_TRUE(!passed || exact > 0.0);
    ASSERT_TRUE(passed || size > 0.1 || exact < 2.0 * size * size);
  }
}

}  // namespace
}  // namespace cryoflame
