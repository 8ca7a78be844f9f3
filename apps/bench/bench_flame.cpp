#include "apps/bench/bench_flame.hpp"

#include "apps/support/console.hpp"
#include "apps/support/setup.hpp"
#include "apps/support/start.hpp"
#include "core/text/formatted.hpp"
#include "io/fluid/table_cache.hpp"
#include "io/text/embedded.hpp"

namespace cryoflame {
namespace {

constexpr int kCoarseCellsPerLip = 10;

FieldSet develop(const Case& input, const Table& table) {
  const Communicator alone(MPI_COMM_SELF);
  const FlowCase& flow = input.required_flow();
  Solver solver(flow.problem, table, alone);
  const CheckpointContext context = checkpoint_context(solver, input.fluid);
  const std::optional<std::filesystem::path> cache = default_cache_folder();
  const std::filesystem::path file =
      cache.value_or("") / formatted("bench_{}_{:016x}.h5", embedded::kVersion,
                                     std::hash<std::string>()(input.resolved));
  std::error_code ignored;
  if (cache && std::filesystem::exists(file, ignored)) {
    try {
      solver.restore(read_checkpoint(file, context, alone));
      return solver.diagnostics().fields(standard_observables({}));
    } catch (const InputError& error) {
      print_warning(formatted("{}; developing the flame again", error.what()));
    }
  }

  solver.start(flow.problem.initial);
  ProgressBar bar("developing");
  while (!flow.schedule.is_over(solver.clock())) {
    solver.step(flow.schedule.next_landing(solver.clock()));
    bar.show(flow.schedule.share_done(Clock(), solver.clock()));
  }
  try {
    if (cache) write_checkpoint(file, solver.checkpoint(), context, alone);
  } catch (const RunError& error) {
    print_warning(formatted("not cached: {}", error.what()));
  }
  return solver.diagnostics().fields(standard_observables({}));
}

}  // namespace

Case bench_case(const BenchOptions& options, int dimension, int cells_per_lip) {
  std::vector<std::string> overrides = {
      formatted("parameters.cells_per_lip={}", cells_per_lip),
      formatted("time.end={} * flow_through", options.flow_throughs)};
  if (dimension == 3) {
    overrides.push_back(formatted("mesh.z={{from: 0, to: {0} * h / cells_per_lip, cells: {0}}}",
                                  options.span_cells));
    overrides.emplace_back("boundaries.z=periodic");
  }
  overrides.insert(overrides.end(), options.input.overrides.begin(), options.input.overrides.end());
  return built_in_flame(overrides);
}

DevelopedFlame::DevelopedFlame(const BenchOptions& options, const Table& table,
                               const Communicator& ranks) {
  BenchOptions plain = options;
  plain.input.overrides.emplace_back("flow={}");  // so that models are compared on the same flame
  const Case input = bench_case(plain, 2, kCoarseCellsPerLip);
  coarse_.mesh = input.required_flow().problem.mesh;
  coarse_.fields.block = coarse_.mesh.cells();
  FieldSet developed;
  ranks.on_root([&] { developed = develop(input, table); });
  for (const char* name : {"u", "v", "p", "T", "Z", "C", "solid"}) {
    coarse_.fields.fields.push_back({name, ranks.is_root() ? developed[name] : HostField()});
    ranks.broadcast(coarse_.fields.fields.back().values);
  }
}

StateProfiles DevelopedFlame::on(const Mesh& mesh) const {
  // The pattern is shifted downstream by up to a lip's height, with about twice that wavelength.
  const double lip = kCoarseCellsPerLip * coarse_.mesh.axes[0].width(0);
  const double span = mesh.axes[2].faces.back();
  const double wavenumber =
      mesh.dimension < 3 ? 0.0 : 2.0 * kPi * std::ceil(0.4 * span / lip) / span;
  const auto profile = [&](const char* name, bool smooth) {
    const auto at = [this, lip, wavenumber, smooth, &field = coarse_.fields[name]](Point point) {
      point[0] -= 0.5 * clamped(0.5 * point[0], 0.0, lip) * (1.0 - std::cos(wavenumber * point[2]));
      // The nearest cell's value keeps an interface as sharp as a run on a finer mesh has it.
      return (smooth ? coarse_.linear(field, point) : coarse_.nearest(field, point)).value();
    };
    return Profile::in_space(at, name);
  };
  StateProfiles state{profile("p", true),
                      profile("T", false),
                      std::nullopt,
                      {profile("u", true), profile("v", true), Profile()},
                      {profile("Z", false), profile("C", false)},
                      "the developed flame",
                      true};
  state.is_thread_safe = true;
  return state;
}

}  // namespace cryoflame
