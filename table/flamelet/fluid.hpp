// The streams that a flamelet or a table is made for.
#pragma once

#include <optional>

#include "physics/properties/mixture.hpp"

namespace cryoflame {

struct Stream {
  Composition Y;
  double T = 0.0;  // K
};

/// A single-stream fluid has the same stream on both sides.
struct FluidSpec {
  Mechanism mechanism;
  EosKind eos = EosKind::kPengRobinson;
  double pressure = 0.0;  // Pa
  Stream oxidizer;        // Z = 0
  Stream fuel;            // Z = 1
  bool reacting = true;
};

/// Whether the pressures, temperatures and mass fractions agree to a part in a thousand.
bool have_like_streams(const FluidSpec& a, const FluidSpec& b);

/// Which species can occur: those in the streams and, if they react, all made of their elements.
std::vector<bool> possible_species(const FluidSpec& spec);

/// The same streams, with only the species marked in `keep`.
FluidSpec restricted(FluidSpec spec, const std::vector<bool>& keep);

/// Two streams at one pressure. At unity Lewis number their enthalpy is linear in Z.
class Fluid {
 public:
  explicit Fluid(FluidSpec spec);

  const FluidSpec& spec() const { return spec_; }
  const MixtureModel& mixture() const { return mixture_; }
  std::size_t species_count() const { return spec_.mechanism.species.size(); }

  Composition unburnt(double Z) const;

  /// The unburnt mixture after its fuel or its oxygen has all gone to products.
  Composition burnt(double Z) const;

  ThermoState state(double Z, const Composition& Y, double T_guess) const;

  /// The density at the peak of cp along the denser stream's isobar, if the stream lies below one.
  std::optional<double> pseudo_boiling_density() const;

 private:
  FluidSpec spec_;
  MixtureModel mixture_;
  ThermoState oxidizer_;
  ThermoState fuel_;
};

/// a + weight (b - a), entry by entry.
Composition blend(const Composition& a, const Composition& b, double weight);

}  // namespace cryoflame
