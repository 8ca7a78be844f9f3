#include "apps/support/monitors.hpp"

#include <fmt/format.h>

#include "apps/support/console.hpp"
#include "core/results/point_sampler.hpp"
#include "io/results/csv.hpp"
#include "io/results/field_series.hpp"
#include "io/results/summary.hpp"

namespace cryoflame {

Monitors::Monitors(const Outputs& outputs, const FieldLayout& layout, double table_pressure,
                   const RunFolder& folder, Solver& solver, const Communicator& ranks)
    : solver_(solver), ranks_(ranks) {
  add_history(folder.history_file(), outputs.history, table_pressure);
  for (const PointMonitor& probe : outputs.probes) add_points(folder.probe_file(probe.name), probe);
  for (const PointMonitor& line : outputs.lines) add_points(folder.line_file(line.name), line);
  for (const SliceMonitor& slice : outputs.slices)
    add_slice(folder.slice_folder(slice.name), slice, layout);
}

StepRecord Monitors::look() {
  StepRecord record = solver_.last_step();
  watch_.add(solver_.clock(), record);
  return record;
}

void Monitors::write_all() {
  for (const Writer& writer : writers_) writer.write();
}

void Monitors::write_due(const Clock& before) {
  for (const Writer& writer : writers_) {
    if (writer.cadence.is_due(before, solver_.clock())) writer.write();
  }
}

void Monitors::add_csv(const std::filesystem::path& file, const std::vector<std::string>& columns,
                       const Cadence& cadence, const std::function<Rows()>& rows, bool may_grow) {
  std::shared_ptr<CsvSeries> series;
  ranks_.on_root([&] {
    series = std::make_shared<CsvSeries>(file, columns, solver_.clock().step, may_grow);
    if (series->moved_to()) {
      print_warning(fmt::format("{} had other columns, and is now {}", file.string(),
                                series->moved_to()->string()));
    }
  });
  const auto write = [this, series, rows] {
    const Rows values = rows();
    ranks_.on_root([&] { series->add_rows(solver_.clock().step, solver_.clock().time, values); });
  };
  writers_.push_back({cadence, write});
}

void Monitors::add_history(const std::filesystem::path& file, const Cadence& cadence,
                           double table_pressure) {
  const bool substeps = solver_.block().problem().sound == SoundScheme::kSubsteps;
  const auto rows = [this, table_pressure, substeps] {
    const StepRecord last = look();
    const auto share = [&](double count) {
      return per_cell_and_stage(count, solver_.fluid_cells(), 1);
    };
    const double p_stray = pressure_stray(last.p_min, last.p_max, table_pressure);
    strays_ =
        fmt::format(", off the table by {:.0f} K and {:.2g}% in p", last.T_stray, 100.0 * p_stray);
    std::vector<double> row{last.dt,
                            last.T_min,
                            last.T_max,
                            last.p_min,
                            last.p_max,
                            last.mass,
                            last.energy,
                            last.errors.mass,
                            last.errors.energy,
                            share(last.flagged_faces) / solver_.block().dimension(),
                            share(last.corrected_cells),
                            last.wall_heat,
                            last.T_stray,
                            p_stray,
                            last.two_phase_cells};
    for (const BoundaryLoad& load : last.boundaries) {
      row.push_back(load.mass_flow);
      row.insert(row.end(), load.force.begin(), load.force.begin() + solver_.block().dimension());
      row.push_back(load.heat);
    }
    if (substeps) row.insert(row.end(), {last.substeps, last.largest_lag});
    return Rows{row};
  };
  std::vector<std::string> columns{"dt",
                                   "T_min",
                                   "T_max",
                                   "p_min",
                                   "p_max",
                                   "mass",
                                   "energy",
                                   "mass_error",
                                   "energy_error",
                                   "share_of_faces_flagged",
                                   "share_of_cells_corrected",
                                   "wall_heat",
                                   "T_stray",
                                   "p_stray",
                                   "two_phase_cells"};
  for (const std::string& name : boundary_names(solver_.block().problem())) {
    columns.push_back(name + ".mass_flow");
    for (int d = 0; d < solver_.block().dimension(); ++d)
      columns.push_back(name + ".force_" + kAxisNames[d]);
    columns.push_back(name + ".heat");
  }
  if (substeps) columns.insert(columns.end(), {"substeps", "volume_lag"});
  add_csv(file, columns, cadence, rows, true);
}

void Monitors::add_points(const std::filesystem::path& file, const PointMonitor& monitor) {
  std::vector<std::string> columns(kAxisNames.begin(), kAxisNames.end());
  for (const Observable& observable : monitor.observables) columns.push_back(observable.name);
  const auto rows = [this, &monitor, sampler = PointSampler(solver_.block(), monitor.points)] {
    Rows result;
    for (const Point& point : monitor.points) result.emplace_back(point.begin(), point.end());
    for (const Observable& observable : monitor.observables) {
      const std::vector<double> values = sampler.sample(solver_.observer(), observable, ranks_);
      for (std::size_t n = 0; n < values.size(); ++n) result[n].push_back(values[n]);
    }
    return result;
  };
  add_csv(file, columns, monitor.cadence, rows, false);
}

void Monitors::add_slice(const std::filesystem::path& folder, const SliceMonitor& monitor,
                         FieldLayout layout) {
  Box layer = layout.mesh.cells();
  layer.begin[monitor.axis] = monitor.cell;
  layer.end[monitor.axis] = monitor.cell + 1;
  std::vector<double>& faces = layout.mesh.axes[monitor.axis].faces;
  faces = {faces[monitor.cell], faces[monitor.cell + 1]};
  const auto series = std::make_shared<FieldSeries>(folder, layout, ranks_, print_warning);
  const auto write = [this, &monitor, layer, series] {
    FieldSet fields = solver_.observer().fields(monitor.observables, layer);
    fields.block.begin[monitor.axis] -= monitor.cell;
    fields.block.end[monitor.axis] -= monitor.cell;
    series->add(solver_.clock(), fields);
  };
  writers_.push_back({monitor.cadence, write});
}

}  // namespace cryoflame
