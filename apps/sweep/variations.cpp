#include "apps/sweep/variations.hpp"

#include <fmt/format.h>

#include <regex>
#include <sstream>

#include "io/text/csv_table.hpp"
#include "io/text/text.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

using Texts = std::vector<std::string>;

constexpr std::size_t kMostCases = 10'000;

std::optional<double> literal_in_si(const std::string& text) {
  const std::optional<LeadingNumber> number = leading_number(text);
  if (!number) return std::nullopt;
  const std::optional<Unit> unit = number->rest.empty() ? Unit() : parse_unit(number->rest);
  if (!unit) return std::nullopt;
  return unit->zero + unit->scale * number->value;
}

/// A comma within brackets or quotes belongs to its value.
Texts listed_values(const std::string& list) {
  Texts values(1);
  int depth = 0;
  char quote = 0;
  for (const char c : list) {
    if (quote != 0 || c == '"' || c == '\'') {
      quote = quote == 0 ? c : (quote == c ? '\0' : quote);
    } else if (c == ',' && depth == 0) {
      values.emplace_back();
      continue;
    } else {
      depth +=
          (c == '(' || c == '[' || c == '{' ? 1 : 0) - (c == ')' || c == ']' || c == '}' ? 1 : 0);
    }
    values.back() += c;
  }
  for (std::string& value : values) value = trimmed(value);
  return values;
}

/// As in `2,4,6 mm`, of which the first two would be metres.
void refuse_a_shared_unit(const Texts& values, const std::string& origin) {
  std::string bare;
  std::string unit;
  for (const std::string& value : values) {
    const std::optional<double> in_si = literal_in_si(value);
    if (!in_si) continue;
    const LeadingNumber number = *leading_number(value);
    if (number.rest.empty() && number.value != 0.0) bare = value;
    if (*in_si != number.value) unit = number.rest;
  }
  if (bare.empty() || unit.empty()) return;
  throw InputError(
      origin,
      fmt::format("`{}` has no unit, and another value is in {}; give each its unit, or all in SI",
                  bare, unit));
}

Variations from_option(const std::string& option) {
  const std::size_t equals = option.find('=');
  Variations one{{trimmed(option.substr(0, equals))}, {}};
  const std::string origin = "--vary " + one.keys[0];
  if (equals == std::string::npos || one.keys[0].empty())
    throw InputError(origin, "expected a key and its values, such as time.cfl=0.4,0.8");
  const Texts values = listed_values(option.substr(equals + 1));
  refuse_a_shared_unit(values, origin);
  for (const std::string& value : values) {
    if (value.empty()) throw InputError(origin, "a value is empty");
    one.rows.push_back({value});
  }
  return one;
}

std::string row_value(std::string cell, const CsvHeading& heading, const std::string& origin) {
  static const std::regex thousands(R"([-+]?[1-9]\d{0,2},\d{3}(\s.*)?)");
  static const std::regex decimal_comma(R"(([-+]?\d+),(\d[^,]{0,40}))");
  constexpr std::size_t kLongestNumber = 60;
  if (cell.empty()) throw InputError(origin, fmt::format("`{}` has no value", heading.name));
  if (cell.size() < kLongestNumber && std::regex_match(cell, thousands)) {
    throw InputError(origin,
                     fmt::format("the comma in `{}` may mark thousands or decimals; save the "
                                 "numbers with a decimal point, and no separator of thousands",
                                 cell));
  }
  if (cell.size() < kLongestNumber && std::regex_match(cell, decimal_comma))
    cell[cell.find(',')] = '.';
  if (heading.unit.empty()) return cell;
  const std::optional<LeadingNumber> number = leading_number(cell);
  if (!number || !number->rest.empty()) {
    throw InputError(origin, fmt::format("`{:.40}` is not a plain number, and its column is in {}",
                                         cell, heading.unit));
  }
  return cell + " " + plain_unit(heading.unit);
}

/// Beside decimal commas, 1.300 is a thousand and more.
void refuse_two_decimal_marks(const std::string& cell, char& mark, const std::string& origin) {
  static const std::regex decimal(R"([-+]?\d{1,20}([.,])\d[^,]{0,40})");
  std::smatch found;
  if (!std::regex_match(cell, found, decimal)) return;
  if (mark != 0 && mark != found.str(1)[0]) {
    throw InputError(origin,
                     fmt::format("`{}` has a `{}` where other numbers have a `{}`; save them all "
                                 "with a decimal point, and no separator of thousands",
                                 cell, found.str(1), mark));
  }
  mark = found.str(1)[0];
}

