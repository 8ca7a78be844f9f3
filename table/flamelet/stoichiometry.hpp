// How much oxidizer a fuel needs, and what the two burn to.
#pragma once

#include "table/flamelet/fluid.hpp"

namespace cryoflame {

/// Where the fuel would burn completely with no oxygen or halogen to spare, if that is between the
/// streams. C and H burn to CO2 and H2O, N to N2, and any other element to its highest oxide or
/// halide in the mechanism.
std::optional<double> stoichiometric_mixture_fraction(const FluidSpec& spec);

/// Why there is no such mixture, and what to do.
std::string why_nothing_burns(const FluidSpec& spec);

/// The complete products of `Y`, which must be stoichiometric. Where CO2, H2O and N2 cannot hold
/// its atoms, they are those of equilibrium in a flame.
Composition complete_products(const Mechanism& mechanism, const Composition& Y);

}  // namespace cryoflame
