#include "physics/chemistry/species.hpp"

namespace cryoflame {

std::optional<double> atomic_mass(const std::string& element) {
  // IUPAC's conventional atomic weights [g/mol]. D and Tr are hydrogen's isotopes; E is the
  // electron.
  static const std::map<std::string, double> weights = {
      {"H", 1.008},        {"He", 4.002602},     {"Li", 6.94},        {"Be", 9.0121831},
      {"B", 10.81},        {"C", 12.011},        {"N", 14.007},       {"O", 15.999},
      {"F", 18.998403163}, {"Ne", 20.1797},      {"Na", 22.98976928}, {"Mg", 24.305},
      {"Al", 26.9815384},  {"Si", 28.085},       {"P", 30.973761998}, {"S", 32.06},
      {"Cl", 35.45},       {"Ar", 39.95},        {"K", 39.0983},      {"Ca", 40.078},
      {"Sc", 44.955908},   {"Ti", 47.867},       {"V", 50.9415},      {"Cr", 51.9961},
      {"Mn", 54.938043},   {"Fe", 55.845},       {"Co", 58.933194},   {"Ni", 58.6934},
      {"Cu", 63.546},      {"Zn", 65.38},        {"Ga", 69.723},      {"Ge", 72.63},
      {"As", 74.921595},   {"Se", 78.971},       {"Br", 79.904},      {"Kr", 83.798},
      {"Rb", 85.4678},     {"Sr", 87.62},        {"Y", 88.90584},     {"Zr", 91.224},
      {"Nb", 92.90637},    {"Mo", 95.95},        {"Ru", 101.07},      {"Rh", 102.90549},
      {"Pd", 106.42},      {"Ag", 107.8682},     {"Cd", 112.414},     {"In", 114.818},
      {"Sn", 118.71},      {"Sb", 121.76},       {"Te", 127.6},       {"I", 126.90447},
      {"Xe", 131.293},     {"Cs", 132.90545196}, {"Ba", 137.327},     {"La", 138.90547},
      {"Ce", 140.116},     {"Pr", 140.90766},    {"Nd", 144.242},     {"Sm", 150.36},
      {"Eu", 151.964},     {"Gd", 157.25},       {"Tb", 158.925354},  {"Dy", 162.5},
      {"Ho", 164.930328},  {"Er", 167.259},      {"Tm", 168.934218},  {"Yb", 173.045},
      {"Lu", 174.9668},    {"Hf", 178.49},       {"Ta", 180.94788},   {"W", 183.84},
      {"Re", 186.207},     {"Os", 190.23},       {"Ir", 192.217},     {"Pt", 195.084},
      {"Au", 196.96657},   {"Hg", 200.592},      {"Tl", 204.38},      {"Pb", 207.2},
      {"Bi", 208.9804},    {"Th", 232.0377},     {"Pa", 231.03588},   {"U", 238.02891},
      {"D", 2.0141017781}, {"Tr", 3.016049282},  {"E", 5.48579909e-4}};
  const auto found = weights.find(element);
  if (found == weights.end()) return std::nullopt;
  return 1e-3 * found->second;
}

std::optional<CriticalConstants> measured_critical_constants(const Formula& formula) {
  // From CoolProp's fluid files; dipoles from NIST CCCBDB. None of these formulas has an isomer.
  static const std::map<Formula, CriticalConstants> measured = {
      {{{"H", 2}}, {33.145, 1.2964e6, 64.483e-6, -0.219}},
      {{{"O", 2}}, {154.581, 5.043e6, 73.368e-6, 0.0222}},
      {{{"H", 2}, {"O", 1}}, {647.096, 22.064e6, 55.948e-6, 0.3443, 1.85, 0.076}},
      {{{"N", 2}}, {126.192, 3.3958e6, 89.414e-6, 0.0372}},
      {{{"C", 1}, {"H", 4}}, {190.564, 4.5992e6, 98.628e-6, 0.01142}},
      {{{"C", 1}, {"O", 1}}, {132.86, 3.494e6, 92.166e-6, 0.0497, 0.11}},
      {{{"C", 1}, {"O", 2}}, {304.1282, 7.3773e6, 94.118e-6, 0.22394}},
      {Formula{{"Ar", 1}}, {150.687, 4.863e6, 74.586e-6, -0.00219}},
      {Formula{{"He", 1}}, {5.1953, 0.228326e6, 55.157e-6, -0.38354}}};
  const auto found = measured.find(formula);
  if (found == measured.end()) return std::nullopt;
  return found->second;
}

CriticalConstants estimated_critical_constants(double well_depth, double diameter) {
  // Tc and pc by the rule in PelePhysics' manual on equations of state.
  const double molar_volume = kAvogadro * diameter * diameter * diameter;
  CriticalConstants critical;
  critical.T = 1.316 * well_depth;
  critical.p = 0.08664 * kGasConstant * critical.T / (0.855 * molar_volume);
  critical.v = 3.29 * molar_volume;
  critical.source = CriticalSource::kEstimated;
  return critical;
}

CriticalConstants assumed_critical_constants() {
  CriticalConstants critical = estimated_critical_constants(97.53, 3.621e-10);
  critical.source = CriticalSource::kAssumed;
  return critical;
}

}  // namespace cryoflame
