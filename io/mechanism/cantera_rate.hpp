// The rate of one entry of a Cantera YAML file's reactions.
#pragma once

#include "io/mechanism/cantera_units.hpp"

namespace cryoflame {

enum class RateKind { kArrhenius, kFalloff, kPressureTable, kChebyshev };

/// The keys that a rate of this kind may have.
std::vector<std::string_view> rate_keys(RateKind kind);

/// `order` counts a third body, but not a falloff's. Throws InputError.
void read_rate(const Node& entry, RateKind kind, double order, const CanteraUnits& units,
               Reaction& reaction);

}  // namespace cryoflame
