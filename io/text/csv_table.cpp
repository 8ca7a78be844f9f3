#include "io/text/csv_table.hpp"

#include <fmt/format.h>

#include <boost/tokenizer.hpp>
#include <cmath>
#include <set>

#include "io/text/text.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr std::size_t kMostCsvLines = 1'000'000;
constexpr std::size_t kMostCsvColumns = 100;
constexpr std::size_t kCsvSample = 1000;  // lines, which show the separator and the titles

using CsvCells = std::vector<std::string>;

/// Where blanks have parted `r [mm]`.
CsvCells with_units_rejoined(const CsvCells& words) {
  CsvCells cells;
  for (const std::string& word : words) {
    if (cells.empty() || word.find_first_of("[(") != 0) cells.emplace_back();
    cells.back() += word;
  }
  return cells;
}

std::optional<double> number_in(std::string cell) {
  if (cell.empty() || cell.back() == ',') return std::nullopt;
  std::replace(cell.begin(), cell.end(), ',', '.');
  const std::optional<LeadingNumber> number = leading_number(cell);
  return number && number->rest.empty() ? std::optional(number->value) : std::nullopt;
}

bool is_number(const std::string& cell) { return number_in(cell).has_value(); }
bool starts_as_number(const std::string& cell) { return leading_number(cell).has_value(); }
bool is_blank(const std::string& cell) { return cell.empty(); }

bool is_gap(const std::string& cell) {
  static const std::set<std::string> marks = {"",     "-",  "--",  "–",    "—",    "NAN",
                                              "-NAN", "NA", "N/A", "#N/A", "NULL", "NONE"};
  return marks.count(upper_case(cell)) > 0;
}

bool is_unit(const std::string& cell) {
  const std::string unit = unit_in_cell(cell);
  return unit.empty() || parse_unit(plain_unit(unit)) || cell[0] == '[' || cell[0] == '(';
}

std::size_t count_of(const CsvCells& cells, bool (*is_one)(const std::string&)) {
  return std::count_if(cells.begin(), cells.end(), is_one);
}

class CsvParser {
 public:
  explicit CsvParser(const NamedText& file) : name_(file.name) {
    std::istringstream stream(file.text.substr(0, file.text.find('\x1A')));  // the end, in DOS
    for (std::string line; std::getline(stream, line);) {
      lines_.push_back(line);
      if (lines_.size() > kMostCsvLines) refuse(kMostCsvLines, "a table may have 1,000,000 lines");
    }
  }

  CsvTable table() {
    const std::size_t sample = std::min(lines_.size(), kCsvSample);
    choose_separator(sample);
    // A title may hold numbers too, but it has a word where the rows have none.
    find_columns(0, sample);
    std::size_t first = 0;
    while (first < sample && !is_data(row(first))) ++first;
    if (first == sample) first = 0;
    while (count_of(row(first), is_number) < 2) ++first;
    find_columns(first, lines_.size());
    table_.columns.resize(columns_.size());
    std::size_t end = lines_.size();
    while (is_footer(row(end - 1))) --end;
    for (std::size_t line = read_header(first); line < end; ++line) read_row(line);
    if (thousands_ && !is_decimal_comma_) {
      refuse(*thousands_,
             "a comma before three digits may mark thousands or decimals; save the "
             "numbers with a decimal point, and no separator of thousands");
    }
    return table_;
  }

 private:
  std::string origin(std::size_t line) const { return fmt::format("{}:{}", name_, line + 1); }

  [[noreturn]] void refuse(std::size_t line, const std::string& cause) const {
    throw InputError(origin(line), cause);
  }

  /// A spreadsheet's errors, such as #N/A and #DIV/0!, start as a comment does.
  bool is_comment(std::size_t line) const {
    const std::string text = trimmed(lines_[line]);
    if (text.rfind('#', 0) != 0 || text.rfind("#N/A", 0) == 0) return false;
    const std::size_t end = text.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ/0", 1);
    return end < 4 || end == std::string::npos || (text[end] != '!' && text[end] != '?');
  }

  CsvCells row(std::size_t line) const {
    return is_comment(line) ? CsvCells() : csv_cells(lines_[line], separator_);
  }

  /// Those in the columns of numbers.
  CsvCells in_columns(const CsvCells& cells) const {
    CsvCells chosen;
    for (const std::size_t n : columns_) chosen.push_back(n < cells.size() ? cells[n] : "");
    return chosen;
  }

