#include "physics/chemistry/kinetics.hpp"

#include <algorithm>
#include <numeric>

#include "physics/vector_math.hpp"

namespace cryoflame {
namespace {

using Participants = std::vector<Participant>;

double decay(double T, double scale) { return scale == 0.0 ? 0.0 : std::exp(-T / scale); }

double troe_centre(const Troe& troe, double T) {
  return (1.0 - troe.A) * decay(T, troe.T3) + troe.A * decay(T, troe.T1) +
         (troe.T2 ? std::exp(-*troe.T2 / T) : 0.0);
}

double sum_over(const Participants& participants, const std::vector<double>& values) {
  double sum = 0.0;
  for (const Participant& one : participants) sum += one.coefficient * values[one.species];
  return sum;
}

constexpr double kTrace = 1e-12;  // mol/m^3

/// Below a trace, a fractional or negative power goes to zero in a straight line, so that its slope
/// stays finite.
double raised(double concentration, double order) {
  if (order == 1.0) return concentration;
  if (order == 2.0) return square(concentration);
  if (order == 0.0) return 1.0;
  return concentration * std::pow(std::max(concentration, kTrace), order - 1.0);
}

double raised_slope(double concentration, double order) {
  if (order == 1.0 || order == 0.0) return order;
  if (order == 2.0) return 2.0 * concentration;
  return (concentration < kTrace ? 1.0 : order) *
         std::pow(std::max(concentration, kTrace), order - 1.0);
}

/// The law of mass action, leaving out the participant at position `omitted`.
double product_over(const Participants& participants, const std::vector<double>& concentrations,
                    std::size_t omitted = SIZE_MAX) {
  double product = 1.0;
  for (std::size_t n = 0; n < participants.size(); ++n) {
    if (n != omitted)
      product *= raised(concentrations[participants[n].species], participants[n].order);
  }
  return product;
}

/// Shares a rate of progress among species, whose entries lie `stride` apart.
void distribute(const Reaction& reaction, double progress, double* entries, std::size_t stride) {
  for (const Participant& one : reaction.reactants)
    entries[one.species * stride] -= one.coefficient * progress;
  for (const Participant& one : reaction.products)
    entries[one.species * stride] += one.coefficient * progress;
}

}  // namespace

Kinetics::Kinetics(const Mechanism& mechanism, double T, double p) : mechanism_(mechanism) {
  std::vector<double> potential;  // g/(R T) at unit concentration
  potential.reserve(mechanism.species.size());
  for (const Species& species : mechanism.species) {
    const NasaFit& fit = species.thermo.at(T);
    potential.push_back(fit.h_over_R(T) / T - fit.s_over_R(T) -
                        std::log(species.thermo.reference_pressure / (kGasConstant * T)));
  }
  const double log_T = std::log(T);
  constants_.reserve(mechanism.reactions.size());
  for (const Reaction& reaction : mechanism.reactions)
    constants_.push_back(constants_of(reaction, potential, T, log_T, p));
}

Kinetics::Constants Kinetics::constants_of(const Reaction& reaction,
                                           const std::vector<double>& potential, double T,
                                           double log_T, double p) {
  // Exponents are summed first: at cryogenic temperatures their factors overflow.
  const bool tabulated = reaction.chebyshev || !reaction.pressure_table.empty();
  const std::optional<Arrhenius>& low = reaction.low_pressure_rate;
  const Arrhenius& leading = low && reaction.chemically_activated ? *low : reaction.rate;
  const double A = reaction.multiplier * (tabulated ? 1.0 : leading.A);
  double forward = leading.exponent(T, log_T);
  if (tabulated)
    forward = reaction.chebyshev ? log_rate(*reaction.chebyshev, T, p)
                                 : log_rate(reaction.pressure_table, T, p);
  Constants constants;
  constants.forward = A * std::exp(forward);
  if (reaction.reversible) {
    const double log_Kc =
        sum_over(reaction.reactants, potential) - sum_over(reaction.products, potential);
    constants.reverse = A * std::exp(forward - log_Kc);
  }
  if (low) {
    constants.low_over_high = low->A / reaction.rate.A *
                              std::exp(low->exponent(T, log_T) - reaction.rate.exponent(T, log_T));
  }
  if (const auto& tsang = reaction.tsang)
    constants.log10_F_cent = std::log10(std::max(tsang->A + tsang->B * T, 1e-300));
  if (reaction.troe)
    constants.log10_F_cent = std::log10(std::max(troe_centre(*reaction.troe, T), 1e-300));
  if (const auto& sri = reaction.sri) {
    constants.log10_F_cent =
        std::log10(std::max(sri->A * std::exp(-sri->B / T) + decay(T, sri->C), 1e-300));
    constants.F_scale = sri->D * std::exp(sri->E * log_T);
  }
  return constants;
}

Kinetics::ThirdBodyFactor Kinetics::third_body_factor(
    std::size_t reaction, const std::vector<double>& concentrations) const {
  const Reaction& form = mechanism_.reactions[reaction];
  const std::vector<double>& efficiencies = form.efficiencies;
  if (efficiencies.empty()) return {1.0, 0.0};
  const double M =
      std::inner_product(efficiencies.begin(), efficiencies.end(), concentrations.begin(), 0.0);
  if (!form.low_pressure_rate) return {M, 1.0};

  // Gilbert, Luther and Troe (1983). SRI's form is the same, with f = log10(Pr).
  const Constants& constants = constants_[reaction];
  const double Pr = std::max(constants.low_over_high * M, 1e-300);
  const double centre = constants.log10_F_cent;
  double f = std::log10(Pr);
  double df_dlog10_Pr = 1.0;
  if (form.troe || form.tsang) {
    const double shifted = f - 0.4 - 0.67 * centre;
    const double width = 0.75 - 1.27 * centre;
    f = shifted / (width - 0.14 * shifted);
    df_dlog10_Pr = width / square(width - 0.14 * shifted);
  }
  const double F = constants.F_scale * std::pow(10.0, centre / (1.0 + f * f));
  const double dlogF_dlogPr = -2.0 * centre * f * df_dlog10_Pr / square(1.0 + f * f);
  const double per_Pr = F / (1.0 + Pr);
  if (form.chemically_activated)
    return {per_Pr, per_Pr * (dlogF_dlogPr - Pr / (1.0 + Pr)) / std::max(M, kTrace)};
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
    const auto add_direction = [&](const Participants& participants, double constant) {
      for (std::size_t n = 0; n < participants.size(); ++n) {
        const std::size_t k = participants[n].species;
        const double slope = raised_slope(concentrations[k], participants[n].order) *
                             product_over(participants, concentrations, n);
        distribute(reaction, factor.value * constant * slope, &matrix[k], count);
      }
      return constant * product_over(participants, concentrations);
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
