// The cells of a shock keep their energy, and not the double flux's pressure.
#pragma once

#include "core/scheme/convection.hpp"

namespace cryoflame {

/// After a stage that left `status`, gives those cells the p, T and gamma* of their rho and rho e.
/// The frozen gamma* holds only for a small change of pressure: across a shock in a dense fluid it
/// makes energy, however fine the mesh.
void conserve_in_shocks(const Domain& domain, const Stage& stage, const PropertyArrays& properties,
                        const std::uint8_t* status, const double* discrepancy);

}  // namespace cryoflame
