// A stream of a case: its composition and temperature.
#pragma once

#include "io/text/values.hpp"
#include "table/flamelet/fluid.hpp"

namespace cryoflame {

/// From its `composition` (by mass) or `mole_fractions`. Throws InputError.
Composition read_composition(const Node& stream, const Mechanism& mechanism, Values& values);

/// That, and its `temperature`.
Stream read_stream(const Node& node, const Mechanism& mechanism, Values& values);

/// Which species make up more than a trace of any of these.
std::vector<bool> species_in(const std::vector<Stream>& streams);

}  // namespace cryoflame
