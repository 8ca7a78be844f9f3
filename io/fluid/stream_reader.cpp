#include "io/fluid/stream_reader.hpp"

#include <fmt/format.h>

#include <numeric>

#include "io/mechanism/species_reader.hpp"
#include "physics/secant.hpp"

namespace cryoflame {
namespace {

Composition read_composition(const Node& stream, const Mechanism& mechanism, Values& values) {
  constexpr double kRounding = 1e-5;
  const Node* by_moles = stream.find("mole_fractions");
  if (by_moles != nullptr && stream.find("composition") != nullptr)
    by_moles->refuse("give either this or `composition`");
  const Node& node = by_moles != nullptr ? *by_moles : stream["composition"];
  Composition Y = read_weights(node, mechanism, values);
  for (const Node& entry : node.entries()) values.not_negative(entry, quantity::kNumber);
  const double sum = std::accumulate(Y.begin(), Y.end(), 0.0);
  if (std::abs(sum - 1.0) > kRounding)
    node.refuse(fmt::format("the {} fractions add up to {:g}, not 1",
                            by_moles != nullptr ? "mole" : "mass", sum));
  for (std::size_t k = 0; by_moles != nullptr && k < Y.size(); ++k)
    Y[k] *= mechanism.species[k].molar_mass;
  return normalised(Y);
}

}  // namespace

Stream read_stream(const Node& node, const Mechanism& mechanism, EosKind eos, double p,
                   Values& values, std::vector<std::string>& warnings) {
  node.allow_only({"composition", "mole_fractions", "temperature"});
  Stream stream{read_composition(node, mechanism, values),
                values.positive(node["temperature"], quantity::kTemperature)};
  for (std::size_t k = 0; k < stream.Y.size(); ++k) {
    if (stream.Y[k] == 0.0 || mechanism.species[k].critical.source == CriticalSource::kMeasured)
      continue;
    warnings.push_back(fmt::format(
        "{}: the critical constants of {} are a rough estimate; give them in `fluid.critical`",
        node.origin, mechanism.species[k].name));
  }
  const ThermoState state =
      MixtureModel(mechanism.species, eos).at_temperature(stream.Y, stream.T, p);
  if (!(stream.T > kLowestTemperature && stream.T < kHighestTemperature && state.cv > 0.0 &&
        state.dp_drho > 0.0 && state.rho > 0.0 && std::isfinite(state.c2))) {
    node.refuse(fmt::format("no stable fluid has T = {:g} K and p = {:g} Pa", stream.T, p));
  }
  return stream;
}

std::optional<std::string> boiling_warning(const Stream& stream, const FluidSpec& spec,
                                           const std::string& origin) {
  const std::vector<Species>& species = spec.mechanism.species;
  const std::vector<double> X = mole_fractions(species, stream.Y);
  double Tc = 0.0;
  double pc = 0.0;
  for (std::size_t k = 0; k < X.size(); ++k) {
    Tc += X[k] * species[k].critical.T;
    pc += X[k] * species[k].critical.p;
  }
  if (spec.eos == EosKind::kIdealGas || spec.pressure >= pc || stream.T >= Tc) return std::nullopt;
  return fmt::format(
      "{}: it is below its critical pressure of {:.4g} bar and temperature of {:.4g} K, so it "
      "could boil or condense, which this single-phase model does not describe",
      origin, 1e-5 * pc, Tc);
}

}  // namespace cryoflame
