#include "table/flamelet/fluid.hpp"

#include <algorithm>
#include <set>

#include "table/flamelet/stoichiometry.hpp"

namespace cryoflame {

Composition blend(const Composition& a, const Composition& b, double weight) {
  Composition result(a.size());
  for (std::size_t k = 0; k < a.size(); ++k) result[k] = (1.0 - weight) * a[k] + weight * b[k];
  return result;
}

bool have_like_streams(const FluidSpec& a, const FluidSpec& b) {
  const auto is_near = [](double x, double y) { return std::abs(x - y) <= 1e-3; };
  const auto are_like = [&](const Stream& x, const Stream& y) {
    return is_near(x.T / y.T, 1.0) && std::equal(x.Y.begin(), x.Y.end(), y.Y.begin(), is_near);
  };
  return is_near(a.pressure / b.pressure, 1.0) && are_like(a.fuel, b.fuel) &&
         are_like(a.oxidizer, b.oxidizer);
}

std::vector<bool> possible_species(const FluidSpec& spec) {
  const std::vector<Species>& species = spec.mechanism.species;
  std::vector<bool> possible(species.size());
  std::set<std::string> elements;
  for (std::size_t k = 0; k < species.size(); ++k) {
    possible[k] = spec.oxidizer.Y[k] > 0.0 || spec.fuel.Y[k] > 0.0;
    if (!possible[k]) continue;
    for (const auto& atoms : species[k].formula) elements.insert(atoms.first);
  }
  if (!spec.reacting) return possible;
  for (std::size_t k = 0; k < species.size(); ++k) {
    possible[k] = std::all_of(species[k].formula.begin(), species[k].formula.end(),
                              [&](const auto& atoms) { return elements.count(atoms.first) > 0; });
  }
  return possible;
}

FluidSpec restricted(FluidSpec spec, const std::vector<bool>& keep) {
  spec.mechanism = spec.mechanism.subset(keep);
  spec.fuel.Y = kept(spec.fuel.Y, keep);
  spec.oxidizer.Y = kept(spec.oxidizer.Y, keep);
  return spec;
}

Fluid::Fluid(FluidSpec spec)
    : spec_(std::move(spec)),
      mixture_(spec_.mechanism.species, spec_.eos),
      oxidizer_(mixture_.at_temperature(spec_.oxidizer.Y, spec_.oxidizer.T, spec_.pressure)),
      fuel_(mixture_.at_temperature(spec_.fuel.Y, spec_.fuel.T, spec_.pressure)) {}

Composition Fluid::unburnt(double Z) const { return blend(spec_.oxidizer.Y, spec_.fuel.Y, Z); }

Composition Fluid::burnt(double Z) const {
  const std::optional<double> Z_st = stoichiometric_mixture_fraction(spec_);
  if (!Z_st) return unburnt(Z);
  const Composition products = complete_products(spec_.mechanism, unburnt(*Z_st));
  return Z < *Z_st ? blend(spec_.oxidizer.Y, products, Z / *Z_st)
                   : blend(products, spec_.fuel.Y, (Z - *Z_st) / (1.0 - *Z_st));
}

ThermoState Fluid::state(double Z, const Composition& Y, double T_guess) const {
  if (Z == 0.0) return oxidizer_;
  if (Z == 1.0) return fuel_;
  const double h = (1.0 - Z) * oxidizer_.h() + Z * fuel_.h();
  return mixture_.at_enthalpy(Y, h, spec_.pressure, T_guess);
}

std::optional<double> Fluid::pseudo_boiling_density() const {
  constexpr double kStep = 1.0005;
  constexpr double kWarmest = 1000.0;  // K; above every critical temperature of interest
  const Stream& stream = oxidizer_.rho > fuel_.rho ? spec_.oxidizer : spec_.fuel;
  const auto at = [&](double T) { return mixture_.at_temperature(stream.Y, T, spec_.pressure); };
  ThermoState state = at(stream.T);
  bool rising = false;
  while (state.T < kWarmest) {
    const ThermoState next = at(kStep * state.T);
    if (rising && next.cp() < state.cp()) return state.rho;
    rising = next.cp() > state.cp();
    state = next;
  }
  return std::nullopt;
}

}  // namespace cryoflame
