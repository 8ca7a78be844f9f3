#include "io/mechanism/cantera_species.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "io/mechanism/critical_data.hpp"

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

void read_formula(const Node& composition, const std::map<std::string, double>& elements,
                  Species& species) {
  for (const Node& atoms : composition.entries()) {
    const std::string element = element_symbol(atoms.key);
    const std::optional<double> mass =
        elements.count(element) > 0 ? elements.at(element) : atomic_mass(element);
    if (!mass)
      atoms.refuse(fmt::format("the element {} of {} is not known; give its atomic weight", element,
                               species.name));
    const double count = plain_number(atoms);
    if (count < 0.0 && element != "E") atoms.refuse("a count of atoms cannot be negative");
    if (count == 0.0) continue;
    species.formula[element] += count;
    species.molar_mass += count * *mass;
  }
  if (species.molar_mass <= 0.0) composition.refuse(fmt::format("{} has no atoms", species.name));
}

NasaFit read_fit(const Node& row, std::size_t count) {
  NasaFit fit;
  if (row.items().size() != count) row.refuse(fmt::format("expected {} coefficients", count));
  for (std::size_t n = 0; n < count; ++n)
    fit.a[fit.a.size() - count + n] = plain_number(row.children[n]);
  return fit;
}

NasaPolynomials read_thermo(const Node& node, const CanteraUnits& units) {
  const std::size_t count = node["model"].one_of({"NASA7", "NASA9"}) == 0 ? 7 : 9;
  NasaPolynomials thermo{{}, {}};
  for (const Node& limit : node["temperature-ranges"].items())
    thermo.limits.push_back(units.value(limit, quantity::kTemperature));
  for (const Node& row : node["data"].items()) thermo.fits.push_back(read_fit(row, count));
  if (thermo.fits.empty() || thermo.limits.size() != thermo.fits.size() + 1 ||
      !std::is_sorted(thermo.limits.begin(), thermo.limits.end())) {
    node.refuse("expected fits, and rising temperatures that are one more in number");
  }
  if (const Node* pressure = node.find("reference-pressure"))
    thermo.reference_pressure = units.positive(*pressure, quantity::kPressure);
  return thermo;
}

}  // namespace

std::map<std::string, double> read_cantera_elements(const Node& root) {
  std::map<std::string, double> masses;
  if (const Node* elements = root.find("elements")) {
    for (const Node& entry : elements->items())
      masses[element_symbol(entry["symbol"].text())] =
          1e-3 * CanteraUnits().positive(entry["atomic-weight"], quantity::kNumber);
  }
  return masses;
}

Species read_cantera_species(const Node& entry, const CanteraUnits& file_units,
                             const std::map<std::string, double>& elements) {
  const CanteraUnits units = file_units.within(entry);
  Species species;
  species.name = entry["name"].text();
  read_formula(entry["composition"], elements, species);
  species.thermo = read_thermo(entry["thermo"], units);
  species.critical = find_critical_constants(entry, species.formula, units);
  return species;
}

}  // namespace cryoflame
