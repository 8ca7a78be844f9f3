#include "physics/turbulence/synthetic_turbulence.hpp"

#include <algorithm>

#include "physics/turbulence/random_waves.hpp"

namespace cryoflame {
namespace {

using Vector = Array<double, 3>;

/// A turn that maps the axes onto one another.
Vector turned(const Vector& vector, int dimension) {
  return dimension == 2 ? Vector{{-vector[1], vector[0], 0.0}}
                        : Vector{{vector[2], vector[0], vector[1]}};
}

/// Values of k L that each stand for an equal share of the energy. A correlation of
/// exp(-pi r^2/(4 L^2)) has a spectrum of k^(dimension + 1) exp(-k^2 L^2/pi), which is the
/// distribution of the length of dimension + 2 normal deviates.
std::vector<double> spectrum_quantiles(PortableRandom& random, int dimension) {
  constexpr std::size_t kQuantiles = 48;
  constexpr std::size_t kDrawsEach = 100;
  std::vector<double> draws(kQuantiles * kDrawsEach);
  for (double& draw : draws) {
    for (int n = 0; n < dimension + 2; ++n) draw += 0.5 * kPi * square(random.normal());
  }
  std::sort(draws.begin(), draws.end());
  std::vector<double> quantiles;
  for (std::size_t n = kDrawsEach / 2; n < draws.size(); n += kDrawsEach)
    quantiles.push_back(std::sqrt(draws[n]));
  return quantiles;
}

void normalise(std::vector<FourierMode>& modes, int dimension) {
  for (int d = 0; d < dimension; ++d) {
    double variance = 0.0;
    for (const FourierMode& mode : modes) variance += 0.5 * square(mode.amplitude[d]);
    for (FourierMode& mode : modes) mode.amplitude[d] /= std::sqrt(variance);
  }
}

double rms_wavenumber(const std::vector<FourierMode>& modes) {
  double sum = 0.0;
  for (const FourierMode& mode : modes) sum += dot(mode.wavenumber, mode.wavenumber);
  return std::sqrt(sum / static_cast<double>(modes.size()));
}

}  // namespace

std::vector<FourierMode> fourier_modes(const Turbulence& turbulence, int dimension,
                                       const std::array<double, 3>& periods) {
  PortableRandom random(turbulence.seed);
  std::vector<FourierMode> modes;
  for (const double size : spectrum_quantiles(random, dimension)) {
    Vector wavenumber = with_length(random.normals(dimension), size / turbulence.length);
    Vector direction = random.normals(dimension);
    // Each is used once along every axis, which makes a few modes as isotropic as many.
    for (int turn = 0; turn < dimension; ++turn) {
      FourierMode mode{wavenumber, {}, 2.0 * kPi * random.uniform()};
      for (int d = 0; d < dimension; ++d) {
        const double fundamental = 2.0 * kPi / periods[d];
        if (periods[d] > 0.0) {
          mode.wavenumber[d] = fundamental * std::round(wavenumber[d] / fundamental);
        }
      }
      mode.amplitude = transverse_part(direction, mode.wavenumber);
      modes.push_back(mode);
      wavenumber = turned(wavenumber, dimension);
      direction = turned(direction, dimension);
    }
  }
  normalise(modes, dimension);
  return modes;
}

ResolvedTurbulence resolved_modes(const Turbulence& turbulence, int dimension,
                                  const std::array<double, 3>& periods,
                                  const std::array<double, 3>& widths) {
  constexpr double kLeastShare = 0.25;  // fewer modes would be a pattern, and not isotropic
  const auto is_too_short = [&](const FourierMode& mode) {
    double turn = 0.0;  // the most from one cell to the next
    for (int d = 0; d < 3; ++d) turn = std::max(turn, std::abs(mode.wavenumber[d]) * widths[d]);
    return turn > 0.5 * kPi * (1.0 + 1e-9);
  };
  for (Turbulence longer = turbulence;; longer.length *= 1.1) {
    const std::vector<FourierMode> all = fourier_modes(longer, dimension, periods);
    std::vector<FourierMode> held = all;
    held.erase(std::remove_if(held.begin(), held.end(), is_too_short), held.end());
    if (held.size() == all.size()) return {all, longer.length};
    if (static_cast<double>(held.size()) < kLeastShare * static_cast<double>(all.size())) continue;
    normalise(held, dimension);
    return {held, longer.length * rms_wavenumber(all) / rms_wavenumber(held)};
  }
}

}  // namespace cryoflame
