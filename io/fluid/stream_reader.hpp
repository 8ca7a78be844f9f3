// A stream of a case: its composition and temperature.
#pragma once

#include "io/text/values.hpp"
#include "table/flamelet/fluid.hpp"

namespace cryoflame {

/// Its `composition` (by mass) or `mole_fractions`, and its `temperature`. Throws InputError unless
/// that is a stable fluid at `p`. Warns of estimated critical constants.
Stream read_stream(const Node& node, const Mechanism& mechanism, EosKind eos, double p,
                   Values& values, std::vector<std::string>& warnings);

/// If the stream is below its critical pressure and temperature, by Kay's rule.
std::optional<std::string> boiling_warning(const Stream& stream, const FluidSpec& spec,
                                           const std::string& origin);

}  // namespace cryoflame