  bool is_data(const CsvCells& cells) const {
    const CsvCells chosen = in_columns(cells);
    const std::size_t numbers = count_of(chosen, is_number);
    return numbers >= 2 && numbers + count_of(chosen, is_gap) == chosen.size();
  }

  /// Anything that may be a damaged row is none.
  bool is_footer(const CsvCells& cells) const {
    const CsvCells chosen = in_columns(cells);
    const auto has_digit = [](const std::string& cell) {
      return cell.find_first_of("#0123456789") != std::string::npos;
    };
    return count_of(chosen, starts_as_number) == 0 && count_of(chosen, has_digit) < 2;
  }

  /// The one that gives most rows of numbers. A wrong one leaves cells such as `5;1`.
  void choose_separator(std::size_t sample) {
    std::size_t best = 0;
    for (const char separator : {';', '\t', '|', ',', ' '}) {
      std::size_t score = 0;
      for (std::size_t line = 0; line < sample; ++line) {
        const CsvCells cells = is_comment(line) ? CsvCells() : csv_cells(lines_[line], separator);
        const std::size_t numbers = count_of(cells, is_number);
        // Blanks part a title's words too, so those do not count against another separator.
        if (separator == ' ' && best > 0 && numbers < cells.size()) continue;
        if (numbers >= 2) score += numbers >= count_of(cells, starts_as_number) ? 2 : 1;
      }
      if (score > best) separator_ = separator;
      best = std::max(best, score);
    }
    if (best == 0)
      refuse(0, "there is no row that holds two or more numbers, with no unit beside them");
  }

  void find_columns(std::size_t first, std::size_t end) {
    columns_.clear();
    width_ = 0;
    for (std::size_t line = first; line < end; ++line) {
      const CsvCells cells = row(line);
      if (count_of(cells, is_number) < 2) continue;
      width_ = std::max(width_, cells.size());
      for (std::size_t n = 0; n < cells.size(); ++n) {
        if (is_number(cells[n])) columns_.insert(n);
      }
      if (*columns_.rbegin() >= kMostCsvColumns) refuse(line, "a table may have 100 columns");
    }
  }

  /// The header is the nearest line above the numbers that is as wide as they are, and has none.
  /// Returns the first line of the rows, which is above `first` if they start with gaps.
  std::size_t read_header(std::size_t first) {
    table_.header_origin = origin(first);
    CsvCells units;
    for (std::size_t line = first; line-- > 0;) {
      const std::size_t start = is_comment(line) ? lines_[line].find('#') + 1 : 0;
      CsvCells cells = csv_cells(lines_[line].substr(start), separator_);
      while (!cells.empty() && cells.back().empty()) cells.pop_back();
      const CsvCells chosen = in_columns(cells);
      if (count_of(chosen, is_blank) == chosen.size()) continue;
      if (separator_ == ' ') cells = with_units_rejoined(cells);
      if (count_of(chosen, is_number) > 0 && !is_comment(line)) {
        if (separator_ != ' ' || cells.size() <= width_) first = line;
      } else if (units.empty() && count_of(chosen, is_unit) == chosen.size()) {
        units = chosen;
        table_.header_origin = origin(line);
      } else if (cells.size() > *columns_.rbegin() && cells.size() <= width_) {
        name_columns(cells);
        table_.header_origin = origin(line);
        break;
      } else if (!is_comment(line) && separator_ != ' ' && cells.size() > 1) {
        refuse(line,
               fmt::format("it names {} columns, but the rows have {}", cells.size(), width_));
      }
    }
    for (std::size_t n = 0; n < units.size(); ++n) {
      CsvColumn& column = table_.columns[n];
      if (!column.unit.empty() || unit_in_cell(units[n]).empty()) continue;
      column.unit = unit_in_cell(units[n]);
      if (column.joined.unit != column.unit) column.joined = {};
    }
    return first;
  }

  void name_columns(const CsvCells& cells) {
    table_.columns.clear();
    for (std::size_t n = 0; n < cells.size(); ++n) {
      const CsvColumn column{parse_heading(cells[n]), parse_joined_heading(cells[n]), {}};
      if (columns_.count(n) > 0) {
        table_.columns.push_back(column);
      } else if (!cells[n].empty()) {
        table_.notes.push_back(column);
      }
    }
  }

