#include "physics/properties/liquids.hpp"

#include <cctype>

namespace cryoflame {
namespace {

/// In capitals, with no marks. NASA's "C8H18,n-octane" gives its second part, RMG's "C2H5OH(12)"
/// loses its number, and FlameMaster's X for a hyphen, as in NXC7H16, goes.
std::string plain_name(std::string name) {
  const std::size_t comma = name.find(',');
  if (comma != std::string::npos) name.erase(0, comma + 1);
  const std::size_t bracket = name.rfind('(');
  if (bracket != std::string::npos &&
      name.find_first_not_of("0123456789)", bracket + 1) == std::string::npos)
    name.erase(bracket);
  std::string plain;
  for (const unsigned char letter : name) {
    if (letter != '-' && letter != '_' && letter != ' ')
      plain += static_cast<char>(std::toupper(letter));
  }
  if (plain.size() > 2 && plain.compare(1, 2, "XC") == 0) plain.erase(1, 1);
  return plain;
}

bool is_spelling(const Liquid& liquid, const std::string& name) {
  const std::string spellings = std::string(" ") + liquid.spellings + " ";
  const auto is_listed = [&](const std::string& word) {
    return spellings.find(" " + word + " ") != std::string::npos;
  };
  const bool is_normal_alkane = liquid.name[0] == 'n' && liquid.name[1] == '-';
  return is_listed(name) ||
         (is_normal_alkane && name.size() > 1 && name[0] == 'N' && is_listed(name.substr(1)));
}

}  // namespace

double Liquid::volume_shift(EosKind eos) const {
  if (eos == EosKind::kIdealGas) return 0.0;
  return 1e-6 * (eos == EosKind::kPengRobinson ? peng_robinson_shift : soave_shift);
}

const std::vector<Liquid>& built_in_liquids() {
  // Dipoles are from NIST's CCCBDB, and association factors from Chung et al. (1988). Ethanol's
  // dipole (Poling et al.) and n-heptane's critical volume (IUPAC) are those that Chung's viscosity
  // needs.
  static const std::vector<Liquid> liquids = {
      // From CoolProp 8.1. Each shift gives the least greatest error in density at 8 to 20 MPa,
      // from 280 K to 330 K or to 3 K below the critical point.
      {"water",
       {{"H", 2}, {"O", 1}},
       "",
       {647.096, 22.064e6, 55.948e-6, 0.3443, 1.85, 0.076},
       -3.26,
       -5.87},
      {"carbon dioxide",
       {{"C", 1}, {"O", 2}},
       "",
       {304.1282, 7.3773e6, 94.118e-6, 0.22394},
       -1.62,
       -7.56},
      {"ammonia",
       {{"N", 1}, {"H", 3}},
       "",
       {405.56, 11.363e6, 73.014e-6, 0.2557, 1.47},
       -3.40,
       -7.52},
      {"nitrous oxide",
       {{"N", 2}, {"O", 1}},
       "",
       {309.521, 7.2448e6, 97.173e-6, 0.1613, 0.17},
       -1.34,
       -7.41},
      {"methanol",
       {{"C", 1}, {"H", 4}, {"O", 1}},
       "",
       {513.38, 8.2159e6, 113.83e-6, 0.5649, 1.70, 0.215},
       -6.66,
       -12.49},
      {"ethanol",
       {{"C", 2}, {"H", 6}, {"O", 1}},
       "C2H5OH CH3CH2OH ETOH ETHANOL",
       {514.709, 6.2679e6, 168.61e-6, 0.644, 1.7, 0.175},
       -3.05,
       -10.60},
      {"dimethyl ether",
       {{"C", 2}, {"H", 6}, {"O", 1}},
       "CH3OCH3 DME DIMETHYLETHER",
       {400.378, 5.3367e6, 168.35e-6, 0.196, 1.30},
       2.23,
       -6.25},
      {"ethane", {{"C", 2}, {"H", 6}}, "", {305.322, 4.8722e6, 145.84e-6, 0.099}, 2.23, -6.05},
      {"propylene",
       {{"C", 3}, {"H", 6}},
       "C3H6 CH3CHCH2 PROPENE PROPYLENE",
       {364.211, 4.555e6, 183.25e-6, 0.146, 0.36},
       3.59,
       -5.90},
      {"propane",
       {{"C", 3}, {"H", 8}},
       "",
       {369.89, 4.2512e6, 200.0e-6, 0.1521, 0.08},
       4.86,
       -5.30},
      {"n-butane",
       {{"C", 4}, {"H", 10}},
       "C4H10 BUTANE",
       {425.125, 3.796e6, 254.92e-6, 0.2008},
       5.87,
       -6.24},
      {"isobutane",
       {{"C", 4}, {"H", 10}},
       "IC4H10 ISOBUTANE IBUTANE",
       {407.81, 3.629e6, 257.75e-6, 0.1835, 0.13},
       6.66,
       -5.77},
      {"n-pentane",
       {{"C", 5}, {"H", 12}},
       "C5H12 PENTANE",
       {469.7, 3.3675e6, 311.53e-6, 0.251},
       4.18,
       -9.59},
      {"n-hexane",
       {{"C", 6}, {"H", 14}},
       "C6H14 HEXANE",
       {507.82, 3.0441e6, 369.58e-6, 0.3003},
       2.65,
       -12.95},
      {"n-heptane",
       {{"C", 7}, {"H", 16}},
       "C7H16 HEPTANE",
       {541.226, 2.7738e6, 428.0e-6, 0.349},
       0.42,
       -17.21},
      {"n-octane",
       {{"C", 8}, {"H", 18}},
       "NC8H18 OCTANE",
       {568.74, 2.4836e6, 492.36e-6, 0.3975},
       -5.75,
       -25.95},
      {"n-decane",
       {{"C", 10}, {"H", 22}},
       "C10H22 DECANE",
       {617.699, 2.1013e6, 609.75e-6, 0.4884},
       -15.89,
       -40.87},
      {"n-dodecane",
       {{"C", 12}, {"H", 26}},
       "C12H26 DODECANE",
       {658.1, 1.8176e6, 751.68e-6, 0.5742},
       -27.93,
       -57.94},
      {"toluene",
       {{"C", 7}, {"H", 8}},
       "C7H8 C6H5CH3 A1CH3 TOLUENE",
       {591.749, 4.1263e6, 315.56e-6, 0.2657, 0.33},
       0.27,
       -12.64},
      // The shifts of these two are for 155-226 K and 79-116 K.
      {"ethylene", {{"C", 2}, {"H", 4}}, "", {282.35, 5.0418e6, 130.94e-6, 0.0866}, 4.10, -2.03},
      {"fluorine", Formula{{"F", 2}}, "", {144.414, 5.2395e6, 64.09e-6, 0.0449}, 2.98, -0.06},
      // From Yaws's, the PSRK and IUPAC's compilations, as the Python package `chemicals` 1.5 has
      // them. Each shift gives its handbook density at room temperature and 1 bar.
      {"hydrogen peroxide",
       {{"H", 2}, {"O", 2}},
       "",
       {730.15, 21.7e6, 77.7e-6, 0.3582, 1.77},
       -0.21,
       -3.10},
      {"nitrogen tetroxide",
       {{"N", 2}, {"O", 4}},
       "",
       {431.15, 10.133e6, 82.49e-6, 0.8533},
       30.10,
       25.91},
      {"hydrazine",
       {{"N", 2}, {"H", 4}},
       "",
       {653.0, 14.692e6, 96.1e-6, 0.328, 1.75},
       -0.23,
       -4.18},
      {"methylhydrazine",
       {{"C", 1}, {"H", 6}, {"N", 2}},
       "",
       {567.0, 8.04e6, 155.5e-6, 0.3901, 1.63},
       0.36,
       -6.18},
      {"isopropanol",
       {{"C", 3}, {"H", 8}, {"O", 1}},
       "IC3H7OH ISOPROPANOL 2PROPANOL IPA",
       {508.3, 4.764e6, 222.0e-6, 0.665, 1.58, 0.143},
       -2.95,
       -12.88},
      {"isooctane",
       {{"C", 8}, {"H", 18}},
       "IC8H18 ISOOCTANE IOCTANE",
       {543.8, 2.57e6, 468.0e-6, 0.303},
       4.99,
       -15.28},
      {"n-hexadecane",
       {{"C", 16}, {"H", 34}},
       "C16H34 HEXADECANE CETANE",
       {723.0, 1.4e6, 1034.0e-6, 0.742},
       -63.76,
       -106.28},
  };
  return liquids;
}

const Liquid* find_liquid(const Species& species) {
  for (const Liquid& liquid : built_in_liquids()) {
    if (liquid.formula == species.formula &&
        (*liquid.spellings == '\0' || is_spelling(liquid, plain_name(species.name))))
      return &liquid;
  }
  return nullptr;
}

}  // namespace cryoflame
