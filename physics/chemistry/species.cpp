#include "physics/chemistry/species.hpp"

namespace cryoflame {

std::optional<double> atomic_mass(const std::string& element) {
  // IUPAC conventional atomic weights [g/mol]. E is the electron.
  static const std::map<std::string, double> weights = {
      {"H", 1.008},        {"He", 4.002602},    {"C", 12.011},      {"N", 14.007},
      {"O", 15.999},       {"F", 18.998403163}, {"Ne", 20.1797},    {"S", 32.06},
      {"Cl", 35.45},       {"Ar", 39.95},       {"Kr", 83.798},     {"Xe", 131.293},
      {"D", 2.0141017781}, {"B", 10.81},        {"Al", 26.9815384}, {"Si", 28.085},
      {"P", 30.973761998}, {"E", 5.48579909e-4}};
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
