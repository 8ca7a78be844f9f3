// What the models need to know about one species.
#pragma once

#include <map>
#include <optional>
#include <string>

#include "physics/chemistry/nasa.hpp"

namespace cryoflame {

enum class CriticalSource {
  kMeasured,   // or given by the user
  kEstimated,  // from Lennard-Jones data
  kAssumed,    // for want of any data
};

struct CriticalConstants {
  double T = 0.0;  // K
  double p = 0.0;  // Pa
  double v = 0.0;  // m^3/mol
  double acentric_factor = 0.0;
  double dipole = 0.0;       // debye
  double association = 0.0;  // Chung's kappa
  CriticalSource source = CriticalSource::kMeasured;
};

/// Atoms per molecule, by element symbol such as "H" or "Ar".
using Formula = std::map<std::string, double>;

struct Species {
  std::string name;
  Formula formula;
  double molar_mass = 0.0;  // kg/mol
  NasaPolynomials thermo;
  CriticalConstants critical;
  double volume_shift = 0.0;                   // added to the cubic's volume [m^3/mol]
  std::map<std::string, double> interactions;  // k_ij, by the other species' name

  double atoms(const std::string& element) const {
    const auto found = formula.find(element);
    return found == formula.end() ? 0.0 : found->second;
  }
};

/// [kg/mol], if the element is known.
std::optional<double> atomic_mass(const std::string& element);

/// Measured constants of the common propellants, products and diluents.
std::optional<CriticalConstants> measured_critical_constants(const Formula& formula);

/// A rough estimate from the Lennard-Jones well depth [K] and diameter [m].
/// It does no harm to a species that exists only in hot gas.
CriticalConstants estimated_critical_constants(double well_depth, double diameter);

/// That estimate for nitrogen, for a species of which nothing is known.
CriticalConstants assumed_critical_constants();

}  // namespace cryoflame
