#include "io/fluid/stream_reader.hpp"

#include <fmt/format.h>

#include <numeric>

#include "io/mechanism/species_reader.hpp"

namespace cryoflame {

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

Stream read_stream(const Node& node, const Mechanism& mechanism, Values& values) {
  node.allow_only({"composition", "mole_fractions", "temperature"});
  return {read_composition(node, mechanism, values),
          values.positive(node["temperature"], quantity::kTemperature)};
}

std::vector<bool> species_in(const std::vector<Stream>& streams) {
  constexpr double kTrace = 1e-6;
  std::vector<bool> present(streams.front().Y.size());
  for (const Stream& stream : streams) {
    for (std::size_t k = 0; k < present.size(); ++k)
      present[k] = present[k] || stream.Y[k] >= kTrace;
  }
  return present;
}

}  // namespace cryoflame
