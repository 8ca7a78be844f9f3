#include "apps/sweep/study_tables.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "apps/support/console.hpp"
#include "apps/sweep/grid_convergence.hpp"
#include "io/results/csv.hpp"
#include "io/text/safe_writing.hpp"

namespace cryoflame {
namespace {

using Json = nlohmann::ordered_json;

/// Such as `chamber.c_star` and `boundaries.nozzle.force_x`.
void flatten_into(Json& flat, const std::string& name, const Json& value) {
  if (value.is_object()) {
    for (const auto& [key, inner] : value.items())
      flatten_into(flat, name.empty() ? key : name + "." + key, inner);
  } else if (name == "warnings") {
    flat[name] = fmt::format("{}", fmt::join(value.get<std::vector<std::string>>(), " | "));
  } else if (value.is_array()) {
    for (std::size_t d = 0; d < value.size(); ++d)
      flat[fmt::format("{}_{}", name, kAxisNames[d])] = value[d];
  } else {
    flat[name] = value;
  }
}

/// Only a finished run has any, so that no table or plot takes a broken one's for a result.
Json figures_of(const Outcome& outcome) {
  Json flat = Json::object();
  if (outcome.status == "finished") flatten_into(flat, "", outcome.summary);
  for (const char* name : {"version", "status", "reason", "ranks", "threads", "stepping_seconds",
                           "cell_steps_per_second"})
    flat.erase(name);
  return flat;
}

std::string csv_text(const std::vector<Json>& rows) {
  Json columns = Json::object();
  for (const Json& row : rows) columns.update(row);
  std::string text;
  const auto add_line = [&](const auto& value_of) {
    std::vector<std::string> cells;
    for (const auto& column : columns.items()) {
      const Json value = value_of(column.key());
      const bool is_number = value.is_number() && std::isfinite(value.get<double>());
      cells.push_back(value.is_string() ? csv_header({value.get<std::string>()})
                                        : (is_number ? value.dump() : ""));
    }
    text += fmt::format("{}\n", fmt::join(cells, ","));
  };
  add_line([](const std::string& name) { return Json(name); });
  for (const Json& row : rows)
    add_line([&](const std::string& name) { return row.value(name, Json()); });
  return text;
}

/// A map for each case. A number is in SI, and rounded so that 9 mm is 0.009.
std::vector<Json> input_cells(const Variations& inputs) {
  std::vector<Json> rows(inputs.rows.size());
  for (std::size_t k = 0; k < inputs.keys.size(); ++k) {
    const std::optional<std::vector<double>> numbers = inputs.numbers(k);
    for (std::size_t n = 0; n < rows.size(); ++n)
      rows[n][inputs.keys[k]] =
          numbers ? Json::parse(fmt::format("{:.15g}", (*numbers)[n])) : Json(inputs.rows[n][k]);
  }
  return rows;
}

/// The mean width of the cells of each case, or none unless they refine one domain. By Roache,
/// meshes less than a tenth apart tell too little.
std::vector<double> spacings_of(const Study& study, const std::vector<std::size_t>& cases) {
  constexpr double kLeastRatio = 1.1;
  const StudyCase& first = study.cases[cases.front()];
  std::vector<double> spacings(cases.size(), 1.0);
  int refined_axes = 0;
  for (int d = 0; d < 3; ++d) {
    bool is_refined = false;
    for (const std::size_t n : cases) {
      if (std::abs(study.cases[n].lengths[d] / first.lengths[d] - 1.0) > 1e-9) return {};
      is_refined = is_refined || study.cases[n].cells[d] != first.cells[d];
    }
    for (std::size_t n = 0; n < cases.size() && is_refined; ++n)
      spacings[n] *= first.lengths[d] / study.cases[cases[n]].cells[d];
    refined_axes += is_refined ? 1 : 0;
  }
  if (refined_axes == 0) return {};
  for (double& spacing : spacings) spacing = std::pow(spacing, 1.0 / refined_axes);
  std::vector<double> sorted = spacings;
  std::sort(sorted.begin(), sorted.end());
  const auto too_close = [](double fine, double coarse) { return coarse < kLeastRatio * fine; };
  return std::adjacent_find(sorted.begin(), sorted.end(), too_close) == sorted.end()
             ? spacings
             : std::vector<double>();
}

/// Counts, errors and the like tend to nothing.
bool is_physical(const std::string& name) {
  static const std::set<std::string> others{"T_min", "T_max", "p_min", "p_max",
                                            "peak_wall_heat_flux"};
  static const std::set<std::string> but{"chamber.mass_imbalance", "chamber.heat_imbalance",
                                         "chamber.averaged_from"};
  return others.count(name) > 0 || name.rfind("boundaries.", 0) == 0 ||
         (name.rfind("chamber.", 0) == 0 && but.count(name) == 0);
}

void print_convergence(const std::string& what, const OnMesh& finest,
                       const GridConvergence& found) {
  std::string text = fmt::format("{}: {:.5g}", what, finest.value);
  if (!std::isnan(found.index)) text += fmt::format(", with a GCI of {:.2g}%", 100.0 * found.index);
  text += std::isnan(found.order)
              ? "; " + found.kind
              : fmt::format("; order {:.2f}, towards {:.5g}", found.order, found.extrapolated);
  print_fact("on the mesh", text);
}

void add_convergence(const Study& study, const std::vector<Outcome>& outcomes,
                     const std::vector<std::size_t>& cases, const Json& head,
                     std::vector<Json>& rows) {
  static const std::set<std::string> printed{"chamber.pressure",    "chamber.c_star_efficiency",
                                             "chamber.wall_heat",   "chamber.thrust",
                                             "peak_wall_heat_flux", "T_max"};
  const std::vector<double> spacings = spacings_of(study, cases);
  std::map<double, Json> by_spacing;
  for (std::size_t n = 0; n < spacings.size(); ++n)
    by_spacing[spacings[n]] = figures_of(outcomes[cases[n]]);
  if (by_spacing.empty()) return;
  std::string others;
  for (const auto& [key, value] : head.items())
    others += key == "refined_by" ? "" : fmt::format(", {}={}", key, value.dump());
  for (const auto& figure : by_spacing.begin()->second.items()) {
    const std::string& name = figure.key();
    std::vector<OnMesh> meshes;
    for (const auto& [spacing, figures] : by_spacing) {
      if (figures.value(name, Json()).is_number()) meshes.push_back({spacing, figures[name]});
    }
    if (!is_physical(name) || meshes.size() < by_spacing.size()) continue;
    const GridConvergence found = grid_convergence(meshes);
    rows.push_back(head);
    rows.back().update({{"figure", name},
                        {"finest", meshes[0].value},
                        {"convergence", found.kind},
                        {"order", found.order},
                        {"extrapolated", found.extrapolated},
                        {"gci", found.index}});
    if (printed.count(name) > 0) print_convergence(name + others, meshes[0], found);
  }
}

}  // namespace

void write_sweep_table(const Study& study, const std::vector<Outcome>& outcomes) {
  std::vector<Json> rows = input_cells(study.inputs);
  Json runs = Json::array();
  for (std::size_t n = 0; n < rows.size(); ++n) {
    const Outcome& outcome = outcomes[n];
    const std::string run = "runs/" + study.cases[n].folder.filename().string();
    rows[n].update(
        {{"status", outcome.status},
         {"cause", outcome.cause},
         {"run", run},
         {"started_from", outcome.started_from.empty() ? "" : "runs/" + outcome.started_from}});
    const Json figures = figures_of(outcome);
    for (const auto& [name, value] : figures.items())
      rows[n][rows[n].contains(name) ? "summary." + name : name] = value;
    runs.push_back({{"run", run}, {"given", study.inputs.rows[n]}});
  }
  const std::string name = std::filesystem::path(study.case_file).stem().string();
  write_text(study.folder / "sweep.json",
             as_text({{"case", name}, {"keys", study.inputs.keys}, {"runs", runs}}));
  write_text(study.folder / "sweep.csv", csv_text(rows));
}

void write_convergence(const Study& study, const std::vector<Outcome>& outcomes) {
  const std::vector<Json> inputs = input_cells(study.inputs);
  std::vector<Json> rows;
  for (const std::string& key : study.inputs.keys) {
    if (!study.leaves_physics(key)) continue;
    std::map<Json, std::vector<std::size_t>> alike;  // in all the other keys
    for (std::size_t n = 0; n < inputs.size(); ++n) {
      Json head = {{"refined_by", key}};
      head.update(inputs[n]);
      head.erase(key);
      if (outcomes[n].status == "finished") alike[head].push_back(n);
    }
    for (const auto& [head, cases] : alike) add_convergence(study, outcomes, cases, head, rows);
  }
  const std::filesystem::path file = study.folder / "convergence.csv";
  if (rows.empty()) {
    std::filesystem::remove(file);  // of an earlier sweep
    return;
  }
  write_text(file, csv_text(rows));
  print_fact("wrote", file.string());
}

}  // namespace cryoflame
