// Mass-action reaction rates, with ideal-gas equilibrium constants. Host code.
#pragma once

#include <vector>

#include "physics/chemistry/mechanism.hpp"

namespace cryoflame {

/// A mechanism's rate constants at one temperature and pressure. It must not outlive the mechanism.
class Kinetics {
 public:
  Kinetics(const Mechanism& mechanism, double T, double p);

  /// Net production of each species [mol/(m^3 s)] at these concentrations [mol/m^3].
  std::vector<double> production(const std::vector<double>& concentrations) const;

  /// d(production of i)/d(concentration of j), at [i * species + j].
  std::vector<double> jacobian(const std::vector<double>& concentrations) const;

 private:
  struct Constants {
    double forward = 0.0;
    double reverse = 0.0;
    double low_over_high = 0.0;  // falloff only
    double log10_F_cent = 0.0;   // zero gives Lindemann's form
    double F_scale = 1.0;
  };

  static Constants constants_of(const Reaction& reaction, const std::vector<double>& potential,
                                double T, double log_T, double p);

  /// What third bodies multiply a reaction's rate by, and its slope in their concentration.
  struct ThirdBodyFactor {
    double value;
    double slope;
  };
  ThirdBodyFactor third_body_factor(std::size_t reaction,
                                    const std::vector<double>& concentrations) const;

  const Mechanism& mechanism_;
  std::vector<Constants> constants_;
};

}  // namespace cryoflame
