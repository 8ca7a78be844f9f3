#include "apps/support/start.hpp"

#include <set>

#include "apps/support/console.hpp"
#include "core/parallel/devices.hpp"
#include "core/problem/memory.hpp"
#include "core/problem/patches.hpp"
#include "core/text/formatted.hpp"
#include "io/fluid/table_inputs.hpp"
#include "io/storage/fluid_json.hpp"

namespace cryoflame {
namespace {

void warn_of_what_is_dropped(const Checkpoint& checkpoint, const Problem& problem) {
  if (checkpoint.state.has("rho_Zvar") && !problem.scalars.is_filtered) {
    print_warning("with no subgrid model, the checkpoint's variance is left out");
  }
  std::set<std::string> named;
  for (const Scalar& one : problem.scalars.tracers) {
    named.insert(one.stored_name());
    if (!checkpoint.state.has(one.stored_name()))
      print_warning(
          formatted("the checkpoint has no tracer `{}`, so it starts from zero", one.name));
  }
  for (const FieldSource& field : checkpoint.state.fields) {
    if (field.name.rfind(Scalar::kTracerGroup, 0) == 0 && named.count(field.name) == 0)
      print_warning(
          formatted("the case does not name the checkpoint's `{}`, which is left out", field.name));
  }
  if (checkpoint.state.has(Scalar{Scalar::kEddyEnergy, 0}.stored_name()) &&
      !problem.scalars.has_sst)
    print_warning("with no SST model, the checkpoint's k and omega are left out");
  if (checkpoint.state.has(Scalar{Scalar::kAngularMomentum, 0}.stored_name()) &&
      !problem.scalars.has_swirl)
    print_warning("nothing in the case swirls, so the checkpoint's `w` is left out");
  if (problem.pulse && problem.pulse->time < checkpoint.clock.time)
    print_fact("pulse", "its time is past, so this run sets off none");
  if (!checkpoint.window.is_empty() && !problem.averaging) {
    print_warning("with no `statistics`, the checkpoint's averages cannot be continued later");
  }
}

void report_set_up(const Solver& solver) {
  constexpr double kAsCloseAsKnown = 2.0;  // an inflow's integral length is seldom measured
  if (solver.block().cut_mesh() != nullptr && solver.meshing_seconds() >= 0.1)
    print_fact("walls", formatted("cut in {:.1f} s", solver.meshing_seconds()));
  for (const std::string& warning : solver.mesh_warnings()) print_warning(warning);
  if (const AcousticInterest& sound = solver.acoustic_interest(); sound.until > 0.0) {
    print_fact(
        "sound",
        formatted("is resolved by explicit steps{}, since {}",
                  sound.until < HUGE_VAL ? formatted(" until t = {:.2g} s", sound.until) : "",
                  sound.reason));
  }
  const Problem& problem = solver.block().problem();
  problem.for_each_patch([&](const Patch& patch, int axis, int side) {
    if (!patch.turbulence) return;
    const double ratio =
        resolved_turbulence(problem, patch, axis, side).length / patch.turbulence->length;
    const std::string text = formatted(
        "{}: the eddies that the mesh can hold have all the intensity, and {:.2g} times the length",
        patch.origin, ratio);
    if (ratio > kAsCloseAsKnown) {
      print_warning(text + "; refine the patch's widest cells to a quarter of `length`");
    } else if (ratio > 1.0) {
      print_fact("turbulence", text);
    }
  });
}

}  // namespace

CheckpointContext checkpoint_context(const Solver& solver, const FluidCase& fluid) {
  const Block& block = solver.block();
  const auto solid = [&block] {
    HostField values = solid_field(block, block.cells());
    for_each_in(block.cells(), [&](const Coordinates& at) {
      if (block.is_cut(at)) values[block.cells().position(at)] = 0.5;
    });
    return values;
  };
  FluidRecord record = fluid_record(fluid);
  record["numerics.flux"] = block.problem().flux == FluxForm::kDouble ? "double" : "conservative";
  record["numerics.diffusion"] = block.problem().diffuses_by_heun ? "heun" : "auto";
  record["mesh.walls"] = block.problem().has_cut_walls ? "cut" : "stepped";
  return {block.problem().mesh, as_json(record), fluid.attraction, block.decomposition().block(),
          solid};
}

void start_from_case(Solver& solver, const FlowCase& flow, const Communicator& ranks,
                     bool quietly) {
  if (!quietly) report_set_up(solver);
  if (!flow.earlier_run) {
    solver.start(flow.problem.initial);
    return;
  }
  EarlierFields earlier;
  ranks.together([&] {
    earlier = read_earlier_fields(*flow.earlier_run, flow.problem,
                                  solver.block().decomposition().block());
  });
  const std::int64_t clipped = solver.start(earlier.profiles);
  if (quietly) return;
  for (const std::string& warning : earlier.warnings) print_warning(warning);
  print_fact("start", formatted("from {}; {} cells had Z, C or the variance brought into the table",
                                earlier.file.string(), clipped));
}

Restart restart(Solver& solver, const std::vector<std::filesystem::path>& checkpoints,
                const CheckpointContext& context, const Communicator& ranks) {
  report_set_up(solver);
  Restart result;
  for (const std::filesystem::path& file : checkpoints) {
    try {
      const Checkpoint checkpoint = read_checkpoint(file, context, ranks);
      solver.restore(checkpoint);
      result.series = checkpoint.series;
      warn_of_what_is_dropped(checkpoint, solver.block().problem());
      print_fact("restart",
                 formatted("from {}, at t = {:g} s", file.string(), solver.clock().time));
      break;
    } catch (const DamagedFile& error) {
      if (file == checkpoints.back()) throw;
      print_warning(formatted("{}; falling back to the checkpoint before it", error.what()));
      result.damaged.push_back(file);
    }
  }
  return result;
}

double print_memory(const Solver& solver, const FlowCase& flow, const Communicator& ranks) {
  const Storage& storage = flow.outputs.storage;
  const double field = sizeof(double) * static_cast<double>(solver.block().cells().count());
  constexpr double kForHdf5 = 4e6;  // its code and buffers
  const StepControl& control = solver.step_control();
  const bool in_substeps = control.longest_step(solver.clock()) > control.explicit_step();
  const int copied = in_substeps ? 0 : output_fields(flow.problem);
  const double writing = field * (copied + (storage.single_precision ? 1.5 : 1.0)) + kForHdf5;
  const ResidentMemory own = resident_memory();
  const double peak = ranks.sum(std::max(own.peak, own.now + writing));
  std::string text = format_bytes(peak);
  if (!gpu_name().empty())
    text +=
        " on the host, and " + format_bytes(ranks.sum(gpu_memory_in_use(ranks))) + " on the GPU";
  print_fact("memory",
             text + (ranks.size() > 1 ? ", at the peak, over all ranks" : ", at the peak"));
  return peak;
}

}  // namespace cryoflame
