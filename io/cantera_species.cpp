#include "io/cantera_species.hpp"

#include <fmt/core.h>

#include <cctype>

namespace cryoflame {
namespace {

/// "AR" becomes "Ar".
std::string element_symbol(std::string name) {
  for (std::size_t i = 0; i < name.size(); ++i) {
    const auto letter = static_cast<unsigned char>(name[i]);
    name[i] = static_cast<char>(i == 0 ? std::toupper(letter) : std::tolower(letter));
  }
  return name;
}

void read_formula(const Node& composition, Species& species) {
  for (const Node& atoms : composition.entries()) {
    const std::string element = element_symbol(atoms.key);
    const std::optional<double> mass = atomic_mass(element);
    if (!mass) atoms.refuse(fmt::format("{} has an element that is not supported", species.name));
    const double count = plain_number(atoms);
    if (count < 0.0) atoms.refuse("a count of atoms cannot be negative");
    if (count == 0.0) continue;
    species.formula[element] += count;
    species.molar_mass += count * *mass;
  }
  if (species.formula.empty()) composition.refuse(fmt::format("{} has no atoms", species.name));
}

NasaPolynomials::Fit read_fit(const Node& row) {
  NasaPolynomials::Fit fit{};
  if (row.items().size() != fit.size()) row.refuse("expected seven coefficients");
  for (std::size_t n = 0; n < fit.size(); ++n) fit[n] = plain_number(row.children[n]);
  return fit;
}

NasaPolynomials read_thermo(const Node& node, const CanteraUnits& units) {
  node["model"].one_of({"NASA7"});
  const std::vector<Node>& limits = node["temperature-ranges"].items();
  const std::vector<Node>& fits = node["data"].items();
  if (fits.empty() || fits.size() > 2 || limits.size() != fits.size() + 1) {
    node.refuse("expected one or two fits, and one more temperature than fits");
  }
  NasaPolynomials thermo{read_fit(fits.front()), read_fit(fits.back()),
                         units.value(limits[1], quantity::kTemperature)};
  if (const Node* pressure = node.find("reference-pressure")) {
    thermo.reference_pressure = units.value(*pressure, quantity::kPressure);
  }
  return thermo;
}

double positive(const Node& node, double value) {
  if (value <= 0.0) node.refuse("it must be positive");
  return value;
}

/// `known` holds the measured constants, if any, which fill in what the entry leaves out.
CriticalConstants read_critical(const Node& node, const CanteraUnits& units,
                                const std::optional<CriticalConstants>& known) {
  const auto read = [&](const char* key, const Quantity& expected) {
    return positive(node[key], units.value(node[key], expected));
  };
  CriticalConstants critical = known.value_or(CriticalConstants());
  critical.T = read("critical-temperature", quantity::kTemperature);
  critical.p = read("critical-pressure", quantity::kPressure);
  if (!known || node.find("acentric-factor") != nullptr) {
    critical.acentric_factor = plain_number(node["acentric-factor"]);
  }
  // The volume is taken from the compressibility: files give it in units that they do not declare.
  if (const Node* Zc = node.find("critical-compressibility")) {
    critical.v = positive(*Zc, plain_number(*Zc)) * kGasConstant * critical.T / critical.p;
  } else if (!known) {
    const double estimate = 0.291 - 0.080 * critical.acentric_factor;  // Pitzer's correlation
    critical.v = positive(node, estimate) * kGasConstant * critical.T / critical.p;
  }
  return critical;
}

CriticalConstants find_critical(const Node& entry, const Species& species,
                                const CanteraUnits& units) {
  const std::optional<CriticalConstants> measured = measured_critical_constants(species.formula);
  if (const Node* given = entry.find("critical-parameters")) {
    return read_critical(*given, units, measured);
  }
  if (measured) return *measured;
  const Node* transport = entry.find("transport");
  if (transport == nullptr) {
    entry.refuse(
        fmt::format("{} needs `critical-parameters`, or `transport` data from which to "
                    "estimate them",
                    species.name));
  }
  constexpr double kAngstrom = 1e-10;  // transport data ignore the file's units
  const Node& depth = (*transport)["well-depth"];
  const Node& diameter = (*transport)["diameter"];
  return estimated_critical_constants(positive(depth, plain_number(depth)),
                                      positive(diameter, kAngstrom * plain_number(diameter)));
}

}  // namespace

Species read_cantera_species(const Node& entry, const CanteraUnits& file_units) {
  const CanteraUnits units = file_units.within(entry);
  Species species;
  species.name = entry["name"].text();
  read_formula(entry["composition"], species);
  species.thermo = read_thermo(entry["thermo"], units);
  species.critical = find_critical(entry, species, units);
  return species;
}

}  // namespace cryoflame
