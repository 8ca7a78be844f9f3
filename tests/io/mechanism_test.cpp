#include "io/mechanism_reader.hpp"
#include "physics/kinetics.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

Mechanism with_reaction(const std::string& reaction, const std::string& phase = "") {
  return parse_mechanism(R"(units: {length: cm, quantity: mol, activation-energy: K}
phases: [{name: gas, kinetics: gas)" +
                             phase + R"(}]
species:
- {name: O, composition: {O: 1}, transport: &lj {well-depth: 80, diameter: 2.75},
   thermo: &flat {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5, 0, 0, 0, 0, 0, 0]]}}
- {name: O2, composition: {o: 2}, thermo: *flat}
- {name: NO, composition: {N: 1, O: 1}, thermo: *flat,
   critical-parameters: {critical-temperature: 180, critical-pressure: 64.8 bar, acentric-factor: 0.58}}
reactions:
- )" + reaction,
                         "m.yaml");
}

TEST(MechanismReader, FindsCriticalConstantsInEachOfThreeWays) {
  const Mechanism mechanism = with_reaction("{equation: 2 O => O2, rate-constant: [1, 0, 0]}");
  EXPECT_TRUE(mechanism.species[0].critical.estimated);
  EXPECT_THAT(mechanism.species[0].critical.p, is_close_to(7.08e6, 1e-3));
  EXPECT_EQ(mechanism.species[1].critical.T, 154.581);
  EXPECT_EQ(mechanism.species[2].name, "NO");
  EXPECT_EQ(mechanism.species[2].critical.p, 64.8e5);
}

TEST(MechanismReader, ConvertsRatesByTheirOrder) {
  const double T = 1000.0;
  const std::vector<double> moles = {2.0, 3.0, 5.0};
  const auto rate = [&](const std::string& reaction) {
    return Kinetics(with_reaction(reaction), T).production(moles)[1];
  };
  EXPECT_THAT(rate("{equation: 2 O => O2, rate-constant: {A: 7, b: 1, Ea: 500}}"),
              is_close_to(7e-6 * T * std::exp(-0.5) * 4, 1e-14));
  EXPECT_THAT(rate("{equation: O + O + M => O2 + M, rate-constant: {A: 7 m^6/kmol^2/s, b: 0, Ea: 0 "
                   "kJ/mol}, efficiencies: {NO: 2}}"),
              is_close_to(7e-6 * 4 * 15, 1e-14));
  // Lindemann's form, at a reduced pressure of 5.
  EXPECT_THAT(rate("{equation: 2 O (+ NO) => O2 (+ NO), high-P-rate-constant: [1, 0, 0], "
                   "low-P-rate-constant: [1e6, 0, 0]}"),
              is_close_to(1e-6 * 4 * 5 / 6, 1e-14));
}

TEST(MechanismReader, RefusesByLineWhatItCannotUse) {
  for (const auto& [reaction, cause] :
       {std::pair("{equation: 2 O <=> O2, type: Chebyshev}",
                  "m.yaml:10: reactions.0.type: `Chebyshev` is not supported"),
        {"{equation: 2 O => O2, rate-constant: [1, 0, 0], orders: {O: 1}}",
         "reactions.0.orders: unknown key"},
        {"{equation: O <=> O2, rate-constant: [1, 0, 0]}", "the element O does not balance"},
        {"{equation: O <=> 0.5 O2, rate-constant: [1, 0, 0]}", "the coefficient 0.5"},
        {"{equation: O + O2 <=> O3, rate-constant: [1, 0, 0]}",
         "`O3` is not one of the phase's species"},
        {"{equation: 2 O + M <=> O2, rate-constant: [1, 0, 0]}", "same third body"},
        {"{equation: 2 O <=> O2, rate-constant: {A: 1 1/s, b: 0, Ea: 0}}", "the wrong unit"},
        {"{equation: 2 O <=> O2, rate-constant: [1, 0, 0]}\n- {equation: O2 <=> O + O, "
         "rate-constant: [1, 0, 0]}",
         "it repeats m.yaml:10"}}) {
    const std::string text = reaction;
    EXPECT_THAT([&] { with_reaction(text); }, is_refused_with(cause));
  }
}

TEST(MechanismReader, DropsOtherSpeciesReactionsOnlyWhenThePhaseSaysSo) {
  EXPECT_THAT(with_reaction("{equation: O + O2 <=> O3, rate-constant: [1, 0, 0]}",
                            ", reactions: declared-species")
                  .reactions,
              testing::IsEmpty());
}

class PublicMechanisms : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(folder_)) GTEST_SKIP() << folder_ << " is absent";
  }

  const std::filesystem::path folder_ = CRYOFLAME_SHARED_DIR "/data/mechanisms";
};

TEST_F(PublicMechanisms, TheBuiltInBurkeMatchesTwoOtherCopies) {
  for (const char* name :
       {"burke2012/pelephysics/mechanism.yaml", "burke2012/spitfire/h2-burke.yaml"}) {
    const Mechanism copy = read_mechanism(name, folder_, "");
    for (const double T : {700.0, 2500.0}) {
      std::vector<double> own(burke().species.size());
      std::vector<double> theirs;
      for (const Species& species : copy.species) {
        theirs.push_back(own[burke().find_species(species.name).value()] =
                             1.0 + 100.0 * species.molar_mass);
      }
      const std::vector<double> found = Kinetics(burke(), T).production(own);
      const std::vector<double> expected = Kinetics(copy, T).production(theirs);
      for (const char* species : {"H2", "O2", "H2O", "H", "O", "OH", "HO2", "H2O2"}) {
        EXPECT_THAT(found[*burke().find_species(species)],
                    is_close_to(expected[*copy.find_species(species)], 1e-11))
            << name << species;
      }
    }
  }
}

TEST_F(PublicMechanisms, LoadWhole) {
  for (const auto& [name, species, reactions] : {std::tuple("cantera/gri30.yaml", 53U, 325U),
                                                 {"cantera/h2o2.yaml", 10, 29},
                                                 {"lu30/methane-lu30.yaml", 30, 184},
                                                 {"cantera/methane_co2.yaml", 2, 0}}) {
    const Mechanism mechanism = read_mechanism(name, folder_, "");
    EXPECT_EQ(mechanism.species.size(), species) << name;
    EXPECT_EQ(mechanism.reactions.size(), reactions) << name;
  }
}

}  // namespace
}  // namespace cryoflame
