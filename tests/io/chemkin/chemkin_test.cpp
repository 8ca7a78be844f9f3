#include "io/text/text_file.hpp"
#include "physics/chemistry/kinetics.hpp"
#include "tests/support/fluids.hpp"

namespace cryoflame {
namespace {

TEST(ChemkinReader, GivesCanterasRatesForEveryForm) {
  expect_canteras_rates("own_mechanism", CRYOFLAME_SOURCE_DIR "/tests/reference");
}

std::string every_form() {
  return read_text(CRYOFLAME_SOURCE_DIR "/tests/reference/every_form.inp", "");
}

ReadMechanism from_chemkin(const std::string& text) { return mechanism_in(text, "m.inp"); }

std::vector<double> rates(const Mechanism& mechanism) {
  return Kinetics(mechanism, 1500.0, 1e5).production({1, 2, 3, 4, 5, 6, 7});
}

TEST(ChemkinReader, ReadsAnyLetterCaseAndSpacing) {
  std::string text = every_form();
  const std::size_t reactions = text.find("REACTIONS");
  for (std::size_t n = 0; n < text.size(); ++n)
    text[n] = n > reactions && text[n] == ' ' ? '\t' : static_cast<char>(std::tolower(text[n]));
  text.replace(text.find("n+o2<=>no+o"), 11, "N + o2 <=> &\n No + O");
  EXPECT_EQ(rates(from_chemkin(text + "! \xff\xfe")), rates(from_chemkin(every_form())));
}

TEST(ChemkinReader, RefusesByLineWhatItCannotUse) {
  for (const auto& [from, to, cause] :
       {std::tuple("REV /", "LT /", "m.inp:43: `LT` is neither a declared species nor a keyword"),
        {"LOW /3.0E15", "HIGH /1 0 0/ LOW /3.0E15", "m.inp:36: it has both LOW and HIGH"},
        {"KJOULES/MOLE", "KJUOLES", "m.inp:35: `KJUOLES` is not one of CHEMKIN's units"},
        {"REACTIONS KJ", "RAECTIONS KJ", "m.inp:35: `RAECTIONS` starts no section"},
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

TEST(ChemkinReader, PassesOverStrayWordsAndNotesWithAWarning) {
  const ReadMechanism clean = from_chemkin(every_form());
  EXPECT_THAT(clean.warnings, testing::IsEmpty());
  for (const auto& [from, to, warning] :
       {std::tuple("KJOULES/MOLE", "BASE M=N2 KJOULES/MOLE",
                   "m.inp:35: `BASE M=N2` is no unit, and is passed over; the rates are read in "
                   "mol, cm, s and kJ/mol"),
        {"N2O/0/\nEND",
         "N2O/0/\nEND of it\nReactions 1-5 are from A.\nSpecies\nTransport data: B\nEnd",
         "the text from `Reactions` on, 3 lines"},
        {"N2O/0/\nEND", "N2O/0/\nEND\nN+N=N2 1 0 0", "1 of that looks like reactions"},
        {"ELEM ", "Reaction model of air: version 2\nSpecies and all\nELEM ",
         "the text from `Reaction` on, 2 lines"},
        {"NO2 END", "NO2 END\nfrom GRI", "m.inp:4: the text from `from` on, 1 line,"},
        {"END\nREACTIONS", "NO is from a table\nEND\nREACTIONS",
         "m.inp:34: this line is in no species' entry"},
        {"1.0  27", "1.0  27  Baulch 1994", "m.inp:42: the words after the rate are passed over"},
        {"10\n  DUP", "10 DUP", ""},
        {"O2/0.4/", "O2/0.4", ""},
        {"N2+O(+M)=", "N2(+M)+O=", ""},
        {"  REV /", "  UNITS /KJOULES/MOLE MOL/\n  REV /", ""},
        {"9.0E6", "9.0+006", ""}}) {
    std::string text = every_form();
    text.replace(text.find(from), std::string(from).size(), to);
    const ReadMechanism read = from_chemkin(text);
    EXPECT_EQ(rates(read), rates(clean)) << to;
    if (*warning == '\0') {
      EXPECT_THAT(read.warnings, testing::IsEmpty());
    } else {
      EXPECT_THAT(read.warnings, is_one_warning(warning));
    }
  }
}

}  // namespace
}  // namespace cryoflame
