#include "physics/chemistry/kinetics.hpp"

#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

std::vector<double> moles(const Composition& Y, double rho) {
  std::vector<double> result;
  for (std::size_t k = 0; k < Y.size(); ++k)
    result.push_back(rho * Y[k] / burke().species[k].molar_mass);
  return result;
}

TEST(Kinetics, MatchesCantera) {
  for (const ReferenceRow& row : reference_rows("ideal_gas")) {
    const std::vector<double> rates =
        Kinetics(burke(), row["T"], row["p"]).production(moles(row.lists.at("Y"), row["rho"]));
    const std::vector<double>& expected = row.lists.at("production");
    for (std::size_t k = 0; k < rates.size(); ++k) {
      // Inert species have only rounding, against rates of 1e9 and more.
      EXPECT_NEAR(rates[k], expected[k],
                  1e-9 * std::abs(expected[k]) + 1e-14 * std::abs(expected[0]))
          << burke().species[k].name << " at " << row["T"];
    }
  }
}

TEST(Kinetics, JacobianIsTheSlopeOfTheRates) {
  Random random;
  const Mechanism invented =
      mechanism_of({{"mechanism", CRYOFLAME_SOURCE_DIR "/tests/reference/every_form.inp"}});
  for (int trial = 0; trial < 100; ++trial) {
    const Mechanism& mechanism = trial % 2 == 0 ? burke() : invented;
    const std::size_t count = mechanism.species.size();
    const Kinetics kinetics(mechanism, random.between(600.0, 4000.0), 1e7);
    std::vector<double> at(count);
    const double scale = random.log_between(0.1, 1000.0);
    for (double& concentration : at) concentration = scale * random.between(0.1, 1.0);
    const std::vector<double> jacobian = kinetics.jacobian(at);
    const double largest = *std::max_element(jacobian.begin(), jacobian.end());
    for (std::size_t j = 0; j < count; ++j) {
      std::vector<double> more = at;
      std::vector<double> less = at;
      more[j] += 1e-5 * scale;
      less[j] -= 1e-5 * scale;
      const std::vector<double> above = kinetics.production(more);
      const std::vector<double> below = kinetics.production(less);
      for (std::size_t i = 0; i < count; ++i) {
        ASSERT_NEAR(jacobian[i * count + j], (above[i] - below[i]) / (2e-5 * scale),
                    1e-8 * largest);
      }
    }
  }
}

TEST(Kinetics, AChebyshevRateGoesOnAsAnArrheniusLawBelowItsRange) {
  const Chebyshev fit{
      {300.0, 2000.0}, {1e3, 1e7}, {{8.0, -1.0}, {2.0, 1.0}, {0.3, 0.2}, {-0.1, 0.05}}};
  const auto slope = [&](double cold, double warm) {
    return (log_rate(fit, cold, 1e6) - log_rate(fit, warm, 1e6)) / (1.0 / cold - 1.0 / warm);
  };
  EXPECT_THAT(slope(80.0, 300.0), is_close_to(slope(300.0, 300.001), 1e-4));
}

TEST(Kinetics, ConservesMassDownToCryogenicTemperatures) {
  Random random;
  for (int trial = 0; trial < 500; ++trial) {
    const Kinetics kinetics(burke(), random.log_between(60.0, 4500.0), 1e7);
    const std::vector<double> rates =
        kinetics.production(moles(random.fractions(burke().species.size()), 20.0));
    double net = 0.0;
    double gross = 0.0;
    for (std::size_t k = 0; k < rates.size(); ++k) {
      net += rates[k] * burke().species[k].molar_mass;
      gross += std::abs(rates[k]) * burke().species[k].molar_mass;
    }
    ASSERT_LT(std::abs(net), 1e-12 * gross);
  }
}

}  // namespace
}  // namespace cryoflame
