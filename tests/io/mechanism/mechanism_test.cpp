#include "physics/chemistry/kinetics.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

TEST(MechanismReader, NamesCanterasOlderFormats) {
  EXPECT_THAT(
      [] { mechanism_in("# old\nideal_gas (name='gas',\n  elements='O')\n#---\n", "m.txt"); },
      is_refused_with(
          "m.txt: this is Cantera's old CTI format; convert it with Cantera's cti2yaml"));
  EXPECT_THAT([] { mechanism_in("<?xml version=\"1.0\"?>\n<ctml/>", "m.xml"); },
              is_refused_with("ctml2yaml"));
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

TEST_F(PublicMechanisms, TheBuiltInGriMatchesItsAuthorsFiles) {
  const Mechanism own = mechanism_of({{"mechanism", "gri30"}});
  const Mechanism theirs = mechanism_of({{"mechanism", folder_ / "cantera/gri30.inp"},
                                         {"thermo", folder_ / "cantera/gri30_thermo.dat"},
                                         {"transport", folder_ / "cantera/gri30_tran.dat"}});
  std::vector<double> concentrations;
  concentrations.reserve(own.species.size());
  for (const Species& species : own.species) concentrations.push_back(100.0 * species.molar_mass);
  for (const double T : {700.0, 2500.0}) {
    const std::vector<double> found = Kinetics(own, T, 1e5).production(concentrations);
    const std::vector<double> expected = Kinetics(theirs, T, 1e5).production(concentrations);
    ASSERT_EQ(found.size(), expected.size());
    for (std::size_t k = 0; k < found.size(); ++k)
      EXPECT_NEAR(found[k], expected[k], 1e-11 * std::abs(expected[k])) << own.species[k].name;
  }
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
