#include <unistd.h>

#include "apps/selftest/checks.hpp"
#include "apps/support/console.hpp"
#include "apps/support/start.hpp"
#include "core/parallel/devices.hpp"
#include "core/text/formatted.hpp"
#include "io/text/safe_writing.hpp"

namespace cryoflame {
namespace {

Case small_chamber(const Trials& trials, const std::string& sound) {
  return trials.flame(
      {"parameters.h=0.2 mm", "table.heat_loss=true", "numerics.flux=conservative",
       "numerics.sound=" + sound,
       ("mesh={walls: cut, x: {from: -h, to: 4 * h, cells: 21, growth: 1.03}, y: {from: -2 * h, "
        "to: "
        "2 * h, cells: 14}, z: {from: 0, to: 2 * h, cells: 7}}"),
       ("solids.ball={where: (x - 2 * h)^2 + (y - 0.3 * h)^2 + (z - h)^2 < 0.5 * h^2, T: 500, "
        "wall_model: true}"),
       "boundaries={z: periodic, y_min: {type: no_slip_wall, T: 350}, y_max: slip_wall}",
       "boundaries.x_max={type: outlet, non_reflecting: true, sponge: h}",
       ("boundaries.x_min={type: inflow, u: 50, T: 400, Z: 'y > 0 ? 1 : 0', turbulence: "
        "{intensity: "
        "0.1, length: h}}"),
       "initial.T=400", "initial.u=50", "initial.w=15 * cos(x / h + 2 * y / h)",
       "flow={subgrid: vreman, gravity: [0, -1e5, 0]}",
       "statistics={steps: 3, fields: [u, T, Y_OH]}",
       "output.extra=[vorticity, heat_release, Y_OH]", "time={steps: 12}"});
}

/// Over each field's range. `whole` covers `part`.
double largest_difference(const FieldSet& part, const FieldSet& whole) {
  double largest = 0.0;
  for (const NamedField& field : whole.fields) {
    const auto [low, high] = std::minmax_element(field.values.begin(), field.values.end());
    const HostField& own = part[field.name];
    for_each_in(part.block, [&, range = *high - *low + DBL_MIN](const Coordinates& at) {
      largest = worse(
          largest,
          std::abs(own[part.block.position(at)] - field.values[whole.block.position(at)]) / range);
    });
  }
  return largest;
}

/// Up to eight ranks that lie far apart, and so on different nodes if there are several.
class RankGroup {
 public:
  explicit RankGroup(const Communicator& all) {
    MPI_Comm_split(all.handle(), all.rank() % ((all.size() + 7) / 8), all.rank(), &handle_);
  }
  ~RankGroup() { MPI_Comm_free(&handle_); }
  RankGroup(const RankGroup&) = delete;
  RankGroup& operator=(const RankGroup&) = delete;

  Communicator ranks() const { return Communicator(handle_); }

 private:
  MPI_Comm handle_ = MPI_COMM_NULL;
};

/// In the working folder, which all nodes are likely to share, if that can be written to.
void restart_through_a_file(const Solver& solver, Solver& other, const FluidCase& fluid,
                            const Communicator& ranks) {
  const std::filesystem::path folder =
      access(".", W_OK) == 0 ? "." : std::filesystem::temp_directory_path();
  std::string path = draft_of(folder / "selftest.h5");
  ranks.broadcast(path);
  const CheckpointContext context = checkpoint_context(solver, fluid);
  write_checkpoint(path, solver.checkpoint(), context, ranks);
  const auto remove = [&](const char*) {
    if (ranks.is_root()) unlink(path.c_str());
  };
  const std::unique_ptr<const char, decltype(remove)> removal(path.c_str(), remove);
  other.restore(read_checkpoint(path, context, ranks));
  MPI_Barrier(ranks.handle());  // before the file is removed
}

}  // namespace

Findings check_chamber(Trials& trials, const std::string& sound, const Communicator& ranks,
                       bool direct) {
  const Case input = small_chamber(trials, sound);
  const Table& table = trials.table_of(input);
  const RankGroup group(ranks);
  Trial staged(input, table, group.ranks());
  for (int step = 0; step < 6; ++step) staged.solver().step(HUGE_VAL);
  Trial restarted(input, table, group.ranks());
  restart_through_a_file(staged.solver(), restarted.solver(), input.fluid, group.ranks());
  const FieldSet fields = staged.run();
  const ConservationErrors errors = staged.solver().diagnostics().last_step().errors;
  Findings findings = {{"a 3D chamber keeps its mass", errors.mass, 1e-12},
                       {"and its energy", errors.energy, 1e-12},
                       {"a restart from a file has the same bits",
                        largest_difference(restarted.run(), fields), 0.0}};
  if (ranks.size() == 1) return findings;
  if (direct) {
    findings.push_back(
        {"direct halos give the bits of staged ones",
         largest_difference(Trial(input, table, group.ranks(), {std::nullopt, false}).run(),
                            fields),
         0.0});
  }
  findings.push_back({"several ranks agree with one",
                      largest_difference(fields, Trial(input, table).run()), 1e-8});
  return findings;
}

std::string time_flame(Trials& trials, const std::string& sound, const Communicator& ranks,
                       bool direct) {
  constexpr int kSteps = 10;
  const bool on_gpu = !gpu_name().empty();
  const int span = (on_gpu ? 32 : 8) * ranks.size();
  const Case input = trials.flame(
      {formatted("parameters.cells_per_lip={}", on_gpu ? 20 : 8), "boundaries.z=periodic",
       "numerics.sound=" + sound,
       formatted("mesh.z={{from: 0, to: {0} * h / cells_per_lip, cells: {0}}}", span)});
  Trial trial(input, trials.table_of(input), ranks, {std::nullopt, !direct});
  Solver& solver = trial.solver();
  for (int step = 0; step < 2 * kSteps; ++step) solver.step(HUGE_VAL);
  const double start = solver.clock().time;
  const Stopwatch stopwatch;
  for (int step = 0; step < kSteps; ++step) solver.step(HUGE_VAL);
  wait_for_device();
  const double seconds = ranks.maximum(stopwatch.seconds());
  return formatted(
      "{:.3g} million cell-steps/s and {:.3g} simulated us/s, on {} cells of a young 3D flame",
      1e-6 * kSteps * static_cast<double>(solver.fluid_cells()) / seconds,
      1e6 * (solver.clock().time - start) / seconds, solver.fluid_cells());
}

}  // namespace cryoflame
