// Dense-fluid viscosity and conductivity: Chung, Ajlan, Lee and Starling,
// Ind. Eng. Chem. Res. 27 (1988) 671. Host code.
#pragma once

#include <vector>

#include "physics/properties/mixture.hpp"

namespace cryoflame {

struct TransportProperties {
  double mu;      // Pa s
  double lambda;  // W/(m K)
};

/// Chung's method as published for a pure species and for a dilute mixture, except that viscosity
/// takes a negative acentric factor as zero (Ma et al., 2017), as does the dense part of
/// conductivity.
///
/// The dense-fluid factors have poles at some mixed acentric factors and dipoles, which H2/O2 and
/// mixtures with water pass through. So each species' own factors are evaluated at the mixture's
/// reduced temperature and density, and averaged by mole fraction.
TransportProperties chung_transport(const MixtureModel& model, const Composition& Y, double T,
                                    double rho);

}  // namespace cryoflame
