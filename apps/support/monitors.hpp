// What a run writes between its field files: the history, probes, lines and slices.
#pragma once

#include <functional>

#include "core/solver.hpp"
#include "io/case/output_reader.hpp"
#include "io/results/range_watch.hpp"
#include "io/results/run_folder.hpp"

namespace cryoflame {

/// The outputs and the solver must outlive it. Every method is collective.
class Monitors {
 public:
  /// Goes on with the files that are in the folder.
  Monitors(const Outputs& outputs, const FieldLayout& layout, double table_pressure,
           const RunFolder& folder, Solver& solver, const Communicator& ranks);

  /// How far T and p lay from the table's at the history's last row.
  const std::string& strays() const { return strays_; }

  const RangeWatch& watch() const { return watch_; }

  /// Shows the watch the present state, and returns that.
  StepRecord look();

  void write_all();

  /// Those that fell due with the step from `before`.
  void write_due(const Clock& before);

 private:
  struct Writer {
    Cadence cadence;
    std::function<void()> write;
  };
  using Rows = std::vector<std::vector<double>>;

  void add_csv(const std::filesystem::path& file, const std::vector<std::string>& columns,
               const Cadence& cadence, const std::function<Rows()>& rows, bool may_grow);
  void add_history(const std::filesystem::path& file, const Cadence& cadence,
                   double table_pressure);
  void add_points(const std::filesystem::path& file, const PointMonitor& monitor);
  void add_slice(const std::filesystem::path& folder, const SliceMonitor& monitor,
                 FieldLayout layout);

  Solver& solver_;
  Communicator ranks_;
  std::vector<Writer> writers_;
  std::string strays_;
  RangeWatch watch_;
};

}  // namespace cryoflame
