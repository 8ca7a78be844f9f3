// What a case does not use adds nothing to the digest, so a new option leaves other cases' alone.
#include "io/fluid/table_inputs.hpp"

#include <fmt/format.h>

#include "io/fluid/stream_reader.hpp"

namespace cryoflame {
namespace {

/// 64-bit FNV-1a of values written as text.
class Digest {
 public:
  void add(std::string_view text) {
    for (const unsigned char byte : text) hash_ = (hash_ ^ byte) * kPrime;
    hash_ *= kPrime;  // a zero byte ends the value
  }

  /// Twelve digits, so that the rounding of a unit conversion makes no difference.
  void add(double value) { add(fmt::format("{:.11e}", value)); }

  template <class List>
  void add_all(const List& values) {
    add(static_cast<double>(values.size()));
    for (const auto& value : values) add(static_cast<double>(value));
  }

  void add_all(std::initializer_list<double> values) { add_all<>(values); }

  std::string text() const { return fmt::format("{:016x}", hash_); }

 private:
  static constexpr std::uint64_t kPrime = 0x100000001b3;
  std::uint64_t hash_ = 0xcbf29ce484222325;
};

void add_species(Digest& digest, const Species& species) {
  digest.add(species.name);
  for (const auto& [element, atoms] : species.formula) {
    digest.add(element);
    digest.add(atoms);
  }
  const NasaPolynomials& thermo = species.thermo;
  for (const NasaFit& fit : {thermo.fits.front(), thermo.fits.back()})
    digest.add_all(std::vector<double>(fit.a.begin() + 2, fit.a.end()));
  const CriticalConstants& critical = species.critical;
  digest.add_all({species.molar_mass, thermo.limits[1], thermo.reference_pressure, critical.T,
                  critical.p, critical.v, critical.acentric_factor, critical.dipole,
                  critical.association});

  if (thermo.fits.size() > 2 || thermo.fits.front().has_inverse_terms() ||
      thermo.fits.back().has_inverse_terms()) {
    for (const NasaFit& fit : thermo.fits) digest.add_all(fit.a);
    digest.add_all(thermo.limits);
  }
  if (critical.source == CriticalSource::kIdeal) digest.add("ideal");
  if (species.volume_shift != 0.0) digest.add(species.volume_shift);
  for (const auto& [other, k] : species.interactions) {
    digest.add(other);
    digest.add(k);
  }
}

void add_participants(Digest& digest, const std::vector<Participant>& participants) {
  std::vector<std::size_t> molecules;
  for (const auto& [species, coefficient, order] : participants) {
    molecules.insert(molecules.end(), static_cast<std::size_t>(coefficient), species);
    if (order != coefficient || order != std::floor(order))
      digest.add_all({static_cast<double>(species), coefficient, order});
  }
  digest.add_all(molecules);
}

void add_reaction(Digest& digest, const Reaction& reaction) {
  const auto add_rate = [&](const Arrhenius& rate) {
    digest.add_all({rate.A, rate.b, rate.T_activation});
  };
  add_participants(digest, reaction.reactants);
  add_participants(digest, reaction.products);
  digest.add(reaction.reversible ? "<=>" : "=>");
  digest.add_all(reaction.efficiencies);
  add_rate(reaction.rate);
  add_rate(reaction.low_pressure_rate.value_or(Arrhenius()));
  if (const auto& troe = reaction.troe)
    digest.add_all({troe->A, troe->T3, troe->T1, troe->T2.value_or(0.0)});
  if (const auto& sri = reaction.sri) digest.add_all({sri->A, sri->B, sri->C, sri->D, sri->E});
  if (const auto& tsang = reaction.tsang) digest.add_all({tsang->A, tsang->B});
  if (reaction.chemically_activated) digest.add("activated");
  if (reaction.multiplier != 1.0) digest.add(reaction.multiplier);
  for (const auto& [pressure, rates] : reaction.pressure_table) {
    digest.add(pressure);
    for (const Arrhenius& rate : rates) add_rate(rate);
  }
  if (const auto& fit = reaction.chebyshev) {
    digest.add_all({fit->T_range[0], fit->T_range[1], fit->p_range[0], fit->p_range[1]});
    for (const std::vector<double>& row : fit->coefficients) digest.add_all(row);
  }
}

void add_flamelet(Digest& digest, const ImportedFlamelet& flamelet) {
  digest.add(flamelet.chi_st);
  digest.add_all(flamelet.Z);
  digest.add_all(flamelet.T);
  for (const Composition& Y : flamelet.Y) digest.add_all(Y);
  for (const std::vector<double>& rates : flamelet.rates) digest.add_all(rates);
}

/// A stand-in for a fit is no input, and counts only where it changes a stream.
bool rests_on_a_stand_in(const Stream& stream, const std::vector<Species>& species) {
  const std::vector<bool> present = species_in({stream});
  for (std::size_t k = 0; k < species.size(); ++k) {
    const auto& stand_ins = species[k].thermo.stand_ins;
    if (present[k] && !stand_ins.empty() && stream.T < stand_ins.front().below) return true;
  }
  return false;
}

}  // namespace

std::string table_inputs(const FluidCase& fluid) {
  const FluidSpec& spec = fluid.spec;
  const TableSpec& table = fluid.table;
  Digest digest;
  for (const Species& species : spec.mechanism.species) add_species(digest, species);
  for (const Reaction& reaction : spec.mechanism.reactions) add_reaction(digest, reaction);
  digest.add(kEosNames[static_cast<int>(spec.eos)]);
  digest.add(spec.reacting ? "reacting" : "inert");
  digest.add_all(spec.oxidizer.Y);
  digest.add_all(spec.fuel.Y);
  digest.add_all({spec.pressure, spec.oxidizer.T, spec.fuel.T, table.chi_st_min});
  digest.add_all(table.progress_weights);
  digest.add_all(std::array{table.Z_points, table.variance_points, table.C_points});
  for (const Stream& stream : {spec.oxidizer, spec.fuel}) {
    if (fluid.data_version != DataVersion::kFirst &&
        rests_on_a_stand_in(stream, spec.mechanism.species))
      digest.add("stand-in");
  }
  if (table.clustered) digest.add("clustered");
  for (const ImportedFlamelet& flamelet : table.imported) add_flamelet(digest, flamelet);
  return digest.text();
}

}  // namespace cryoflame
