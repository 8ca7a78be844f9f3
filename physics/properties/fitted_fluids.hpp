// Ideal-gas energy and Chung's transport as polynomials, which a kernel can afford at any T and
// rho. A mixture counts as a blend of three fixed fluids: the oxidizer, the fuel and their
// products.
#pragma once

#include "physics/eos/thermo_state.hpp"
#include "physics/flow_state.hpp"

namespace cryoflame {

struct TransportProperties {
  double mu;      // Pa s
  double lambda;  // W/(m K)
};

/// How a dilute mixture's properties come from its species. As one fluid, which is Chung's rule, a
/// mixture of hydrogen with a heavy gas has up to a third too little of each.
struct DiluteRules {
  bool viscosity_by_species = true;     // Wilke's rule
  bool conductivity_by_species = true;  // the mean of the arithmetic and harmonic means
};

inline constexpr DiluteRules kOneFluid{false, false};

/// Coefficients from the constant term up.
template <int Terms>
struct Polynomial : Array<double, Terms> {
  /// By Estrin's scheme, as `power_series`.
  template <int Count = Terms, int First = 0>
  KOKKOS_INLINE_FUNCTION double at(double x) const {
    if constexpr (Count == 1) {
      return this->values[First];
    } else {
      constexpr int kLow = Count > 8 ? 8 : (Count > 4 ? 4 : (Count > 2 ? 2 : 1));
      return multiply_add(power<kLow>(x), at<Count - kLow, First + kLow>(x), at<kLow, First>(x));
    }
  }
};

inline constexpr int kFittedFluids = 3;

/// Of each of the three in a mixture: mole fractions, or those times the gas constant.
using FluidShares = Array<double, kFittedFluids>;

KOKKOS_INLINE_FUNCTION double weighted(const FluidShares& by, double a, double b, double c) {
  return multiply_add(by[0], a, multiply_add(by[1], b, by[2] * c));
}

/// Fits in T use v = T/(T + this) [K], so that they stay bounded however hot the gas.
inline constexpr double kFitTemperature = 700.0;
/// Chung's y, a little beyond which a cubic's molecules touch, and the 1/T* of a frozen fluid.
/// The fits hold their values past these.
inline constexpr double kDensestFit = 0.62;
inline constexpr double kColdestQuarterRoot = 1.37;
inline constexpr double kColdestFit = power<4>(kColdestQuarterRoot);

/// The shape of the peak in conductivity about the critical point, over y^2. `cold` is 1/T*. Its
/// three constants are a fit to O2, CH4, N2 and H2 together.
KOKKOS_INLINE_FUNCTION double critical_enhancement(double y, double cold) {
  return square(cold) / (0.075 + square(cold - 0.81) + 5.3 * square(y));
}

struct FittedFluid {
  static constexpr int kEnergyTerms = 7;
  static constexpr int kRoot = 32;

  /// e/R is v times this, plus a part that is linear in T.
  Polynomial<kEnergyTerms> energy;
  DenseCorrection correction;  // over R
  /// In v: the dilute conductivity, over its scale and over the collision integral's inverse.
  Polynomial<8> dilute_lambda;
  /// In v: the dilute viscosity over that of Chung's one fluid, but for a constant factor.
  Polynomial<4> dilute_mu;
  // In y.
  Polynomial<8> kinetic_mu;
  Polynomial<8> kinetic_lambda;
  Polynomial<8> collisional_lambda;  // over y^2
  double enhancement;                // times `critical_enhancement`, it adds to that
  // Viscosity's collisional factor is y^2 `collisional_mu` exp(kRoot (crowding + cooling/T*)).
  double collisional_mu;
  Polynomial<10> crowding;
  Polynomial<2> cooling;  // in 1/T*
};

struct FittedFluids {
  Array<FittedFluid, kFittedFluids> each;
  Polynomial<10> inverse_collision_integral;  // in T*^(-1/4)

