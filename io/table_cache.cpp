#include "io/table_cache.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cstdlib>

#include "io/embedded.hpp"
#include "io/table_file.hpp"
#include "physics/errors.hpp"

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
  digest.add_all(species.thermo.low);
  digest.add_all(species.thermo.high);
  const CriticalConstants& critical = species.critical;
  digest.add_all({species.molar_mass, species.thermo.T_join, species.thermo.reference_pressure,
                  critical.T, critical.p, critical.v, critical.acentric_factor, critical.dipole,
                  critical.association});
}

void add_reaction(Digest& digest, const Reaction& reaction) {
  digest.add_all(reaction.reactants);
  digest.add_all(reaction.products);
  digest.add(reaction.reversible ? "<=>" : "=>");
  digest.add_all(reaction.efficiencies);
  for (const Arrhenius& rate : {reaction.rate, reaction.low_pressure_rate.value_or(Arrhenius())}) {
    digest.add_all({rate.A, rate.b, rate.T_activation});
  }
  if (const auto& troe = reaction.troe)
    digest.add_all({troe->A, troe->T3, troe->T1, troe->T2.value_or(0.0)});
}

TableData built(const FluidCase& fluid, const TableSource& source) {
  const auto start = std::chrono::steady_clock::now();
  TableData table = build_table(Fluid(fluid.spec), fluid.table, source.progress);
  table.inputs = table_inputs(fluid);
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - start;
  source.report(fmt::format("built in {:.1f} s", taken.count()));
  return table;
}

TableData from_named_file(const std::filesystem::path& file, const FluidCase& fluid) {
  try {
    TableData table = read_table(file);
    if (table.inputs == table_inputs(fluid)) return table;
  } catch (const InputError& error) {
    throw InputError(fluid.table_file_origin, error.what());
  }
  throw InputError(
      fluid.table_file_origin,
      fmt::format("{} was made for another `fluid` or `table` than this case's", file.string()));
}

TableData through_cache(const std::filesystem::path& folder, const FluidCase& fluid,
                        const TableSource& source) {
  const std::string inputs = table_inputs(fluid);
  const std::filesystem::path file =
      folder / fmt::format("table_{}_{}.h5", inputs, embedded::kTableCodeDigest);
  std::error_code ignored;
  try {
    if (std::filesystem::exists(file, ignored)) {
      TableData table = from_named_file(file, fluid);
      source.report("read from " + file.string());
      return table;
    }
  } catch (const InputError& error) {
    source.report(fmt::format("{}; building it again", error.what()));
  }
  TableData table = built(fluid, source);
  try {
    std::filesystem::create_directories(folder, ignored);
    write_table(file, table);
  } catch (const RunError& error) {
    source.report(fmt::format("not cached: {}", error.what()));
  }
  return table;
}

void share(TableData& table, const Communicator& ranks) {
  const auto broadcast = [&](auto&... members) { (ranks.broadcast(members), ...); };
  broadcast(table.inputs, table.eos, table.pressure, table.Z_st, table.pseudo_boiling_density,
            table.species, table.Z, table.variance_points, table.C_points, table.largest_C,
            table.values, table.s_curve_chi_st, table.s_curve_T_max, table.notes);
}

}  // namespace

std::string table_inputs(const FluidCase& fluid) {
  const FluidSpec& spec = fluid.spec;
  const TableSpec& table = fluid.table;
  Digest digest;
  for (const Species& species : spec.mechanism.species) add_species(digest, species);
  for (const Reaction& reaction : spec.mechanism.reactions) add_reaction(digest, reaction);
  digest.add(eos_names()[static_cast<int>(spec.eos)]);
  digest.add(spec.reacting ? "reacting" : "inert");
  digest.add_all(spec.oxidizer.Y);
  digest.add_all(spec.fuel.Y);
  digest.add_all({spec.pressure, spec.oxidizer.T, spec.fuel.T, table.chi_st_min});
  digest.add_all(table.progress_weights);
  digest.add_all(std::array{table.Z_points, table.variance_points, table.C_points});
  return digest.text();
}

std::optional<std::filesystem::path> default_cache_folder() {
  for (const auto& [variable, below] : {std::pair("CRYOFLAME_CACHE", ""),
                                        {"XDG_CACHE_HOME", "cryoflame"},
                                        {"HOME", ".cache/cryoflame"}}) {
    const char* folder = std::getenv(variable);
    if (folder != nullptr && *folder != '\0') return std::filesystem::path(folder) / below;
  }
  return std::nullopt;
}

TableData obtain_table(const FluidCase& fluid, const TableSource& source,
                       const Communicator& ranks) {
  TableData table;
  ranks.on_root([&] {
    if (fluid.table_file) {
      table = from_named_file(*fluid.table_file, fluid);
      source.report("read from " + fluid.table_file->string());
    } else if (source.cache_folder && fluid.spec.reacting) {  // an inert table takes no time
      table = through_cache(*source.cache_folder, fluid, source);
    } else {
      table = built(fluid, source);
    }
  });
  share(table, ranks);
  return table;
}

}  // namespace cryoflame