std::vector<CsvHeading> key_headings(const Texts& cells, const std::string& origin) {
  std::vector<CsvHeading> headings;
  for (const std::string& cell : cells) {
    const std::string& key = headings.emplace_back(parse_heading(cell)).name;
    if (cell.empty() || (key.find_first_of(" =") == std::string::npos &&
                         std::isalpha(static_cast<unsigned char>(cell[0])) != 0))
      continue;
    throw InputError(origin, fmt::format("`{:.40}` is not a key; the first row names one for each "
                                         "column, such as `parameters.recess [mm]`",
                                         cell));
  }
  return headings;
}

/// The header shows the separator, since no key holds one. With one column, a comma parts nothing.
Variations from_file(const NamedText& file) {
  Variations table;
  std::vector<CsvHeading> headings;
  char separator = ';';
  char decimal_mark = 0;
  std::istringstream lines(file.text);
  int number = 0;
  for (std::string line; std::getline(lines, line);) {
    const std::string origin = fmt::format("{}:{}", file.name, ++number);
    const bool is_remark = trimmed(line).rfind("# ", 0) == 0 || line.rfind("sep=", 0) == 0;
    if (is_remark || line.find_first_not_of(" \t\r,;\x1A") == std::string::npos) continue;
    const std::size_t mark = line.find_first_of(";\t,");
    if (headings.empty() && mark != std::string::npos) separator = line[mark];
    Texts cells = csv_cells(line, separator);
    while (cells.size() > headings.size() && cells.back().empty()) cells.pop_back();
    if (headings.empty()) {
      headings = key_headings(cells, origin);
      continue;
    }
    if (cells.size() != headings.size()) {
      throw InputError(origin, fmt::format("it has {} cells, where the header has {}", cells.size(),
                                           headings.size()));
    }
    Texts& row = table.rows.emplace_back();
    for (std::size_t n = 0; n < cells.size(); ++n) {
      if (headings[n].name.empty() && cells[n].empty()) continue;
      if (headings[n].name.empty())
        throw InputError(origin, fmt::format("`{:.40}` is under no key", cells[n]));
      row.push_back(row_value(cells[n], headings[n], origin));
      refuse_two_decimal_marks(cells[n], decimal_mark, origin);
    }
  }
  for (const CsvHeading& heading : headings) {
    if (!heading.name.empty()) table.keys.push_back(heading.name);
  }
  if (table.rows.empty())
    throw InputError(file.name, "it needs a row of keys, and under that a row for each case");
  return table;
}

Variations crossed(const Variations& slow, const Variations& fast) {
  if (slow.rows.size() * fast.rows.size() > kMostCases)
    throw InputError("", "a sweep may have 10,000 cases");
  Variations both{slow.keys, {}};
  for (const std::string& key : fast.keys) {
    if (std::count(both.keys.begin(), both.keys.end(), key) > 0)
      throw InputError("", fmt::format("`{}` is varied twice", key));
    both.keys.push_back(key);
  }
  for (const Texts& first : slow.rows) {
    for (const Texts& second : fast.rows) {
      Texts& row = both.rows.emplace_back(first);
      row.insert(row.end(), second.begin(), second.end());
    }
  }
  return both;
}

}  // namespace

std::optional<std::vector<double>> Variations::numbers(std::size_t key) const {
  std::vector<double> values;
  for (const Texts& row : rows) {
    const std::optional<double> value = literal_in_si(row[key]);
    if (!value) return std::nullopt;
    values.push_back(*value);
  }
  return values;
}

Variations read_variations(const SweepOptions& options) {
  if (options.varied.empty() && options.rows.empty())
    throw InputError("", "--vary is required, or else --rows; see --help");
  Variations all{{}, {Texts()}};
  if (!options.rows.empty()) all = crossed(all, from_file(read_named_text(options.rows, "--rows")));
  for (const std::string& option : options.varied) all = crossed(all, from_option(option));
  return all;
}

}  // namespace cryoflame
