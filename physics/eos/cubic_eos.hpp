// The cubic equation of state per unit mass, p = R T/(v - b) - a(T)/((v + d1 b)(v + d2 b)).
// With volume translation, v is the fluid's volume less a constant shift, and a `DenseCorrection`
// adds to p.
#pragma once

#include <cfloat>

#include "physics/constants.hpp"
#include "physics/eos/attraction.hpp"
#include "physics/flow_state.hpp"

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

/// Adds the sum of (energy[n] + T entropy[n]) (b rho)^(n + 1) to the Helmholtz energy [J/kg]. Being
/// linear in T, it leaves cv as it is, and T(rho, p) the root of a quadratic.
struct DenseCorrection {
  static constexpr int kTerms = 5;

  Array<double, kTerms> energy{};
  Array<double, kTerms> entropy{};

  KOKKOS_INLINE_FUNCTION void add(double factor, const DenseCorrection& other) {
    for (int n = 0; n < kTerms; ++n) {
      energy[n] += factor * other.energy[n];
      entropy[n] += factor * other.entropy[n];
    }
  }

  /// What one of the two series adds to the Helmholtz energy, to p/rho and to dp/drho.
  struct Sums {
    double helmholtz = 0.0;
    double work = 0.0;
    double slope = 0.0;
  };

  KOKKOS_INLINE_FUNCTION static Sums sums(const Array<double, kTerms>& series, double packing) {
    Array<double, kTerms> raised{{packing}};
    for (int n = 1; n < kTerms; ++n) raised[n] = raised[n / 2] * raised[(n - 1) / 2];
    // Sums of partial sums weight the terms by n and by n (n + 1)/2, with no multiplication.
    const double last = series[kTerms - 1] * raised[kTerms - 1];
    Sums result{last, last, last};
    CRYOFLAME_UNROLL
    for (int n = kTerms - 2; n >= 0; --n) {
      result.helmholtz = multiply_add(series[n], raised[n], result.helmholtz);
      result.work += result.helmholtz;
      result.slope += result.work;
    }
    result.slope *= 2.0;
    return result;
  }
};

/// The equation of state of a mixture of fixed composition.
struct Cubic {
  CubicShape shape;
  double R = 0.0;  // J/(kg K)
  double b = 0.0;  // m^3/kg
  Attraction attraction;
  double shift = 0.0;  // m^3/kg
  DenseCorrection correction{};

  /// Where the molecules touch [m^3/kg].
  KOKKOS_INLINE_FUNCTION double least_volume() const { return b + shift; }

  /// False only where there is a single density. A fluid boils below its critical T and p, at which
  /// a/(b R T) is at least 4.9 and b p/(R T) at most 0.087.
  KOKKOS_INLINE_FUNCTION bool may_boil(double T, double p) const {
    return is_cold(T) && b * p < 0.1 * R * T;
  }

  KOKKOS_INLINE_FUNCTION bool is_cold(double T) const {
    return attraction.at(T).a > 4.5 * b * R * T;
  }

  /// 1/(3.95 b) for Peng-Robinson, and 1/(3.85 b) for Soave-Redlich-Kwong.
  KOKKOS_INLINE_FUNCTION double critical_density() const { return 1.0 / (3.9 * b + shift); }

  /// Positive only where a state outside the spinodal is stable. In b p/(R T), a liquid's vapour
  /// pressure is under 0.1 (6 b R T/a)^4.
  KOKKOS_INLINE_FUNCTION double stable_margin(double T, double p, double rho) const {
    const double a = attraction.at(T).a;
    const double thermal = 6.0 * b * R * T;
    const double limit = rho * (3.9 * b + shift) < 1.0 ? a : lesser(thermal, a);
    return greater(0.75 * thermal - a + DBL_MIN,
                   b * p * square(square(a)) - 0.1 * R * T * square(square(limit)));
  }

  /// A first guess, from Peng-Robinson's.
  KOKKOS_INLINE_FUNCTION double rough_vapour_pressure(double T) const {
    return 2.1 * R * T / b * std::exp(-0.56 * attraction.at(T).a / (b * R * T));
  }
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

