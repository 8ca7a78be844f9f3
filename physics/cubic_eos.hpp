// The cubic equation of state per unit mass, p = R T/(v - b) - a(T)/((v + d1 b)(v + d2 b)).
// With volume translation, v is the fluid's volume less a constant shift.
#pragma once

#include "physics/attraction.hpp"
#include "physics/constants.hpp"
#include "physics/vector_math.hpp"

namespace cryoflame {

enum class EosKind { kPengRobinson, kSoaveRedlichKwong, kIdealGas };
inline constexpr std::array<const char*, 3> kEosNames = {"peng-robinson", "soave-redlich-kwong",
                                                         "ideal-gas"};

/// d1 and d2 above. The ideal gas has a = b = 0, so any distinct pair serves it.
struct CubicShape {
  double d1 = 1.0;
  double d2 = 0.0;
};

inline CubicShape cubic_shape(EosKind kind) {
  if (kind == EosKind::kPengRobinson) return {1.0 + std::sqrt(2.0), 1.0 - std::sqrt(2.0)};
  return {1.0, 0.0};
}

/// The equation of state of a mixture of fixed composition.
struct Cubic {
  CubicShape shape;
  double R = 0.0;  // J/(kg K)
  double b = 0.0;  // m^3/kg
  Attraction attraction;
  double shift = 0.0;  // m^3/kg

  /// Where the molecules touch [m^3/kg].
  KOKKOS_INLINE_FUNCTION double least_volume() const { return b + shift; }
};

/// A cubic at one density. Everything that does not depend on temperature is computed once.
class Isochore {
 public:
  KOKKOS_INLINE_FUNCTION Isochore(const Cubic& cubic, double rho)
      : attraction_(cubic.attraction), rho_(rho) {
    const double packing = rho * cubic.b;
    const double untranslated = 1.0 - rho * cubic.shift;
    const double free_volume = untranslated - packing;
    const double factor1 = untranslated + cubic.shape.d1 * packing;
    const double factor2 = untranslated + cubic.shape.d2 * packing;
    // One division gives the inverses of all five. An ideal gas, with b = 0, has no use for K1.
    const double spread = greater((cubic.shape.d1 - cubic.shape.d2) * cubic.b, 1e-30);
    const double product = free_volume * factor1 * factor2;
    const double inverse_of_five = 1.0 / (rho * spread * product);
    const double inverse_all = inverse_of_five * (rho * spread);
    volume_ = inverse_of_five * (spread * product);
    const double inverse_free_volume = inverse_all * factor1 * factor2;
    const double inverse_product = inverse_all * free_volume;

    repulsion_ = rho * cubic.R * inverse_free_volume;
    repulsion_slope_ = cubic.R * square(inverse_free_volume);
    cohesion_ = square(rho) * inverse_product;
    cohesion_slope_ = rho * (factor1 + factor2) * square(inverse_product);

    K1_ = -positive_log(square(factor1) * inverse_product) * inverse_of_five * (rho * product);
  }

  KOKKOS_INLINE_FUNCTION const Attraction& attraction() const { return attraction_; }
  KOKKOS_INLINE_FUNCTION double density() const { return rho_; }
  KOKKOS_INLINE_FUNCTION double volume() const { return volume_; }

  /// The paper's K1 [kg/m^3]: the integral of 1/((v + d1 b)(v + d2 b)) from infinite volume.
  KOKKOS_INLINE_FUNCTION double K1() const { return K1_; }

  KOKKOS_INLINE_FUNCTION double pressure(const Temperature& T) const {
    return repulsion_ * T.kelvin - cohesion_ * attraction_.at(T).a;
  }

  /// T (dp/dT) at constant density [Pa].
  KOKKOS_INLINE_FUNCTION double thermal_pressure(const Temperature& T) const {
    return repulsion_ * T.kelvin - cohesion_ * attraction_.at(T).T_da_dT;
  }

  /// dp/drho at constant temperature [m^2/s^2].
  KOKKOS_INLINE_FUNCTION double dp_drho(const Temperature& T) const {
    return repulsion_slope_ * T.kelvin - cohesion_slope_ * attraction_.at(T).a;
  }

