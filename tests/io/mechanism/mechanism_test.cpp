#include "io/chemkin/chemkin.hpp"
#include "io/mechanism/mechanism_reader.hpp"

#include "io/text/yaml.hpp"
#include "physics/chemistry/kinetics.hpp"
#include "tests/support/fluids.hpp"
#include "tests/support/simulation.hpp"

namespace cryoflame {
namespace {

Mechanism with_reaction(const std::string& reaction, const std::string& phase = "") {
  return mechanism_from(parse_yaml(R"(units: {length: cm, quantity: mol, activation-energy: K}
phases: [{name: gas, kinetics: gas)" + phase +
                                       R"(}]
species:
- {name: O, composition: {O: 1}, transport: &lj {well-depth: 80, diameter: 2.75},
   thermo: &flat {model: NASA7, temperature-ranges: [200, 5000], data: [[2.5, 0, 0, 0, 0, 0, 0]]}}
- {name: O2, composition: {o: 2}, thermo: *flat}
- {name: NO, composition: {N: 1, O: 1}, thermo: *flat,
   critical-parameters: {critical-temperature: 180, critical-pressure: 64.8 bar, acentric-factor: 0.58}}
reactions:
- )" + reaction,
                                   "m.yaml"));
}

TEST(MechanismReader, FindsCriticalConstantsInEachOfThreeWays) {
  const Mechanism mechanism = with_reaction("{equation: 2 O => O2, rate-constant: [1, 0, 0]}");
  EXPECT_EQ(mechanism.species[0].critical.source, CriticalSource::kEstimated);
  EXPECT_THAT(mechanism.species[0].critical.p, is_close_to(7.08e6, 1e-3));
  EXPECT_EQ(mechanism.species[1].critical.T, 154.581);
  EXPECT_EQ(mechanism.species[2].name, "NO");
  EXPECT_EQ(mechanism.species[2].critical.p, 64.8e5);
}

TEST(MechanismReader, ConvertsRatesByTheirOrder) {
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

TEST(MechanismReader, RefusesByLineWhatItCannotUse) {
  for (const auto& [reaction, cause] :
       {std::pair("{equation: 2 O <=> O2, type: Blowers-Masel}",
                  "m.yaml:10: reactions.0.type: `Blowers-Masel` is not supported"),
        {"{equation: 2 O (+M) => O2 (+M), Tsang: {A: 1, B: 0}}", "reactions.0.Tsang: unknown key"},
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

TEST(MechanismReader, DropsOtherSpeciesReactionsOnlyWhenThePhaseSaysSo) {
  EXPECT_THAT(with_reaction("{equation: O + O2 <=> O3, rate-constant: [1, 0, 0]}",
                            ", reactions: declared-species")
                  .reactions,
              testing::IsEmpty());
}

/// A row names the mechanism and then any CHEMKIN thermo and transport, with a space after each.
void expect_canteras_rates(const std::string& section, const std::filesystem::path& folder) {
  double worst = 0.0;
  for (const ReferenceRow& row : reference_rows(section)) {
    std::istringstream names(row.name);
    std::map<std::string, std::string> keys;
    std::filesystem::path path = folder / "";
    std::string name;
    for (const char* key : {"mechanism", "thermo", "transport"}) {
      if (std::getline(names, name, ' ') && !name.empty())
        keys[key] = path = path.parent_path() / name;
    }
    const Mechanism mechanism = mechanism_of(keys);
    std::vector<double> moles;
    for (std::size_t k = 0; k < mechanism.species.size(); ++k) moles.push_back(2.0 + std::sin(k));
    moles = normalised(moles);
    for (double& value : moles) value *= row["p"] / (kGasConstant * row["T"]);
    const std::vector<double> rates = Kinetics(mechanism, row["T"], row["p"]).production(moles);
    const std::vector<double>& expected = row.lists.at("production");
    ASSERT_EQ(rates.size(), expected.size()) << row.name;
    const double rounding = 1e-15 * *std::max_element(expected.begin(), expected.end());
    for (std::size_t k = 0; k < rates.size(); ++k) {
      EXPECT_NEAR(rates[k], expected[k], 1e-8 * std::abs(expected[k]) + rounding)
          << row.name << " " << mechanism.species[k].name;
      if (expected[k] != 0.0) worst = std::max(worst, std::abs(rates[k] / expected[k] - 1.0));
    }
  }
  reported("largest relative error", worst);
}

TEST(ChemkinReader, GivesCanterasRatesForEveryForm) {
  expect_canteras_rates("own_mechanism", CRYOFLAME_SOURCE_DIR "/tests/reference");
}

std::string every_form() {
  return read_text(CRYOFLAME_SOURCE_DIR "/tests/reference/every_form.inp", "");
}

Mechanism from_chemkin(const std::string& text) {
  return mechanism_from(parse_chemkin({text, "m.inp"}, {}, {}));
}

TEST(ChemkinReader, ReadsAnyLetterCaseAndSpacing) {
  std::string text = every_form();
  const std::size_t reactions = text.find("REACTIONS");
  for (std::size_t n = 0; n < text.size(); ++n)
    text[n] = n > reactions && text[n] == ' ' ? '\t' : static_cast<char>(std::tolower(text[n]));
  text.replace(text.find("n+o2<=>no+o"), 11, "N + o2 <=> &\n No + O");
  const auto rates = [](const Mechanism& mechanism) {
    return Kinetics(mechanism, 1500.0, 1e5).production({1, 2, 3, 4, 5, 6, 7});
  };
  EXPECT_EQ(rates(from_chemkin(text + "! \xff\xfe")), rates(from_chemkin(every_form())));
}

TEST(ChemkinReader, RefusesByLineWhatItCannotUse) {
  for (const auto& [from, to, cause] :
       {std::tuple("REV /", "LT /", "m.inp:43: `LT` is neither a declared species nor a keyword"),
        {"LOW /3.0E15", "HIGH /3.0E15", "m.inp:37: `HIGH` is neither"},
        {"KJOULES/MOLE", "BTU/MOLE", "m.inp:35: `BTU/MOLE` is not one of CHEMKIN's units"},
        {"N2O=>N2+0.5O2", "N2O+HV=>N2+O", "m.inp:46: `HV` is not a declared species"},
        {"N2O=>N2+0.5O2", "N2O=>N2+O2", "m.inp:46: the element O does not balance"},
        {"9.0E6", "9,0E6", "m.inp:42: `9,0E6` is not a number"},
        {"  DUP\n", "", "it repeats m.inp:47"},
        {"NO2 END", "NO2 O3 END", "m.inp:3: O3 has no thermodynamic data"},
        {"FORD /NO", "RORD /NO", "m.inp:44: RORD is supported only beside REV"},
        {"REACTIONS KJ", "SITE\nREACTIONS KJ", "m.inp:35: `SITE` starts no section"}}) {
    std::string text = every_form();
    text.replace(text.find(from), std::string(from).size(), to);
    EXPECT_THAT([&] { from_chemkin(text); }, is_refused_with(cause));
  }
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
    const Mechanism copy = mechanism_of({{"mechanism", folder_ / name}});
    for (const double T : {700.0, 2500.0}) {
      std::vector<double> own(burke().species.size());
      std::vector<double> theirs;
      for (const Species& species : copy.species) {
        theirs.push_back(own[burke().find_species(species.name).value()] =
                             1.0 + 100.0 * species.molar_mass);
      }
      const std::vector<double> found = Kinetics(burke(), T, 1e5).production(own);
      const std::vector<double> expected = Kinetics(copy, T, 1e5).production(theirs);
      for (const char* species : {"H2", "O2", "H2O", "H", "O", "OH", "HO2", "H2O2"}) {
        EXPECT_THAT(found[*burke().find_species(species)],
                    is_close_to(expected[*copy.find_species(species)], 1e-11))
            << name << species;
      }
    }
  }
}

TEST_F(PublicMechanisms, GiveCanterasRates) { expect_canteras_rates("public_mechanisms", folder_); }

TEST_F(PublicMechanisms, TakeAPhaseByNameAndCriticalDataFromABlockOrADatabase) {
  EXPECT_EQ(mechanism_of({{"mechanism", folder_ / "cantera/pdep-test.yaml"},
                          {"phase", "chebyshev-deprecated"}})
                .reactions.size(),
            1U);
  const CriticalConstants of_block =
      mechanism_of({{"mechanism", folder_ / "cantera/co2_PR_example.yaml"}}).species[0].critical;
  EXPECT_THAT(of_block.T, is_close_to(304.2, 1e-3));
  EXPECT_THAT(of_block.p, is_close_to(7.39e6, 1e-3));
  const Mechanism gri =
      mechanism_of({{"mechanism", folder_ / "cantera/gri30.yaml"},
                    {"critical_data", folder_ / "cantera/critical-properties.yaml"}});
  EXPECT_THAT(gri.species[*gri.find_species("C2H6")].critical.T, is_close_to(305.3, 1e-3));
}

TEST_F(PublicMechanisms, LoadWhole) {
  for (const auto& [name, species, reactions] : {std::tuple("cantera/gri30.yaml", 53U, 325U),
                                                 {"cantera/h2o2.yaml", 10, 29},
                                                 {"lu30/methane-lu30.yaml", 30, 184},
                                                 {"cantera/airNASA9.yaml", 11, 0},
                                                 {"cantera/methane_co2.yaml", 2, 0}}) {
    const Mechanism mechanism = mechanism_of({{"mechanism", folder_ / name}});
    EXPECT_EQ(mechanism.species.size(), species) << name;
    EXPECT_EQ(mechanism.reactions.size(), reactions) << name;
  }
}

}  // namespace
}  // namespace cryoflame
