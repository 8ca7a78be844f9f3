// The rate of one entry of a Cantera YAML file's reactions.
#pragma once

#include "io/cantera/cantera_units.hpp"

namespace cryoflame {

enum class RateKind { kArrhenius, kFalloff, kChemicallyActivated, kPressureTable, kChebyshev };

/// From the entry's `type`, or else from whether its equation has (+M). Refuses any other kind.
RateKind rate_kind(const Node& entry, bool has_falloff_collider);

/// The keys that a rate of this kind may have.
std::vector<std::string_view> rate_keys(RateKind kind);

/// Of any kind.
bool is_rate_key(std::string_view key);

/// `order` counts a third body, but not a falloff's. Throws InputError.
void read_rate(const Node& entry, RateKind kind, double order, const CanteraUnits& units,
               Reaction& reaction);

}  // namespace cryoflame