  void read_row(std::size_t line) {
    const CsvCells whole = row(line);
    const CsvCells cells = in_columns(whole);
    if (count_of(cells, is_blank) == cells.size()) return;
    if (whole.size() <= *columns_.rbegin())
      refuse(line, fmt::format("it has {} cells, where the table has {}", whole.size(), width_));
    for (std::size_t n = 0; n < cells.size(); ++n) {
      const std::optional<double> value = number_in(cells[n]);
      if (!value && !is_gap(cells[n])) {
        refuse(line,
               fmt::format("`{:.40}` is not a number with no unit and no separator of thousands",
                           cells[n]));
      }
      note_decimal_mark(line, cells[n]);
      table_.columns[n].values.push_back(value.value_or(NAN));
    }
    table_.row_origins.push_back(origin(line));
  }

  void note_decimal_mark(std::size_t line, const std::string& cell) {
    const std::size_t mark = cell.find_first_of(".,");
    if (mark == std::string::npos) return;
    if (decimal_mark_ != 0 && cell[mark] != decimal_mark_) {
      refuse(line,
             fmt::format("`{}` has a `{}` where other numbers have a `{}`; save them all with a "
                         "decimal point, and no separator of thousands",
                         cell, cell[mark], decimal_mark_));
    }
    decimal_mark_ = cell[mark];
    if (decimal_mark_ == '.') return;
    const std::size_t lead = cell.find_first_not_of("+-");
    if (cell.size() == mark + 4 && mark - lead <= 3 && cell[lead] != '0') {
      thousands_ = thousands_.value_or(line);
    } else {
      is_decimal_comma_ = true;
    }
  }

  std::string name_;
  std::vector<std::string> lines_;
  char separator_ = ',';
  std::set<std::size_t> columns_;  // which cells of a row hold numbers
  std::size_t width_ = 0;          // the most cells in a row
  char decimal_mark_ = 0;
  std::optional<std::size_t> thousands_;  // the first line with a comma that may mark those
  bool is_decimal_comma_ = false;
  CsvTable table_;
};

}  // namespace

std::vector<std::string> csv_cells(const std::string& line, char separator) {
  const bool by_blanks = separator == ' ';
  const boost::escaped_list_separator<char> dialect("", by_blanks ? " \t" : std::string{separator},
                                                    "\"");
  CsvCells cells;
  for (const std::string& cell : boost::tokenizer(line, dialect)) {
    if (!by_blanks || !cell.empty()) cells.push_back(trimmed(cell));
    if (cells.size() > 2 * kMostCsvColumns) break;
  }
  return cells;
}

const CsvHeading& CsvColumn::heading_as(const Quantity& expected) const {
  const std::optional<Unit> own = parse_unit(plain_unit(joined.unit));
  if (own && measures(*own, expected)) return joined;
  return *this;
}

const CsvColumn* CsvTable::find(const std::vector<std::string>& names, const Quantity& expected,
                                std::size_t position) const {
  const auto is_nameless = [](const CsvColumn& column) { return column.name.empty(); };
  if (columns.size() == 2 && std::all_of(columns.begin(), columns.end(), is_nameless))
    return &columns[position];
  for (const std::string& name : names) {
    const auto has_name = [&](const CsvColumn& column) {
      return upper_case(column.heading_as(expected).name) == name;
    };
    const auto count = std::count_if(columns.begin(), columns.end(), has_name);
    if (count > 1) throw InputError(header_origin, "two columns have the same name");
    if (count == 1) return &*std::find_if(columns.begin(), columns.end(), has_name);
    if (std::any_of(notes.begin(), notes.end(), has_name)) break;
  }
  return nullptr;
}

std::vector<double> CsvTable::in_si(const CsvColumn& column, const Quantity& expected,
                                    const Unit& unit) const {
  const std::string written = plain_unit(column.heading_as(expected).unit);
  const Unit own = written.empty() ? unit : unit_of(expected, written, header_origin);
  std::vector<double> values;
  for (const double value : column.values) {
    const std::string& origin = row_origins[values.size()];
    if (std::isnan(value)) {
      throw InputError(origin, fmt::format("{} has a gap; give every row a number there",
                                           column.name.empty() ? "it" : "`" + column.name + "`"));
    }
    values.push_back(own.zero + own.scale * value);
    if (!(std::abs(values.back()) < 1e30))
      throw InputError(origin, fmt::format("{:g} is too large", value));
  }
  return values;
}

CsvTable parse_csv(const NamedText& file) { return CsvParser(file).table(); }

}  // namespace cryoflame
