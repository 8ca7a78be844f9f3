// Turbulence for an inflow: random Fourier modes that the mean flow carries past, frozen.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "physics/flow_state.hpp"

namespace cryoflame {

struct Turbulence {
  double length = 0.0;  // the longitudinal integral scale [m]
  std::uint64_t seed = 1;
};

struct FourierMode {
  Array<double, 3> wavenumber;
  Array<double, 3> amplitude;
  double phase;
};

/// Modes that sum to a variance of one in each component, with a Gaussian two-point correlation.
/// They are the same on every machine. `periods` has the length of each periodic axis, else zero.
std::vector<FourierMode> fourier_modes(const Turbulence& turbulence, int dimension,
                                       const std::array<double, 3>& periods);

struct ResolvedTurbulence {
  std::vector<FourierMode> modes;
  double length;  // the integral scale that they have [m]
};

/// The modes that have four cells of these `widths` to a wavelength, along every axis. They too sum
/// to a variance of one.
ResolvedTurbulence resolved_modes(const Turbulence& turbulence, int dimension,
                                  const std::array<double, 3>& periods,
                                  const std::array<double, 3>& widths);

KOKKOS_INLINE_FUNCTION Array<double, 3> sum_of_modes(const FourierMode* modes, int count,
                                                     const Array<double, 3>& position) {
  Array<double, 3> sum{};
  for (int n = 0; n < count; ++n) {
    const double wave = std::cos(dot(modes[n].wavenumber, position) + modes[n].phase);
    for (int d = 0; d < 3; ++d) sum[d] += modes[n].amplitude[d] * wave;
  }
  return sum;
}

}  // namespace cryoflame
