#include "table/flamelet/stoichiometry.hpp"

#include "table/flamelet/diagnosis.hpp"
#include "table/flamelet/equilibrium.hpp"
#include "table/flamelet/s_curve.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

using testing::HasSubstr;

TEST(Equilibrium, MatchesCantera) {
  for (const ReferenceRow& row : reference_rows("equilibrium_at_fixed_T")) {
    EXPECT_THAT(
        equilibrium_composition(burke().species, row.lists.at("before"), row["T"], row["p"]),
        testing::Pointwise(testing::DoubleNear(1e-8), row.lists.at("after")));
  }
}

TEST(Equilibrium, KeepsTheAtomsOfAnyMixture) {
  Random random;
  const std::vector<Species>& species = burke().species;
  for (int trial = 0; trial < 200; ++trial) {
    const Composition before = random.fractions(species.size());
    const Composition after = equilibrium_composition(
        species, before, random.between(800.0, 4500.0), random.log_between(1e3, 3e7));
    for (const char* element : {"H", "O", "C", "N", "Ar"}) {
      double gained = 0.0;
      for (std::size_t k = 0; k < species.size(); ++k)
        gained += (after[k] - before[k]) * species[k].atoms(element) / species[k].molar_mass;
      ASSERT_NEAR(gained, 0.0, 1e-7) << element << trial;
    }
  }
}

/// Magnesium and hydrogen as fuels, and oxygen and fluorine to burn them.
FluidSpec streams_of(const std::string& fuel, const std::string& oxidizer) {
  static const Mechanism mechanism = mechanism_in(R"(units: {length: cm, quantity: mol, energy: kJ}
phases: [{kinetics: gas}]
species:
- {name: MG, composition: {Mg: 1}, thermo: {model: constant-cp, cp0: 0.021, h0: 147, s0: 0.149}}
- {name: MGO, composition: {Mg: 1, O: 1}, thermo: {model: constant-cp, cp0: 0.04, h0: 0, s0: 0.213}}
- {name: O2, composition: {O: 2}, thermo: {model: constant-cp, cp0: 0.035, s0: 0.205}}
- {name: H2, composition: {H: 2}, thermo: {model: constant-cp, cp0: 0.031, s0: 0.131}}
- {name: F2, composition: {F: 2}, thermo: {model: constant-cp, cp0: 0.036, s0: 0.203}}
- {name: HF, composition: {H: 1, F: 1}, thermo: {model: constant-cp, cp0: 0.032, h0: -273, s0: 0.174}}
reactions:
- {equation: 2 MG + O2 => 2 MGO, rate-constant: [1e18, 0, 20]}
- {equation: H2 + F2 => 2 HF, rate-constant: [1e12, 0, 20]})",
                                                  "m.yaml");
  const auto pure = [&](const std::string& name) {
    Composition Y(mechanism.species.size());
    Y[mechanism.find_species(name).value()] = 1.0;
    return Stream{Y, 1000.0};
  };
  const FluidSpec all{mechanism, EosKind::kIdealGas, 1e6, pure(oxidizer), pure(fuel)};
  return restricted(all, possible_species(all));
}

TEST(Stoichiometry, CountsMetalsAndHalogens) {
  for (const auto& [fuel, oxidizer, Z_st, T_complete] :
       {std::tuple("MG", "O2", 24.305 / 40.304, 298.15 + (147.0 + 0.0385 * 701.85) / 0.04),
        {"H2", "F2", 1.008 / 20.0064, 298.15 + (546.0 + 0.067 * 701.85) / 0.064}}) {
    const Fluid fluid(streams_of(fuel, oxidizer));
    EXPECT_THAT(stoichiometric_mixture_fraction(fluid.spec()).value(), is_close_to(Z_st, 1e-5));
    EXPECT_THAT(burning_flamelet(fluid, 1.0).T_max(), is_close_to(T_complete, 0.03)) << fuel;
  }
}

TEST(Stoichiometry, SaysWhyNothingBurns) {
  EXPECT_THAT(why_nothing_burns(streams_of("O2", "MG")), HasSubstr("swap them"));
  EXPECT_THAT(why_nothing_burns(streams_of("MGO", "O2")), HasSubstr("nothing that needs oxygen"));
  EXPECT_THAT(why_nothing_burns(streams_of("MG", "HF")),
              HasSubstr("no oxygen or halogen to spare"));
}

TEST(Diagnosis, AdvisesDecomposingOnlyAStreamThatBurnsAlone) {
  const FluidSpec spec{burke(), EosKind::kIdealGas, 1e7, {}, {}};
  // 2 H2O2 -> 2 H2O + O2
  EXPECT_THAT(
      decomposition_advice(spec, {composition({{"H2O2", 0.5}, {"N2", 0.5}}), 400.0}).value(),
      HasSubstr("{composition: {O2: 0.2352, H2O: 0.2648, N2: 0.5000}, temperature: 1"));
  for (const Composition& Y : {composition({{"O2", 1}}), composition({{"H2", 1}}),
                               composition({{"H2O2", 0.02}, {"O2", 0.98}})})
    EXPECT_FALSE(decomposition_advice(spec, {Y, 300.0}));
}

TEST(Boiling, IsAHomogeneousMixtureWithTheGivenEnthalpy) {
  const MixtureModel mixture(burke().species, EosKind::kPengRobinson);
  const Composition oxygen = composition({{"O2", 1}});
  const ThermoState liquid = mixture.at_temperature(oxygen, 119.0, 1e6);
  const ThermoState vapour = mixture.at_temperature(oxygen, 120.5, 1e6);
  for (const double quality : {0.1, 0.5, 0.9}) {
    const double h = liquid.h() + quality * (vapour.h() - liquid.h());
    const ThermoState state = mixture.at_enthalpy(oxygen, h, 1e6, 300.0);
    EXPECT_THAT(state.h(), is_close_to(h, 1e-12));
    EXPECT_NEAR(state.T, 119.62, 0.3);  // CoolProp's boiling point
    EXPECT_NEAR(1.0 / state.rho, (1.0 - quality) / liquid.rho + quality / vapour.rho,
                0.02 / vapour.rho);
    EXPECT_TRUE(mixture.is_boiling(oxygen, state));
  }
  EXPECT_FALSE(mixture.is_boiling(oxygen, mixture.at_enthalpy(oxygen, liquid.h(), 1e6, 300.0)));
}

}  // namespace
}  // namespace cryoflame
