#include "table/flamelet/diagnosis.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "physics/errors.hpp"
#include "physics/secant.hpp"
#include "table/flamelet/equilibrium.hpp"

namespace cryoflame {
namespace {

/// At equilibrium, with the stream's own enthalpy. None unless that is hot enough to keep itself
/// going.
std::optional<Stream> decomposed(const FluidSpec& spec, const Stream& stream) {
  const std::vector<Species>& species = spec.mechanism.species;
  bool has_carbon = false;
  for (std::size_t k = 0; k < species.size(); ++k)
    has_carbon = has_carbon || stream.Y[k] * species[k].atoms("C") > 0.0;
  // Most hydrocarbons would warm by cracking, but far too slowly.
  const double least_T = std::max(has_carbon ? 1500.0 : 800.0, stream.T + 300.0);
  const MixtureModel mixture(species, spec.eos);
  const double h = mixture.at_temperature(stream.Y, stream.T, spec.pressure).h();
  const auto products = [&](double T) {
    return equilibrium_composition(species, stream.Y, T, spec.pressure);
  };
  const auto surplus = [&](double T) {
    return mixture.at_temperature(products(T), T, spec.pressure).h() - h;
  };
  try {
    if (!(surplus(least_T) < 0.0)) return std::nullopt;
    const double T = bracketed_secant(surplus, least_T).root;
    return Stream{products(T), T};
  } catch (const RunError&) {
    return std::nullopt;  // with such data, there is no advice to give
  }
}

/// As a case gives it. The largest fraction takes up the rounding.
std::string as_yaml(const Stream& stream, const std::vector<Species>& species) {
  Composition Y = stream.Y;
  double sum = 0.0;
  for (double& fraction : Y) sum += fraction = std::round(1e4 * fraction) / 1e4;
  *std::max_element(Y.begin(), Y.end()) += 1.0 - sum;
  std::vector<std::string> parts;
  for (std::size_t k = 0; k < Y.size(); ++k) {
    if (Y[k] > 0.0) parts.push_back(fmt::format("{}: {:.4f}", species[k].name, Y[k]));
  }
  return fmt::format("{{composition: {{{}}}, temperature: {:.0f} K}}", fmt::join(parts, ", "),
                     stream.T);
}

}  // namespace

std::optional<std::string> decomposition_advice(const FluidSpec& spec, const Stream& stream) {
  const std::optional<Stream> products = decomposed(spec, stream);
  if (!products) return std::nullopt;
  return fmt::format(
      "can burn by itself, which a diffusion flamelet does not describe; give the decomposed "
      "stream instead: `{}`",
      as_yaml(*products, spec.mechanism.species));
}

std::string likely_cause_of_failure(const FluidSpec& spec) {
  const std::array streams = {std::pair("oxidizer", &spec.oxidizer), std::pair("fuel", &spec.fuel)};
  for (const auto& [name, stream] : streams) {
    if (const auto advice = decomposition_advice(spec, *stream))
      return fmt::format("The {} {}", name, *advice);
  }
  for (const auto& [name, stream] : streams) {
    const CriticalPoint critical = pseudo_critical_point(spec.mechanism.species, stream->Y);
    if (spec.eos != EosKind::kIdealGas && spec.pressure < 1.1 * critical.p &&
        stream->T < critical.T) {
      return fmt::format(
          "The likely cause is that the {} boils: try a pressure above {:.3g} bar, or a "
          "temperature above {:.0f} K",
          name, 1.1e-5 * critical.p, critical.T);
    }
  }
  return "The likely cause is the mechanism: check the units of its rates, and that its reactions "
         "and fits hold at this pressure and from the streams' temperatures to the flame's";
}

}  // namespace cryoflame