  /// Internal energy less the ideal gas's [J/kg].
  KOKKOS_INLINE_FUNCTION double energy_departure(const Temperature& T) const {
    const Attraction::Terms terms = attraction_.at(T);
    return K1_ * (terms.a - terms.T_da_dT);
  }

  /// T times (cv less the ideal gas's) [J/kg].
  KOKKOS_INLINE_FUNCTION double T_cv_departure(const Temperature& T) const {
    return -K1_ * attraction_.at(T).T2_d2a_dT2;
  }

  /// Temperature [K] at this pressure. The equation of state is quadratic in a(T)'s variable s.
  KOKKOS_INLINE_FUNCTION Temperature temperature_from_pressure(double p) const {
    const bool in_sqrt_T = attraction_.in_sqrt_T();
    const double quadratic = (in_sqrt_T ? 1.0 : 0.0) * repulsion_ - cohesion_ * attraction_.c2;
    const double linear = (in_sqrt_T ? 0.0 : 1.0) * repulsion_ - cohesion_ * attraction_.c1;
    const double target = p + cohesion_ * attraction_.c0;
    const double s = 2.0 * target / (linear + std::sqrt(square(linear) + 4.0 * quadratic * target));
    return {s * (in_sqrt_T ? std::fabs(s) : 1.0), s};
  }

 private:
  Attraction attraction_;
  double rho_;
  double volume_;
  double repulsion_;  // p = repulsion T - cohesion a
  double repulsion_slope_;
  double cohesion_;
  double cohesion_slope_;
  double K1_;
};

/// The least and greatest real roots of z^3 + c2 z^2 + c1 z + c0; equal if there is only one.
struct OuterRoots {
  double least;
  double greatest;
};

KOKKOS_INLINE_FUNCTION OuterRoots outer_cubic_roots(double c2, double c1, double c0) {
  const double shift = c2 / 3.0;
  const double q = square(shift) - c1 / 3.0;
  const double r = shift * square(shift) - 0.5 * shift * c1 + 0.5 * c0;
  const auto polished = [=](double z) {
    const double slope = (3.0 * z + 2.0 * c2) * z + c1;
    const double step = (((z + c2) * z + c1) * z + c0) / slope;
    return std::fabs(step) < 1e-4 * std::fabs(z) ? z - step : z;  // not at a double root
  };
  if (square(r) < q * square(q)) {
    const double angle = std::acos(clamped(r / (q * std::sqrt(q)), -1.0, 1.0)) / 3.0;
    const double radius = -2.0 * std::sqrt(q);
    return {polished(radius * std::cos(angle) - shift),
            polished(radius * std::cos(angle + 2.0 * kPi / 3.0) - shift)};
  }
  const double u =
      -std::copysign(std::cbrt(std::fabs(r) + std::sqrt(square(r) - q * square(q))), r);
  const double root = polished(u + (u == 0.0 ? 0.0 : q / u) - shift);
  return {root, root};
}

/// Density [kg/m^3]. Of several roots, the one with v > b and the least Gibbs energy.
KOKKOS_INLINE_FUNCTION double density_from_temperature_pressure(const Cubic& cubic, double T,
                                                                double p) {
  const double RT = cubic.R * T;
  const double a = cubic.attraction.at(T).a;
  const double A = a * p / square(RT);
  const double B = cubic.b * p / RT;
  const double sum = cubic.shape.d1 + cubic.shape.d2;
  const double product = cubic.shape.d1 * cubic.shape.d2;
  const OuterRoots compressibility =
      outer_cubic_roots((sum - 1.0) * B - 1.0, A + product * B * B - sum * B * (B + 1.0),
                        -B * (A + product * B * (B + 1.0)));

  const double gas = p / (compressibility.greatest * RT + p * cubic.shift);
  if (compressibility.least <= B || compressibility.least == compressibility.greatest) return gas;
  const double liquid = p / (compressibility.least * RT + p * cubic.shift);
  const auto gibbs = [&](double rho) {
    return p / rho - RT * std::log(1.0 / rho - cubic.least_volume()) +
           a * Isochore(cubic, rho).K1();
  };
  return gibbs(liquid) < gibbs(gas) ? liquid : gas;
}

}  // namespace cryoflame