  KOKKOS_INLINE_FUNCTION DenseCorrection correction(const FluidShares& R) const {
    DenseCorrection sum;
    CRYOFLAME_UNROLL
    for (int n = 0; n < DenseCorrection::kTerms; ++n) {
      sum.energy[n] = weighted(R, each[0].correction.energy[n], each[1].correction.energy[n],
                               each[2].correction.energy[n]);
      sum.entropy[n] = weighted(R, each[0].correction.entropy[n], each[1].correction.entropy[n],
                                each[2].correction.entropy[n]);
    }
    return sum;
  }
};

/// e = offset + slope T + the fluids' curved parts. At one T it is linear in all that it is made
/// of.
class FittedGas {
 public:
  KOKKOS_INLINE_FUNCTION FittedGas(const FittedFluids& fluids, const FluidShares& R, double offset,
                                   double slope)
      : offset_(offset), slope_(slope) {
    CRYOFLAME_UNROLL
    for (int n = 0; n < FittedFluid::kEnergyTerms; ++n) {
      curve_[n] =
          weighted(R, fluids.each[0].energy[n], fluids.each[1].energy[n], fluids.each[2].energy[n]);
    }
  }

  KOKKOS_INLINE_FUNCTION IdealGasState at(double T) const {
    const double inverse = 1.0 / (T + kFitTemperature);
    const double v = T * inverse;
    Polynomial<FittedFluid::kEnergyTerms> de_dv;
    for (int n = 0; n < FittedFluid::kEnergyTerms; ++n) de_dv[n] = (n + 1) * curve_[n];
    return {offset_ + slope_ * T + v * curve_.at(v),
            slope_ + kFitTemperature * square(inverse) * de_dv.at(v)};
  }

 private:
  double offset_;
  double slope_;
  Polynomial<FittedFluid::kEnergyTerms> curve_;
};

/// What Chung's mixing rules make of one composition.
struct FittedChung {
  double y_per_density;
  double T_star_per_kelvin;
  TransportProperties scale;

  /// `R` sums to the mixture's gas constant.
  KOKKOS_INLINE_FUNCTION TransportProperties at(const FittedFluids& fluids, const FluidShares& R,
                                                double T, double rho) const {
    const double T_star = T_star_per_kelvin * T;
    const double warm = T + kFitTemperature;
    const double total = R[0] + R[1] + R[2];
    const double inverse_of_three = 1.0 / (T_star * warm * total);
    const double v = T * T_star * total * inverse_of_three;
    const double inverse_T_star = warm * total * inverse_of_three;
    const double inverse_root = std::sqrt(inverse_T_star);
    const double cold = lesser(inverse_T_star, kColdestFit);
    const double y = lesser(y_per_density * rho, kDensestFit);

    TransportProperties kinetic{};
    TransportProperties collisional{};
    double dilute_lambda = 0.0;
    const double peak = critical_enhancement(y, cold);
    const auto add = [&](const FittedFluid& fluid, double fluid_R) {
      const double X = fluid_R * (T_star * warm * inverse_of_three);
      const double root = fluid.crowding.at(y) + cold * fluid.cooling.at(cold);
      kinetic.mu += X * fluid.dilute_mu.at(v) * fluid.kinetic_mu.at(y);
      collisional.mu += X * fluid.collisional_mu *
                        power<FittedFluid::kRoot>(1.0 + root * power_series<Expm1Term, 5>(root));
      kinetic.lambda += X * fluid.kinetic_lambda.at(y);
      collisional.lambda += X * (fluid.collisional_lambda.at(y) + fluid.enhancement * peak);
      dilute_lambda += X * fluid.dilute_lambda.at(v);
    };
    add(fluids.each[0], R[0]);
    add(fluids.each[1], R[1]);
    add(fluids.each[2], R[2]);

    const double root_T_star = T_star * inverse_root;
    const double transparency =
        fluids.inverse_collision_integral.at(lesser(std::sqrt(inverse_root), kColdestQuarterRoot));
    return {scale.mu * (root_T_star * transparency * kinetic.mu + square(y) * collisional.mu),
            scale.lambda * root_T_star *
                (transparency * dilute_lambda * kinetic.lambda + square(y) * collisional.lambda)};
  }
};

}  // namespace cryoflame
