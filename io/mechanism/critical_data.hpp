// A species' critical constants, as Cantera's YAML format gives them.
#pragma once

#include "io/mechanism/cantera_units.hpp"

namespace cryoflame {

/// From the entry's `critical-parameters` or its cubic's `equation-of-state`; else from the
/// built-in measurements; else estimated. Throws InputError.
CriticalConstants find_critical_constants(const Node& entry, const Formula& formula,
                                          const CanteraUnits& units);

/// Whether the file lists `species` with no `phases`, as Cantera's critical-properties.yaml does.
bool is_critical_database(const Node& root);

/// By name. Throws InputError.
std::map<std::string, CriticalConstants> read_critical_database(const Node& root);

/// Pitzer's correlation [m^3/mol].
double estimated_critical_volume(const CriticalConstants& critical);

}  // namespace cryoflame
