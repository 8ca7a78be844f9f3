// The elementary functions, the root finders and the linearised ideal gas.
#include "physics/properties/power_law.hpp"
#include "physics/secant.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

TEST(VectorMath, MatchesTheStandardLibrary) {
  Random random;
  for (int trial = 0; trial < 20000; ++trial) {
    const double x = trial % 2 == 0 ? random.log_between(1e-300, 1e300) : random.between(0.5, 2.0);
    ASSERT_THAT(positive_log(x), is_close_to(std::log(x), 1e-15));
    const double y = random.between(-2.5, 2.5);
    ASSERT_THAT(small_exp(y), is_close_to(std::exp(y), 1e-11));
  }
  EXPECT_EQ(positive_log(1.0), 0.0);
}

TEST(VectorMath, ClampingMakesNaNSafeToIndexWith) { EXPECT_EQ(clamped(NAN, 0.0, 1.0), 0.0); }

TEST(Secant, FindsARootFromAnyGuess) {
  Random random;
  for (int trial = 0; trial < 2000; ++trial) {
    const double root = random.log_between(20.0, 6000.0);
    // Steep about the root, as enthalpy is at pseudo-boiling.
    const auto residual = [&](double T) { return T - root + 300.0 * std::tanh(T - root); };
    const SecantResult found = bracketed_secant(residual, random.log_between(2.0, 9000.0));
    ASSERT_TRUE(found.converged);
    ASSERT_THAT(found.root, is_close_to(root, 1e-10));
  }
}

TEST(Secant, EndsAtAJump) {
  const auto boiling = [](double T) { return T + (T < 123.0 ? -500.0 : 500.0); };
  EXPECT_THAT(bracketed_secant(boiling, 900.0).root, is_close_to(123.0, 1e-10));
}

TEST(Secant, ReportsThatThereIsNoRoot) {
  EXPECT_FALSE(bracketed_secant([](double T) { return T + 5.0; }, 300.0).converged);
  EXPECT_FALSE(bracketed_secant([](double T) { return T - 1e6; }, 300.0).converged);
  EXPECT_FALSE(bracketed_secant([](double) { return NAN; }, 300.0).converged);
}

TEST(PowerLaw, IsBoundedToAFactorOfTen) {
  EXPECT_THAT((PowerLaw{2.0, 0.7}.at(std::log(3.0))), is_close_to(2.0 * std::pow(3.0, 0.7), 1e-11));
  EXPECT_THAT((PowerLaw{2.0, -3.0}.at(std::log(30.0))), is_close_to(0.2, 1e-10));
}

}  // namespace
}  // namespace cryoflame
