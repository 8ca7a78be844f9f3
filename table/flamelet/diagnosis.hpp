// Why a pair of streams may have no flamelet.
#pragma once

#include "table/flamelet/fluid.hpp"

namespace cryoflame {

/// If the stream can burn by itself, as hydrogen peroxide and nitrous oxide do: that, and the
/// stream that it would decompose to. A front then runs into it, where chi vanishes and cannot hold
/// it.
std::optional<std::string> decomposition_advice(const FluidSpec& spec, const Stream& stream);

/// The likeliest reason that the solver found none, and what to do.
std::string likely_cause_of_failure(const FluidSpec& spec);

}  // namespace cryoflame
