#include "physics/kinetics.hpp"

#include <algorithm>
#include <numeric>

#include "physics/vector_math.hpp"

namespace cryoflame {
namespace {

using Molecules = std::vector<std::size_t>;

double exponent(const Arrhenius& rate, double T, double log_T) {
  return rate.b * log_T - rate.T_activation / T;
}

double troe_centre(const Troe& troe, double T) {
  const auto decay = [T](double scale) { return scale == 0.0 ? 0.0 : std::exp(-T / scale); };
  return (1.0 - troe.A) * decay(troe.T3) + troe.A * decay(troe.T1) +
         (troe.T2 ? std::exp(-*troe.T2 / T) : 0.0);
}

double sum_over(const Molecules& molecules, const std::vector<double>& values) {
  double sum = 0.0;
  for (const std::size_t k : molecules) sum += values[k];
  return sum;
}

/// The product of the molecules' concentrations, leaving out the one at position `omitted`.
double product_over(const Molecules& molecules, const std::vector<double>& concentrations,
                    std::size_t omitted = SIZE_MAX) {
  double product = 1.0;
  for (std::size_t n = 0; n < molecules.size(); ++n) {
    if (n != omitted) product *= concentrations[molecules[n]];
  }
  return product;
}

/// Shares a rate of progress among species, whose entries lie `stride` apart.
void distribute(const Reaction& reaction, double progress, double* entries, std::size_t stride) {
  for (const std::size_t k : reaction.reactants) entries[k * stride] -= progress;
  for (const std::size_t k : reaction.products) entries[k * stride] += progress;
}

}  // namespace

Kinetics::Kinetics(const Mechanism& mechanism, double T) : mechanism_(mechanism) {
  std::vector<double> potential;  // g/(R T) at unit concentration
  potential.reserve(mechanism.species.size());
  for (const Species& species : mechanism.species) {
    const NasaPolynomials& thermo = species.thermo;
    potential.push_back(thermo.h_over_R(T) / T - thermo.s_over_R(T) -
                        std::log(thermo.reference_pressure / (kGasConstant * T)));
  }

  const double log_T = std::log(T);
  constants_.reserve(mechanism.reactions.size());
  for (const Reaction& reaction : mechanism.reactions) {
    // Exponents are summed first: at cryogenic temperatures their factors overflow.
    const double forward = exponent(reaction.rate, T, log_T);
    Constants constants;
    constants.forward = reaction.rate.A * std::exp(forward);
    if (reaction.reversible) {
      const double log_Kc =
          sum_over(reaction.reactants, potential) - sum_over(reaction.products, potential);
      constants.reverse = reaction.rate.A * std::exp(forward - log_Kc);
    }
    if (const auto& low = reaction.low_pressure_rate) {
      constants.low_over_high =
          low->A / reaction.rate.A * std::exp(exponent(*low, T, log_T) - forward);
    }
    if (reaction.troe) {
      constants.log10_F_cent = std::log10(std::max(troe_centre(*reaction.troe, T), 1e-300));
    }
    constants_.push_back(constants);
  }
}

Kinetics::ThirdBodyFactor Kinetics::third_body_factor(
    std::size_t reaction, const std::vector<double>& concentrations) const {
  const std::vector<double>& efficiencies = mechanism_.reactions[reaction].efficiencies;
  if (efficiencies.empty()) return {1.0, 0.0};
  const double M =
      std::inner_product(efficiencies.begin(), efficiencies.end(), concentrations.begin(), 0.0);
  if (!mechanism_.reactions[reaction].low_pressure_rate) return {M, 1.0};

  // Gilbert, Luther and Troe (1983).
  const Constants& constants = constants_[reaction];
  const double Pr = std::max(constants.low_over_high * M, 1e-300);
  const double centre = constants.log10_F_cent;
  const double shifted = std::log10(Pr) - 0.4 - 0.67 * centre;
  const double width = 0.75 - 1.27 * centre;
  const double f = shifted / (width - 0.14 * shifted);
  const double F = std::pow(10.0, centre / (1.0 + f * f));
  const double dlogF_dlogPr =
      -2.0 * centre * f * width / square((1.0 + f * f) * (width - 0.14 * shifted));
  const double per_Pr = F / (1.0 + Pr);
  return {per_Pr * Pr, per_Pr * constants.low_over_high * (1.0 / (1.0 + Pr) + dlogF_dlogPr)};
}

std::vector<double> Kinetics::production(const std::vector<double>& concentrations) const {
  std::vector<double> rates(concentrations.size());
  for (std::size_t r = 0; r < constants_.size(); ++r) {
    const Reaction& reaction = mechanism_.reactions[r];
    const double net = constants_[r].forward * product_over(reaction.reactants, concentrations) -
                       constants_[r].reverse * product_over(reaction.products, concentrations);
    distribute(reaction, third_body_factor(r, concentrations).value * net, rates.data(), 1);
  }
  return rates;
}

std::vector<double> Kinetics::jacobian(const std::vector<double>& concentrations) const {
  const std::size_t count = concentrations.size();
  std::vector<double> matrix(count * count);
  for (std::size_t r = 0; r < constants_.size(); ++r) {
    const Reaction& reaction = mechanism_.reactions[r];
    const ThirdBodyFactor factor = third_body_factor(r, concentrations);
    const auto add_direction = [&](const Molecules& molecules, double constant) {
      for (std::size_t n = 0; n < molecules.size(); ++n) {
        const double slope = factor.value * constant * product_over(molecules, concentrations, n);
        distribute(reaction, slope, &matrix[molecules[n]], count);
      }
      return constant * product_over(molecules, concentrations);
    };
    const double net = add_direction(reaction.reactants, constants_[r].forward) +
                       add_direction(reaction.products, -constants_[r].reverse);
    for (std::size_t j = 0; j < reaction.efficiencies.size(); ++j) {
      distribute(reaction, factor.slope * reaction.efficiencies[j] * net, &matrix[j], count);
    }
  }
  return matrix;
}

}  // namespace cryoflame
