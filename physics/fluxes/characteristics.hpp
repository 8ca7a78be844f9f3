// The state at an open face: half of a Riemann problem, with the pressure beyond the face given.
#pragma once

#include "physics/vector_math.hpp"

namespace cryoflame {

/// A liquid's gamma* is in the hundreds, but its rho c^2 rises only about this much faster than p.
inline constexpr double kTaitExponent = 7.0;

/// What a wave changes of a fluid. `u` points from the fluid through the face.
struct WaveState {
  double rho;
  double u;
  double p;
  double e;
};

/// The fluid on one side of a face. Its waves are those of a stiffened gas with its own sound
/// speed: exact for sound in any fluid, and for any wave in an ideal gas of constant heat capacity.
class FluidAtFace {
 public:
  KOKKOS_INLINE_FUNCTION FluidAtFace(const WaveState& state, double gamma_star)
      : own_(state),
        stiffness_(gamma_star * state.p),
        c_(std::sqrt(stiffness_ / state.rho)),
        exponent_(clamped(std::fabs(gamma_star), 1.1, kTaitExponent)) {}

  KOKKOS_INLINE_FUNCTION const WaveState& state() const { return own_; }
  KOKKOS_INLINE_FUNCTION double c() const { return c_; }
  KOKKOS_INLINE_FUNCTION double impedance() const { return own_.rho * c_; }

  /// The mass flux through a shock to `p`, or the impedance if that is lower than the fluid's.
  KOKKOS_INLINE_FUNCTION double swept_mass(double p) const {
    return std::sqrt(own_.rho * (stiffness_ + 0.5 * (exponent_ + 1.0) * greater(p - own_.p, 0.0)));
  }

  /// What the face sees. A wave that cannot run upstream leaves the fluid as it is.
  KOKKOS_INLINE_FUNCTION WaveState facing(double p) const {
    return p >= own_.p ? behind_shock(p) : behind_expansion(p);
  }

 private:
  KOKKOS_INLINE_FUNCTION WaveState behind_shock(double p) const {
    const double swept = swept_mass(p);
    if (own_.rho * own_.u >= swept) return own_;
    const double slowing = (p - own_.p) / swept;
    const double shrinking = slowing / swept;  // of the volume
    return {own_.rho / (1.0 - own_.rho * shrinking), own_.u - slowing, p,
            own_.e + 0.5 * (p + own_.p) * shrinking};
  }

  /// It goes no further than to the speed of sound.
  KOKKOS_INLINE_FUNCTION WaveState behind_expansion(double p) const {
    if (own_.u >= c_) return own_;
    const double n = exponent_;
    const WaveState whole = expanded(greater(1.0 + n * (p - own_.p) / stiffness_, 1e-30));
    if (whole.u <= c_ - 0.5 * (n - 1.0) * (whole.u - own_.u)) return whole;  // which is its c
    return expanded(std::pow((2.0 + (n - 1.0) * own_.u / c_) / (n + 1.0), 2.0 * n / (n - 1.0)));
  }

  /// Until this share of its rho c^2 is left.
  KOKKOS_INLINE_FUNCTION WaveState expanded(double share) const {
    const double n = exponent_;
    const double compression = std::pow(share, 1.0 / n);
    const double c = c_ * std::sqrt(share / compression);
    const double rho = own_.rho * compression;
    const double p = own_.p + (share - 1.0) * stiffness_ / n;
    const double enthalpy_change = (c - c_) * (c + c_) / (n - 1.0);
    return {rho, own_.u + 2.0 * (c_ - c) / (n - 1.0), p,
            own_.e + enthalpy_change + own_.p / own_.rho - p / rho};
  }

  WaveState own_;
  double stiffness_;  // rho c^2
  double c_;
  double exponent_;
};

/// The pressure between two fluids that face one another, if both its waves were shocks or sound.
KOKKOS_INLINE_FUNCTION double meeting_pressure(const FluidAtFace& one, const FluidAtFace& other) {
  double p = greater(one.state().p, other.state().p);
  for (int pass = 0; pass < 8; ++pass) {
    const double a = one.swept_mass(p);
    const double b = other.swept_mass(p);
    p = (b * one.state().p + a * other.state().p + a * b * (one.state().u + other.state().u)) /
        (a + b);
  }
  return p;
}

}  // namespace cryoflame
