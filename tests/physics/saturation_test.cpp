#include "physics/eos/saturation.hpp"

#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

class PureFluid {
 public:
  explicit PureFluid(const std::string& name, EosKind eos = EosKind::kPengRobinson)
      : model_({mechanism().species[mechanism().find_species(name).value()]}, eos) {}

  const Cubic& cubic() const { return cubic_; }

  ThermoState state(const Isochore& isochore, double T) const {
    return thermo_state(isochore, T, model_.ideal_gas(Y_, T));
  }

 private:
  static const Mechanism& mechanism() {
    static const Mechanism gri = mechanism_of({{"mechanism", "gri30"}});
    return gri;
  }

  MixtureModel model_;
  Composition Y_{1.0};
  Cubic cubic_ = model_.cubic(Y_);
};

TEST(Saturation, IsNearCoolProps) {
  struct Row {
    const char* name;
    double T, p, liquid;
  };
  for (const Row& row : {Row{"O2", 90, 99350, 1142.1},
                         {"O2", 120, 1.0223e6, 973.85},
                         {"O2", 145, 3.4477e6, 755.13},
                         {"N2", 70, 38545, 838.51},
                         {"N2", 90, 3.6046e5, 745.02},
                         {"N2", 120, 2.5106e6, 523.36},
                         {"CH4", 100, 34376, 438.89},
                         {"CH4", 140, 6.4118e5, 376.87},
                         {"CH4", 180, 3.2852e6, 276.23}}) {
    const Saturation found = saturation_at_temperature(PureFluid(row.name), row.T);
    ASSERT_TRUE(found.exists) << row.name << row.T;
    EXPECT_THAT(found.vapour.p, is_close_to(row.p, 0.02)) << row.name << row.T;
    EXPECT_THAT(found.liquid.rho, is_close_to(row.liquid, 0.03)) << row.name << row.T;
  }
  EXPECT_FALSE(saturation_at_temperature(PureFluid("N2"), 135.0).exists);
  EXPECT_FALSE(saturation_at_pressure(PureFluid("N2"), 4e6, 120.0).exists);
}

TEST(Saturation, TwoPhasesAreFoundFromAnyPairAndHaveTheSoundSpeedOfTheirIsentrope) {
  Random random;
  for (const EosKind eos : {EosKind::kPengRobinson, EosKind::kSoaveRedlichKwong}) {
    const PureFluid fluid("O2", eos);
    for (int trial = 0; trial < 100; ++trial) {
      const double T = random.between(55.0, 150.0);
      const Saturation phases = saturation_at_temperature(fluid, T);
      ASSERT_TRUE(phases.exists) << T;
      const double p = phases.vapour.p;
      EXPECT_THAT(saturation_at_pressure(fluid, p, 100.0).vapour.T, is_close_to(T, 1e-9));
      // The quick test must not pass what would part.
      EXPECT_LE(fluid.cubic().stable_margin(T, p, phases.liquid.rho), 0.0) << T;
      EXPECT_LE(fluid.cubic().stable_margin(T, p, phases.vapour.rho), 0.0) << T;

      const ThermoState mixed = phases.mixture(random.log_between(1e-4, 0.99));
      const auto pressure_at = [&](double rho, double e) {
        const Isochore isochore(fluid.cubic(), rho);
        return equilibrium_state(fluid, isochore,
                                 equilibrium_temperature(fluid, isochore, e, 200.0).root)
            .p;
      };
      EXPECT_THAT(pressure_at(mixed.rho, mixed.e), is_close_to(p, 1e-8));
      const double change = 1e-4 * mixed.rho;
      const double work = p * change / square(mixed.rho);
      EXPECT_THAT((pressure_at(mixed.rho + change, mixed.e + work) -
                   pressure_at(mixed.rho - change, mixed.e - work)) /
                      (2.0 * change),
                  is_close_to(mixed.c2, 0.01))
          << T;
    }
  }
}

}  // namespace
}  // namespace cryoflame
