#include <fmt/format.h>

#include "io/text/safe_writing.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

using testing::IsEmpty;

ReadMechanism with_species(const std::string& formula, const std::string& keys) {
  return mechanism_in("phases: [{thermo: Redlich-Kwong}]\nspecies:\n- {name: X, composition: " +
                          formula + ", thermo: {model: constant-cp, cp0: 5e4}, " + keys + "}",
                      "m.yaml");
}

/// Redlich and Kwong's a and b, in SI with kilomoles.
std::pair<double, double> redlich_kwong(double Tc, double pc) {
  const double RT = 1e3 * kGasConstant * Tc;
  return {0.42748 * RT * RT * std::sqrt(Tc) / pc, 0.08664 * RT / pc};
}

TEST(CanteraSpecies, RedlichKwongConstantsGiveTheCriticalPoint) {
  Random random;
  for (int trial = 0; trial < 50; ++trial) {
    const double Tc = random.log_between(5.0, 1500.0);
    const double pc = random.log_between(2e5, 3e7);
    const auto [a, b] = redlich_kwong(Tc, pc);
    const double slope = random.between(-0.5, 0.5) * a / Tc;
    for (const std::string& block :
         {fmt::format("a: {}, b: {}", a, b),
          fmt::format("a: [{}, {}], b: {}", a - slope * Tc, slope, b),
          fmt::format("units: {{length: cm, quantity: mol, pressure: bar}}, a: {}, b: {}", 10 * a,
                      1e3 * b),
          fmt::format("a: {} MPa*m^6*K^0.5/kmol^2, b: {} L/mol", 1e-6 * a, b)}) {
      const ReadMechanism read =
          with_species("{C: 9, H: 20}", "equation-of-state: {model: Redlich-Kwong, " + block + "}");
      ASSERT_THAT(read.species[0].critical.T, is_close_to(Tc, 1e-9)) << block;
      ASSERT_THAT(read.species[0].critical.p, is_close_to(pc, 1e-9));
      ASSERT_EQ(read.species[0].critical.source, CriticalSource::kIncomplete);
    }
  }
}

TEST(CanteraSpecies, TakeTheFilesAtomicWeightOnlyWhereThePhaseListsTheElement) {
  const auto molar_mass = [](const std::string& phase) {
    return mechanism_in(
               "phases: [{" + phase +
                   "}]\nelements: [{symbol: Ar, atomic-weight: 36}]\n"
                   "species: [{name: AR, composition: {Ar: 1}, thermo: {model: constant-cp}}]",
               "m.yaml")
        .species[0]
        .molar_mass;
  };
  EXPECT_THAT(molar_mass("elements: [Ar]"), is_close_to(36e-3, 1e-12));
  EXPECT_THAT(molar_mass("name: gas"), is_close_to(39.95e-3, 1e-12));
}

TEST(CanteraSpecies, TakeAnAcentricFactorFromTheTransportData) {
  const CriticalConstants critical =
      with_species("{C: 9, H: 20}",
                   "critical-parameters: {critical-temperature: 595, critical-pressure: 23 bar}, "
                   "transport: {acentric-factor: 0.44}")
          .species[0]
          .critical;
  EXPECT_EQ(critical.acentric_factor, 0.44);
  EXPECT_EQ(critical.source, CriticalSource::kMeasured);
}

TEST(CanteraSpecies, RealFluidDataThatAreNotUsedAreWarnedOf) {
  const auto oxygen = [](double Tc, const std::string& more = "") {
    const auto [a, b] = redlich_kwong(Tc, 50.4e5);
    return with_species(
        "{O: 2}",
        fmt::format("equation-of-state: {{model: Redlich-Kwong, a: {}, b: {}{}}}", a, b, more));
  };
  EXPECT_THAT(oxygen(154.6).warnings, IsEmpty());
  EXPECT_THAT(oxygen(170.0).warnings,
              is_one_warning("X at 170 K and 50.4 bar, but 154.6 K and 50.43 bar are used"));
  EXPECT_THAT(oxygen(154.6, ", binary-a: {X: 1}").warnings,
              is_one_warning("`binary-a` is not used"));
  EXPECT_THAT(with_species("{O: 2}", "equation-of-state: {model: constant-volume}").warnings,
              is_one_warning("`constant-volume` are not used"));
  EXPECT_THAT(
      with_species("{O: 2}", "equation-of-state: {model: Peng-Robinson, a: 0, b: 0.02}").warnings,
      is_one_warning("no critical point"));
}

TEST(CanteraSpecies, WithNoAOrBAreIdealInARealFluid) {
  for (const char* model : {"Peng-Robinson", "Redlich-Kwong"}) {
    const Species ideal =
        with_species("{O: 1, H: 1}",
                     fmt::format("equation-of-state: {{model: {}, a: 0, b: 0}}", model))
            .species[0];
    const MixtureModel mixture({ideal, burke().species[1]}, EosKind::kPengRobinson);
    const ThermoState state = mixture.at_temperature({1, 0}, 100.0, 1e7);
    EXPECT_THAT(state.rho, is_close_to(1e7 * ideal.molar_mass / (kGasConstant * 100.0), 1e-12));
    EXPECT_THAT(state.cp(), is_close_to(50.0 / ideal.molar_mass, 1e-12));
    EXPECT_THAT(mixture.cubic({0.5, 0.5}).attraction.c0,
                is_close_to(0.25 * mixture.cubic({0, 1}).attraction.c0, 1e-12));
  }
}

TEST(CanteraSpecies, ComeFromOtherFilesWithTheirOwnElements) {
  const Mechanism mechanism =
      mechanism_of({{"mechanism", CRYOFLAME_SOURCE_DIR "/tests/reference/every_form.yaml"}});
  EXPECT_THAT(mechanism.species.back().molar_mass, is_close_to(0.035, 1e-14));
  EXPECT_FALSE(mechanism.find_species("CO"));

  const ScratchFolder folder;
  const std::string importing = "phases: [{species: [{far.yaml/species: all}]}]";
  EXPECT_THAT([&] { mechanism_in(importing, "m.yaml"); }, is_refused_with("cannot find far.yaml"));
  write_text(folder / "far.yaml",
             "species: [{name: Li, composition: {Li: 1}, thermo: {model: constant-cp}}]");
  setenv("CANTERA_DATA", ("nowhere:" + (folder / "").string()).c_str(), 1);
  EXPECT_THAT(mechanism_in(importing, "m.yaml").species[0].molar_mass, is_close_to(6.94e-3, 1e-14));
  unsetenv("CANTERA_DATA");
}

TEST(CanteraSpecies, NeedNoPhaseButMustBeAGas) {
  const std::string species =
      "species: [{name: O, composition: {O: 1}, thermo: {model: constant-cp}}]";
  EXPECT_THAT(mechanism_in(species, "m.yaml").warnings, is_one_warning("the file has no phase"));
  EXPECT_THAT(
      [&] {
        mechanism_in(
            "phases: [{name: a, thermo: lattice}, {name: b, thermo: ideal-gas}]\n" + species,
            "m.yaml");
      },
      is_refused_with("`lattice` is not supported, only ideal-gas, Peng-Robinson and "
                      "Redlich-Kwong; with `phase`, choose b"));
}

}  // namespace
}  // namespace cryoflame
