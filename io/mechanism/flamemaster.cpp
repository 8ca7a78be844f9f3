#include "io/mechanism/flamemaster.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <numeric>

#include "io/text/text.hpp"
#include "io/text/units.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr std::string_view kFractionColumn = "MASSFRACTION-";

/// What stands before any unit in brackets.
std::string without_unit(const std::string& text) {
  return trimmed(text.substr(0, text.find(" [")));
}

void read_header_line(const std::string& line, const std::string& origin, FlameMasterFile& file,
                      double& points) {
  const std::size_t equals = line.find('=');
  const std::string key = upper_case(trimmed(line.substr(0, equals)));
  if (equals == std::string::npos || (key != "PRESSURE" && key != "CHI_ST" && key != "GRIDPOINTS"))
    return;
  const std::optional<LeadingNumber> number = leading_number(line.substr(equals + 1));
  if (!number || number->value < 0.0)
    throw InputError(origin, "expected a number that is not negative");
  if (key == "CHI_ST") file.chi_st = number->value;
  if (key == "GRIDPOINTS") points = number->value;
  if (key != "PRESSURE") return;
  const std::string& unit = number->rest;
  file.pressure =
      number->value * unit_of(quantity::kPressure,
                              unit.size() > 2 ? unit.substr(1, unit.size() - 2) : "bar", origin)
                          .scale;
}

void check_and_order(FlameMasterFile& file) {
  for (const char* name : {"Z", "TEMPERATURE"}) {
    if (file.columns.count(name) == 0)
      throw InputError(file.name, fmt::format("it has no column `{}`", name));
  }
  std::vector<double>& Z = file.columns["Z"];
  if (Z.front() > Z.back()) {
    for (auto& column : file.columns) std::reverse(column.second.begin(), column.second.end());
  }
  if (std::abs(Z.front()) > 1e-6 || std::abs(Z.back() - 1.0) > 1e-6 || Z[1] <= 0.0 ||
      Z[Z.size() - 2] >= 1.0 ||
      std::adjacent_find(Z.begin(), Z.end(), std::greater_equal<>()) != Z.end()) {
    throw InputError(file.name,
                     "its Z must rise from 0 to 1; a flamelet in physical space is not supported");
  }
  Z.front() = 0.0;
  Z.back() = 1.0;
  const std::vector<double>& T = file.columns["TEMPERATURE"];
  if (file.pressure <= 0.0 || *std::min_element(T.begin(), T.end()) <= 0.0)
    throw InputError(file.name, "its pressure and temperatures must be given, and positive");
}

/// dY/dt by reaction [1/s]. Empty if the file does not give it.
std::vector<double> production_of(const FlameMasterFile& file, const std::string& species) {
  const auto density = file.columns.find("DENSITY");
  for (const char* prefix : {"PRODRATE", "PRODRATE-"}) {
    const auto column = file.columns.find(prefix + upper_case(species));
    if (column == file.columns.end() || density == file.columns.end()) continue;
    std::vector<double> rates = column->second;
    for (std::size_t i = 0; i < rates.size(); ++i) {
      if (density->second[i] <= 0.0) throw InputError(file.name, "its density must be positive");
      rates[i] /= density->second[i];
    }
    return rates;
  }
  return {};
}

}  // namespace

bool is_flamemaster(const std::string& text) {
  return trimmed(text.substr(0, text.find('\n'))) == "header";
}

FlameMasterFile parse_flamemaster(const NamedText& text) {
  if (!is_flamemaster(text.text))
    throw InputError(text.name + ":1",
                     "expected a FlameMaster flamelet, which starts with `header`");
  FlameMasterFile file{text.name, 0.0, 0.0, {}};
  double points = 0.0;
  bool in_body = false;
  std::vector<double>* column = nullptr;
  const auto is_full = [&] {
    return column == nullptr || static_cast<double>(column->size()) == points;
  };
  std::istringstream lines(text.text);
  std::string origin;
  int number = 1;
  for (std::string raw; std::getline(lines, raw) && trimmed(raw) != "trailer"; ++number) {
    const std::string line = trimmed(raw);
    origin = fmt::format("{}:{}", text.name, number);
    if (!in_body) {
      read_header_line(line, origin, file, points);
      in_body = line == "body";
      if (in_body && points < 3.0)
        throw InputError(origin, "the header must give 3 or more `gridPoints`");
    } else if (is_full() && !line.empty()) {
      if (leading_number(line))
        throw InputError(origin,
                         fmt::format("expected a column's name, since each has {} values", points));
      column = &(file.columns[upper_case(without_unit(line))] = {});
    } else {
      for (const std::string& word : words_of(line)) {
        // A double cannot hold the smallest values that FlameMaster writes.
        char* end = nullptr;
        const double value = std::strtod(word.c_str(), &end);
        if (*end != '\0' || !std::isfinite(value) || is_full())
          throw InputError(origin,
                           fmt::format("`{}` is not one of a column's {} numbers", word, points));
        column->push_back(value);
      }
    }
  }
  if (!is_full()) throw InputError(origin, "the last column is cut short");
  check_and_order(file);
  return file;
}

std::string DroppedTraces::description() const {
  return fmt::format("the mass fractions miss 1 by up to {:.2g}{}{}", largest,
                     species.empty() ? "" : "; the mechanism lacks ", fmt::join(species, ", "));
}

ImportedFlamelet imported_flamelet(const FlameMasterFile& file, const Mechanism& mechanism,
                                   DroppedTraces& dropped) {
  constexpr double kTrace = 1e-3;
  const std::vector<double>& Z = file.columns.at("Z");
  ImportedFlamelet flamelet{file.chi_st,
                            Z,
                            file.columns.at("TEMPERATURE"),
                            {Z.size(), Composition(mechanism.species.size())},
                            {}};
  DroppedTraces own;
  for (const auto& [column, values] : file.columns) {
    if (column.rfind(kFractionColumn, 0) != 0) continue;
    const std::string name = column.substr(kFractionColumn.size());
    const std::optional<std::size_t> k = mechanism.find_species(name);
    if (!k && *std::max_element(values.begin(), values.end()) > 0.0) own.species.insert(name);
    for (std::size_t i = 0; k && i < Z.size(); ++i) flamelet.Y[i][*k] = std::max(values[i], 0.0);
  }
  for (Composition& Y : flamelet.Y) {
    own.largest = std::max(own.largest, std::abs(std::accumulate(Y.begin(), Y.end(), 0.0) - 1.0));
    Y = normalised(Y);
  }
  if (own.largest > kTrace) throw InputError(file.name, own.description());
  dropped.species.merge(own.species);
  dropped.largest = std::max(dropped.largest, own.largest);
  for (const Species& species : mechanism.species)
    flamelet.rates.push_back(production_of(file, species.name));
  return flamelet;
}

}  // namespace cryoflame
