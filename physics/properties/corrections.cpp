#include "physics/properties/corrections.hpp"

#include "physics/secant.hpp"

namespace cryoflame {
namespace {

struct ColdData {
  NasaFit fit;  // within 0.1% from 50 to 300 K
  // [cm^3/mol], for the least greatest error in density at 6 to 20 MPa.
  double peng_robinson_shift;
  double soave_shift;
};

const ColdData* cold_data(const Formula& formula) {
  // The shifts are for 80-300 K (normal hydrogen), 80-120 K, 70-100 K and 110-150 K.
  static const std::map<Formula, ColdData> known = {
      {Formula{{"H", 2}},
       {{{-5.1062712e+03, 3.1139025e+02, -4.5151699e+00, 6.9609089e-02, -2.8771583e-04,
          5.9265877e-07, -4.9223049e-10}},
        4.807,
        0.741}},
      {Formula{{"O", 2}},
       {{{-1.0313424e+02, 6.2184840e+00, 3.3643633e+00, 1.4610440e-03, -7.7704218e-06,
          1.7843957e-08, -8.6874823e-12}},
        3.107,
        -0.212}},
      {Formula{{"N", 2}},
       {{{1.2728319e+01, -7.7603612e-01, 3.5187378e+00, -2.2565649e-04, 1.5025874e-06,
          -5.0109713e-09, 6.7323060e-12}},
        3.995,
        0.041}},
      {Formula{{"C", 1}, {"H", 4}},
       {{{-1.0731993e+03, 6.4166688e+01, 2.5040112e+00, 1.7299451e-02, -1.0269499e-04,
          2.8670689e-07, -2.5812388e-10}},
        4.150,
        -0.434}}};
  const auto found = known.find(formula);
  return found == known.end() ? nullptr : &found->second;
}

constexpr double kColdest = 50.0;  // the range of those fits [K]
constexpr double kWarmest = 300.0;

/// The lowest T at which the first fit still behaves; zero if it always does. As a gas cools, its
/// cp falls no faster than about T^1.3, to that of a rigid molecule, and hardly rises.
double end_of_sound_extrapolation(const Species& species) {
  const NasaFit& fit = species.thermo.fits.front();
  const double limit = species.thermo.limits.front();
  if (fit.has_inverse_terms()) return limit;
  const bool rotates = species.atom_count() > 1.0 && species.formula != Formula{{"H", 2}};
  const double at_limit = fit.cp_over_R(limit);
  const double rigid = 0.9 * std::min(rotates ? 3.5 : 2.5, at_limit);
  double least = at_limit;
  double T = limit;
  while (T > kLowestTemperature) {
    const double colder = 0.99 * T;
    const double cp = fit.cp_over_R(colder);
    if (!(cp >= std::max(rigid, at_limit * std::pow(colder / limit, 1.3)) && cp <= 1.15 * least))
      return T;
    least = std::min(least, cp);
    T = colder;
  }
  return 0.0;
}

}  // namespace

bool has_cold_heat_capacity(const Formula& formula) { return cold_data(formula) != nullptr; }

void end_unsound_extrapolation(Species& species) {
  NasaPolynomials& thermo = species.thermo;
  const double end = end_of_sound_extrapolation(species);
  if (end <= 0.0) return;
  const ColdData* data = cold_data(species.formula);
  if (data == nullptr || end <= kColdest) {
    thermo.stand_in_below(end, thermo.level_at(end));
    return;
  }
  if (end > kWarmest) thermo.stand_in_below(end, thermo.level_at(end));
  thermo.stand_in_below(std::min(thermo.limits.front(), kWarmest), data->fit);
  thermo.stand_in_below(kColdest, {{0.0, 0.0, data->fit.cp_over_R(kColdest)}});
}

void use_cold_heat_capacity(Species& species) {
  NasaPolynomials& thermo = species.thermo;
  const ColdData* data = cold_data(species.formula);
  if (data != nullptr && thermo.limits.front() > kColdest) {
    thermo.limits.front() = std::min(thermo.limits.front(), kWarmest);
    thermo.extend_down(data->fit, kColdest);
  }
  if (thermo.limits.front() <= 0.0) return;
  thermo.extend_down(thermo.level_at(thermo.limits.front()), 0.0);
}

double fitted_volume_shift(const Formula& formula, EosKind eos) {
  const ColdData* data = cold_data(formula);
  if (data == nullptr || eos == EosKind::kIdealGas) return 0.0;
  return 1e-6 * (eos == EosKind::kPengRobinson ? data->peng_robinson_shift : data->soave_shift);
}

}  // namespace cryoflame
