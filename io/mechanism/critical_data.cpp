#include "io/mechanism/critical_data.hpp"

#include "physics/properties/mixture.hpp"

namespace cryoflame {
namespace {

/// `known` holds the measured constants, if any, which fill in what the entry leaves out.
CriticalConstants read_critical_parameters(const Node& node, const CanteraUnits& units,
                                           const std::optional<CriticalConstants>& known) {
  CriticalConstants critical = known.value_or(CriticalConstants());
  critical.T = units.positive(node["critical-temperature"], quantity::kTemperature);
  critical.p = units.positive(node["critical-pressure"], quantity::kPressure);
  if (!known || node.find("acentric-factor") != nullptr)
    critical.acentric_factor = plain_number(node["acentric-factor"]);
  // The volume is taken from the compressibility: files give it in units that they do not declare.
  if (const Node* Zc = node.find("critical-compressibility")) {
    critical.v = units.positive(*Zc, quantity::kNumber) * kGasConstant * critical.T / critical.p;
  } else if (!known) {
    critical.v = estimated_critical_volume(critical);
  }
  return critical;
}

/// The constants that give the block's a and b. None if it is of another model.
std::optional<CriticalConstants> read_cubic_block(const Node& node, const CanteraUnits& units,
                                                  const std::optional<CriticalConstants>& known) {
  if (node["model"].text() != "Peng-Robinson") return std::nullopt;
  if (const Node* binary = node.find("binary-a"))
    binary->refuse("it is not supported; give `fluid.interaction` in the case");
  const CubicConstants eos = cubic_constants(EosKind::kPengRobinson);
  const double a = units.positive(node["a"], kAttraction);
  const double b = units.positive(node["b"], quantity::kMolarVolume);
  CriticalConstants critical = known.value_or(CriticalConstants());
  critical.T = a * eos.omega_b / (b * eos.omega_a * kGasConstant);
  critical.p = eos.omega_b * kGasConstant * critical.T / b;
  critical.acentric_factor = plain_number(node["acentric-factor"]);
  if (!known) critical.v = estimated_critical_volume(critical);
  return critical;
}

}  // namespace

double estimated_critical_volume(const CriticalConstants& critical) {
  return std::max(0.291 - 0.080 * critical.acentric_factor, 0.1) * kGasConstant * critical.T /
         critical.p;
}

CriticalConstants find_critical_constants(const Node& entry, const Formula& formula,
                                          const CanteraUnits& units) {
  const std::optional<CriticalConstants> measured = measured_critical_constants(formula);
  if (const Node* given = entry.find("critical-parameters"))
    return read_critical_parameters(*given, units, measured);
  if (const Node* blocks = entry.find("equation-of-state")) {
    for (const Node& block : blocks->is_list() ? blocks->children : std::vector<Node>{*blocks}) {
      if (const auto given = read_cubic_block(block, units.within(block), measured)) return *given;
    }
  }
  if (measured) return *measured;
  const Node* transport = entry.find("transport");
  if (transport == nullptr) return assumed_critical_constants();
  constexpr double kAngstrom = 1e-10;  // transport data ignore the file's units
  return estimated_critical_constants(
      units.positive((*transport)["well-depth"], quantity::kNumber),
      kAngstrom * units.positive((*transport)["diameter"], quantity::kNumber));
}

bool is_critical_database(const Node& root) {
  return root.is_map() && root.find("phases") == nullptr && root.find("species") != nullptr;
}

std::map<std::string, CriticalConstants> read_critical_database(const Node& root) {
  const CanteraUnits units = CanteraUnits().within(root);
  std::map<std::string, CriticalConstants> database;
  for (const Node& entry : root["species"].items()) {
    const Node& given = entry["critical-parameters"];
    // Many entries have no acentric factor, which then counts as zero.
    const std::optional<CriticalConstants> none = given.find("acentric-factor") == nullptr
                                                      ? std::optional(CriticalConstants())
                                                      : std::nullopt;
    CriticalConstants critical = read_critical_parameters(given, units, none);
    if (critical.v == 0.0) critical.v = estimated_critical_volume(critical);
    if (none) critical.source = CriticalSource::kEstimated;
    database.emplace(entry["name"].text(), critical);
  }
  return database;
}

}  // namespace cryoflame
