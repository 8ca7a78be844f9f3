// Flamelets in FlameMaster's text format.
#pragma once

#include <map>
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

/// Traces of species that the mechanism lacks are left out, and `warnings` says so. More than
/// traces throw InputError.
ImportedFlamelet imported_flamelet(const FlameMasterFile& file, const Mechanism& mechanism,
                                   std::vector<std::string>& warnings);

}  // namespace cryoflame