    cold_ = DenseCorrection::sums(cubic.correction.energy, packing);
    const DenseCorrection::Sums thermal = DenseCorrection::sums(cubic.correction.entropy, packing);
    repulsion_ = rho * (cubic.R * inverse_free_volume + thermal.work);
    repulsion_slope_ = cubic.R * square(inverse_free_volume) + thermal.slope;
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
    return repulsion_ * T.kelvin - cohesion_ * attraction_.at(T).a + rho_ * cold_.work;
  }

  /// T (dp/dT) at constant density [Pa].
  KOKKOS_INLINE_FUNCTION double thermal_pressure(const Temperature& T) const {
    return repulsion_ * T.kelvin - cohesion_ * attraction_.at(T).T_da_dT;
  }

  /// dp/drho at constant temperature [m^2/s^2].
  KOKKOS_INLINE_FUNCTION double dp_drho(const Temperature& T) const {
    return repulsion_slope_ * T.kelvin - cohesion_slope_ * attraction_.at(T).a + cold_.slope;
  }

  /// Internal energy less the ideal gas's [J/kg].
  KOKKOS_INLINE_FUNCTION double energy_departure(const Temperature& T) const {
    const Attraction::Terms terms = attraction_.at(T);
    return K1_ * (terms.a - terms.T_da_dT) + cold_.helmholtz;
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
    const double target = p + cohesion_ * attraction_.c0 - rho_ * cold_.work;
    const double s = 2.0 * target / (linear + std::sqrt(square(linear) + 4.0 * quadratic * target));
    return {s * (in_sqrt_T ? std::fabs(s) : 1.0), s};
  }

 private:
  Attraction attraction_;
  double rho_;
  double volume_;
  DenseCorrection::Sums cold_;  // the part that does not depend on T
  double repulsion_;            // p = repulsion T - cohesion a, and that part
  double repulsion_slope_;
  double cohesion_;
  double cohesion_slope_;
  double K1_;
};

/// The Helmholtz energy less that of the ideal gas at the same T and density [J/kg].
KOKKOS_INLINE_FUNCTION double helmholtz_departure(const Cubic& cubic, double T, double rho) {
  const auto added = [&](const auto& series) {
    return DenseCorrection::sums(series, rho * cubic.b).helmholtz;
  };
  return cubic.attraction.at(T).a * Isochore(cubic, rho).K1() -
         cubic.R * T * std::log1p(-rho * cubic.least_volume()) + added(cubic.correction.energy) +
         T * added(cubic.correction.entropy);
}

/// But for a function of T alone [J/kg].
KOKKOS_INLINE_FUNCTION double gibbs_energy(const Cubic& cubic, double T, double p, double rho) {
  return helmholtz_departure(cubic, T, rho) + cubic.R * T * std::log(rho) + p / rho;
}

/// A density at which the isotherm rises through p, by Newton's method within a bracket. An
/// isotherm is concave in the vapour and convex in the liquid, so from either end it finds the
/// nearest.
KOKKOS_INLINE_FUNCTION double density_from(double rho, const Cubic& cubic, double T, double p) {
  constexpr int kMostSteps = 100;
  const Temperature temperature = cubic.attraction.from_kelvin(T);
  double low = 0.0;
  double high = 1.0 / greater(cubic.least_volume(), 1e-30);
  for (int n = 0; n < kMostSteps; ++n) {
    const Isochore isochore(cubic, rho);
    const double excess = isochore.pressure(temperature) - p;
    const double slope = isochore.dp_drho(temperature);
    const double next = rho - excess / slope;
    if (slope > 0.0 && std::fabs(next - rho) < 1e-9 * rho) return next;
    (excess < 0.0 ? low : high) = rho;
    rho = slope > 0.0 && next > low && next < high ? next : 0.5 * (low + high);
  }
  return rho;
}

/// Density [kg/m^3]. Of a liquid's and a vapour's, the one with the least Gibbs energy.
KOKKOS_INLINE_FUNCTION double density_from_temperature_pressure(const Cubic& cubic, double T,
                                                                double p) {
  const double thin = p / (cubic.R * T + p * cubic.least_volume());
  if (!cubic.is_cold(T)) return density_from(thin, cubic, T, p);
  const double liquid = density_from(0.8 / cubic.least_volume(), cubic, T, p);
  if (p <= 0.0 || !cubic.may_boil(T, p)) return liquid;
  const double gas = density_from(thin, cubic, T, p);
  return gibbs_energy(cubic, T, p, liquid) < gibbs_energy(cubic, T, p, gas) ? liquid : gas;
}

}  // namespace cryoflame
