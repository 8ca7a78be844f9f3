// A table of numbers, however a spreadsheet saved it.
#pragma once

#include <vector>

#include "io/text/csv_heading.hpp"
#include "io/text/text_file.hpp"
#include "io/text/units.hpp"

namespace cryoflame {

/// Its name is empty if there is no header. Its unit may come from a row under that.
struct CsvColumn : CsvHeading {
  CsvHeading joined;
  std::vector<double> values;  // NaN at a gap

  /// The joined one, if the unit in that is one of `expected`.
  const CsvHeading& heading_as(const Quantity& expected) const;
};

struct CsvTable {
  std::string header_origin;  // such as "inlet.csv:3"
  std::vector<CsvColumn> columns;
  std::vector<CsvColumn> notes;  // those that have a name, but no number
  std::vector<std::string> row_origins;

  /// The column that has the first of `names` to occur, which are in capitals, or the one at
  /// `position` of two with no header. Null if there is none. Throws InputError if there are two.
  const CsvColumn* find(const std::vector<std::string>& names, const Quantity& expected,
                        std::size_t position) const;

  /// `unit` stands for a unit that the column lacks. Throws InputError at a wrong one or a gap.
  std::vector<double> in_si(const CsvColumn& column, const Quantity& expected,
                            const Unit& unit = {}) const;
};

/// Of one line, trimmed and unquoted. A run of blanks parts cells once.
std::vector<std::string> csv_cells(const std::string& line, char separator);

/// Cells may be parted by commas, semicolons, tabs, bars or spaces, and have decimal commas. Words
/// above the header and below the last row, empty rows and columns, and lines that start with # are
/// passed over. It has two columns or more, and a row or more. Throws InputError.
CsvTable parse_csv(const NamedText& file);

}  // namespace cryoflame
