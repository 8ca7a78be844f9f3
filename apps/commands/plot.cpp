// cryoflame plot
#include <nlohmann/json.hpp>

#include "apps/commands/commands.hpp"
#include "apps/support/python.hpp"
#include "io/text/csv_table.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

nlohmann::json heading_as_json(const CsvHeading& heading) {
  const std::optional<Unit> unit = parse_unit(plain_unit(heading.unit));
  const Unit known = unit.value_or(Unit());
  return {{"name", heading.name},
          {"unit", heading.unit},
          {"dimension", unit ? nlohmann::json(known.dimension) : nlohmann::json()},
          {"scale", known.scale},
          {"zero", known.zero}};
}

/// As plot/measured.py reads it. Only that knows what is drawn, so it checks the units.
std::string measurements_as_json(const std::string& file) {
  const CsvTable table = parse_csv(read_named_text(file, "--measured"));
  nlohmann::json columns = nlohmann::json::array();
  for (const CsvColumn& column : table.columns) {
    columns.push_back(heading_as_json(column));
    columns.back()["values"] = column.values;  // a gap becomes null
    columns.back()["joined"] = heading_as_json(column.joined);
  }
  std::vector<std::string> notes;
  for (const CsvColumn& column : table.notes) notes.push_back(column.name);
  const nlohmann::json whole = {{"file", file}, {"columns", columns}, {"notes", notes}};
  return whole.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

/// Reads the file of each --measured, and puts a descriptor of its table in place of its name.
std::vector<std::string> with_measurements_read(std::vector<std::string> words) {
  const std::string option = "--measured";
  for (std::size_t n = 0; n < words.size() && words[n] != "--"; ++n) {
    const std::size_t equals = words[n].find('=');
    const std::string name = words[n].substr(0, equals);
    if (name.size() <= 2 || option.rfind(name, 0) != 0) continue;  // Python takes abbreviations
    if (equals != std::string::npos) {
      words[n] =
          option + "=" + descriptor_holding(measurements_as_json(words[n].substr(equals + 1)));
    } else if (++n < words.size() && words[n].rfind("--", 0) != 0) {
      words[n] = descriptor_holding(measurements_as_json(words[n]));
    } else {
      throw InputError("", option + " needs a CSV file; see --help");
    }
  }
  return words;
}

}  // namespace

void plot_command(const std::vector<std::string>& arguments) {
  become_python("plot", with_measurements_read(arguments));
}

}  // namespace cryoflame
