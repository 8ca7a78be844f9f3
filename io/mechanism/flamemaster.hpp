// Flamelets in FlameMaster's text format.
#pragma once

#include <map>
#include <set>
#include <vector>

#include "io/text/text_file.hpp"
#include "table/builder/table_builder.hpp"
#include "table/flamelet/fluid.hpp"

namespace cryoflame {

struct FlameMasterFile {
  std::string name;
  double pressure = 0.0;
  double chi_st = 0.0;
  std::map<std::string, std::vector<double>> columns;  // by name, without the unit
};

bool is_flamemaster(const std::string& text);

/// Its columns are put in order of rising Z. Throws InputError.
FlameMasterFile parse_flamemaster(const NamedText& text);

/// What a set of files holds beyond the mechanism's species.
struct DroppedTraces {
  std::set<std::string> species;
  double largest = 0.0;  // by which the mass fractions that are kept miss 1

  std::string description() const;
};

/// Traces of species that the mechanism lacks are left out, and added to `dropped`. More than
/// traces throw InputError.
ImportedFlamelet imported_flamelet(const FlameMasterFile& file, const Mechanism& mechanism,
                                   DroppedTraces& dropped);

}  // namespace cryoflame
