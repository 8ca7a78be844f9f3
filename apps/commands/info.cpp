// cryoflame info
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "apps/commands/commands.hpp"
#include "apps/support/console.hpp"
#include "apps/support/setup.hpp"
#include "io/cantera/critical_data.hpp"
#include "io/mechanism/flamemaster.hpp"
#include "io/mechanism/mechanism_reader.hpp"
#include "io/mechanism/species_reader.hpp"
#include "io/storage/hdf5_file.hpp"
#include "io/table_file.hpp"

namespace cryoflame {
namespace {

std::string describe_stream(const TableData& table, std::size_t z) {
  const double* node = &table.values[z * table.C_points * table.variable_count()];
  std::vector<std::string> parts;
  for (std::size_t k = 0; k < table.species.size(); ++k) {
    const double Y = node[tabulated::kCount + k];
    if (Y > 1e-12) parts.push_back(fmt::format("{} {:.4g}", table.species[k], Y));
  }
  return fmt::format("{} by mass; {:.5g} K, {:.5g} kg/m^3", fmt::join(parts, ", "),
                     node[tabulated::kT0], node[tabulated::kDensity]);
}

void describe_table(const TableData& table) {
  print_fact("table", fmt::format("{} x {} x {} points in Z, variance and C", table.Z.size(),
                                  table.variance_points, table.C_points));
  print_fact("fluid", fmt::format("{}, at {:g} bar", kEosNames[static_cast<int>(table.eos)],
                                  1e-5 * table.pressure));
  for (const char* key : {"fluid.volume_translation", "fluid.cold_heat_capacities"}) {
    if (table.inputs.count(key) > 0) print_fact("model", key + (": " + table.inputs.at(key)));
  }
  print_fact("oxidizer", describe_stream(table, 0));
  print_fact("fuel", describe_stream(table, table.Z.size() - 1));
  if (table.Z_st) print_fact("Z_st", fmt::format("{:.5g}", *table.Z_st));
  print_fact("species", fmt::format("{}: {}", table.species.size(), fmt::join(table.species, " ")));
  print_s_curve(table);
  print_fact("largest C", fmt::format("{:.4g}", *std::max_element(table.largest_C.begin(),
                                                                  table.largest_C.end())));
  for (int v = 0; v < tabulated::kCount; ++v) {
    double low = HUGE_VAL;
    double high = -HUGE_VAL;
    for (std::size_t n = v; n < table.values.size(); n += table.variable_count()) {
      low = std::min(low, table.values[n]);
      high = std::max(high, table.values[n]);
    }
    print_fact(v == 0 ? "ranges" : "",
               fmt::format("{:<13}{:.5g} to {:.5g}", tabulated::kNames[v], low, high));
  }
  for (const std::string& note : table.notes) print_fact("note", note);
}

void describe_mechanism(const Mechanism& mechanism) {
  print_fact("mechanism", fmt::format("{} species, {} reactions", mechanism.species.size(),
                                      mechanism.reactions.size()));
  for (const Species& species : mechanism.species) {
    const CriticalConstants& critical = species.critical;
    constexpr std::array kSources = {"", " (with no acentric factor)", " (estimated)", " (assumed)",
                                     " (for transport; it is an ideal gas)"};
    print_fact(
        species.name,
        fmt::format("{:.5g} g/mol; fits from {:g} to {:g} K; critical at {:.5g} K and {:.4g} bar{}",
                    1e3 * species.molar_mass, species.thermo.limits.front(),
                    species.thermo.limits.back(), critical.T, 1e-5 * critical.p,
                    kSources[static_cast<int>(critical.source)]));
  }
}

void describe_flamelet(const FlameMasterFile& flamelet) {
  const std::vector<double>& T = flamelet.columns.at("TEMPERATURE");
  print_fact("flamelet",
             fmt::format("{} points and {} columns; {:g} bar, chi_st = {:g} /s, up to {:.1f} K",
                         T.size(), flamelet.columns.size(), 1e-5 * flamelet.pressure,
                         flamelet.chi_st, *std::max_element(T.begin(), T.end())));
}

/// A mechanism, with the constants that each species would have in a stream, or a database.
void describe_species_file(const NamedText& file, const Node& keys) {
  Warnings warnings;
  const Node root = parse_mechanism(file, keys, "", warnings);
  if (is_critical_database(root)) {
    print_fact("database",
               fmt::format("critical constants of {} species, for `fluid.critical_data`",
                           read_critical_database(root).size()));
    return;
  }
  FluidModel model{mechanism_from(root, file, keys, warnings)};
  Values values;
  complete_species(keys, std::vector(model.mechanism.species.size(), true), values, model,
                   warnings);
  print_warnings(warnings);
  describe_mechanism(model.mechanism);
}

}  // namespace

void info_command(const MechanismOptions& options) {
  if (is_hdf5(options.mechanism)) {
    describe_table(read_table(options.mechanism));
    return;
  }
  const Node keys = mechanism_node(options);
  const NamedText file = is_built_in_mechanism(options.mechanism)
                             ? mechanism_text(keys, "")
                             : read_named_text(options.mechanism, "");
  if (is_flamemaster(file.text)) {
    describe_flamelet(parse_flamemaster(file));
  } else {
    describe_species_file(file, keys);
  }
}

}  // namespace cryoflame
