#include "physics/chemistry/kinetics.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

ReadMechanism with_reaction(const std::string& reaction, const std::string& phase = "") {
  return mechanism_in(R"(units: {length: cm, quantity: mol, activation-energy: K}
phases: [{name: gas, kinetics: gas)" +
                          phase +
                          R"(}]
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

TEST(CanteraReactions, FindsCriticalConstantsInEachOfThreeWays) {
  const Mechanism mechanism = with_reaction("{equation: 2 O => O2, rate-constant: [1, 0, 0]}");
  EXPECT_EQ(mechanism.species[0].critical.source, CriticalSource::kEstimated);
  EXPECT_THAT(mechanism.species[0].critical.p, is_close_to(7.08e6, 1e-3));
  EXPECT_EQ(mechanism.species[1].critical.T, 154.581);
  EXPECT_EQ(mechanism.species[2].name, "NO");
  EXPECT_EQ(mechanism.species[2].critical.p, 64.8e5);
}

TEST(CanteraReactions, ConvertsRatesByTheirOrder) {
  const double T = 1000.0;
  const std::vector<double> moles = {2.0, 3.0, 5.0};
  const auto rate = [&](const std::string& reaction) {
    return Kinetics(with_reaction(reaction), T, 1e5).production(moles)[1];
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

TEST(CanteraReactions, RefusesByLineWhatItCannotUse) {
  for (const auto& [reaction, cause] :
       {std::pair("{equation: 2 O <=> O2, type: Blowers-Masel}",
                  "m.yaml:10: reactions.0.type: `Blowers-Masel` is not supported"),
        {"{equation: 2 O (+M) => O2 (+M), type: linear-Burke}", "`linear-Burke` is not supported"},
        {"{equation: 2 O => O2, rate-constant: [1, 0, 0], Troe: {}}",
         "reactions.0.Troe: it belongs to another kind"},
        {"{equation: 2 O => O2, rate-constant: [1, 0, 0], efficiencies: {O: 2}}",
         "this rate has no third body"},
        {"{equation: 2 O + NO => O2 + NO, rate-constant: [1, 0, 0], default-efficiency: 1}",
         "NO is the only third body"},
        {"{equation: 2 O => O2, rate-constant: [1, 0, 0]}\n- units: {length: m}",
         "`units` must be the first item"},
        {"{equation: O <=> O2, rate-constant: [1, 0, 0]}", "the element O does not balance"},
        {"{equation: O <=> 0 O2, rate-constant: [1, 0, 0]}", "the coefficient 0"},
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

TEST(CanteraReactions, DropsOtherSpeciesReactionsOnlyWhenThePhaseSaysSo) {
  EXPECT_THAT(with_reaction("{equation: O + O2 <=> O3, rate-constant: [1, 0, 0]}",
                            ", reactions: declared-species")
                  .reactions,
              testing::IsEmpty());
}

TEST(CanteraReactions, GiveCanterasRatesForEveryForm) {
  expect_canteras_rates("own_yaml", CRYOFLAME_SOURCE_DIR "/tests/reference");
}

TEST(CanteraReactions, AreNoneWithoutKinetics) {
  const std::string rest = R"(}]
species: [{name: O, composition: {O: 1}, thermo: {model: constant-cp}}]
reactions: [{equation: O => O, rate-constant: [1, 0, 0]}])";
  EXPECT_EQ(mechanism_in("phases: [{kinetics: gas" + rest, "m.yaml").reactions.size(), 1U);
  for (const char* keys :
       {"name: gas", "kinetics: none", "kinetics: None, reactions: [reactions]"}) {
    const ReadMechanism read = mechanism_in("phases: [{" + std::string(keys) + rest, "m.yaml");
    EXPECT_THAT(read.reactions, testing::IsEmpty()) << keys;
    EXPECT_THAT(read.warnings, is_one_warning("takes none of the reactions"));
  }
}

TEST(CanteraReactions, WarnOnceOfWhatIsPassedOver) {
  EXPECT_THAT(
      with_reaction("{equation: 2 O + M => O2 + M, rate-constant: [1, 0, 0], efficencies: {O: 2}}\n"
                    "- {equation: O2 => 2 O, rate-constant: [1, 0, 0], efficencies: 1}")
          .warnings,
      is_one_warning("m.yaml:10: reactions.0.efficencies and 1 more: `efficencies` is no key"));
  EXPECT_THAT(with_reaction("{equation: 2 O + M => O2 + M, type: pressure-dependent-Arrhenius, "
                            "rate-constants: [{P: 1, A: 1, b: 0, Ea: 0}]}")
                  .warnings,
              is_one_warning("`+ M` beside a PLOG or Chebyshev rate is passed over"));
}

TEST(CanteraReactions, ThatCountAThirdBodyTwiceAreSettledAsThePhaseSays) {
  const std::string both =
      "{equation: 2 O + M => O2 + M, rate-constant: [1, 0, 0]}\n"
      "- {equation: 2 O + NO => O2 + NO, rate-constant: [1, 0, 0]}";
  const std::string rule = ", explicit-third-body-duplicates: ";
  EXPECT_THAT(with_reaction(both).warnings, is_one_warning("the two rates add"));
  EXPECT_THAT(with_reaction(both, rule + "mark-duplicate").warnings, testing::IsEmpty());
  EXPECT_THAT([&] { with_reaction(both, rule + "error"); }, is_refused_with("m.yaml:11"));
  EXPECT_THAT(with_reaction(both, rule + "modify-efficiency").reactions[0].efficiencies,
              testing::ElementsAre(1, 1, 0));
}

}  // namespace
}  // namespace cryoflame
