#include "apps/bench_flame.hpp"

#include <fmt/core.h>

#include "apps/console.hpp"
#include "core/solver.hpp"
#include "io/checkpoint_file.hpp"
#include "io/embedded.hpp"
#include "io/table_cache.hpp"

namespace cryoflame {
namespace {

constexpr int kCoarseCellsPerLip = 10;

FieldSet develop(const Case& input, const Table& table) {
  const Communicator alone(MPI_COMM_SELF);
  const FlowCase& flow = input.required_flow();
  Solver solver(flow.problem, table, alone);
  const CheckpointContext context{flow.problem.mesh, table_inputs(input.fluid),
                                  input.fluid.attraction, solver.block().cells(),
                                  solid_field(solver.block())};
  const std::optional<std::filesystem::path> cache = default_cache_folder();
  const std::filesystem::path file =
      cache.value_or("") / fmt::format("bench_{}_{:016x}.h5", embedded::kVersion,
                                       std::hash<std::string>()(input.resolved));
  std::error_code ignored;
  if (cache && std::filesystem::exists(file, ignored)) {
    solver.restore(read_checkpoint(file, context, alone));
    return solver.fields();
  }

  ProgressBar bar("developing");
  while (!flow.schedule.is_over(solver.clock())) {
    solver.step(flow.schedule.next_landing(solver.clock()));
    bar.show(flow.schedule.share_done(Clock(), solver.clock()));
  }
  try {
    if (cache) write_checkpoint(file, solver.checkpoint(), context, alone);
  } catch (const RunError& error) {
    print_warning(fmt::format("not cached: {}", error.what()));
  }
  return solver.fields();
}

/// The cell that holds `position`, or the end cell if it lies outside.
int cell_at(const MeshAxis& axis, double position) {
  const auto above = std::upper_bound(axis.faces.begin() + 1, axis.faces.end() - 1, position);
  return static_cast<int>(above - axis.faces.begin()) - 1;
}

}  // namespace

Case bench_case(const BenchOptions& options, int dimension, int cells_per_lip) {
  std::vector<std::string> overrides = {
      fmt::format("parameters.cells_per_lip={}", cells_per_lip),
      fmt::format("time.end={} * flow_through", options.flow_throughs)};
  if (dimension == 3) {
    overrides.push_back(fmt::format("mesh.z={{from: 0, to: {0} * h / cells_per_lip, cells: {0}}}",
                                    options.span_cells));
    overrides.emplace_back("boundaries.z=periodic");
  }
  overrides.insert(overrides.end(), options.input.overrides.begin(), options.input.overrides.end());
  return parse_case(std::string(embedded::kFlameCase), "lox_gh2_flame.yaml", overrides);
}

DevelopedFlame::DevelopedFlame(const BenchOptions& options, const Table& table,
                               const Communicator& ranks) {
  const Case input = bench_case(options, 2, kCoarseCellsPerLip);
  coarse_ = input.required_flow().problem.mesh;
  FieldSet developed;
  ranks.on_root([&] { developed = develop(input, table); });
  for (const char* name : {"u", "v", "p", "T", "Z", "C", "solid"}) {
    fields_.fields.push_back({name, ranks.is_root() ? developed[name] : HostField()});
    ranks.broadcast(fields_.fields.back().values);
  }

  // What the run's lookups would clamp, an initial condition may not hold.
  HostField& Z = fields_.fields[4].values;
  HostField& C = fields_.fields[5].values;
  for (std::size_t n = 0; n < Z.size(); ++n) {
    Z[n] = clamped(Z[n], 0.0, 1.0);
    C[n] = clamped(C[n], 0.0, table.on_host().column(Z[n]).largest_C);
  }
}

double DevelopedFlame::nearest(const HostField& field, const Point& point) const {
  const HostField& solid = fields_["solid"];
  const std::size_t row =
      static_cast<std::size_t>(cell_at(coarse_.axes[1], point[1])) * coarse_.axes[0].cells();
  std::size_t n = row + cell_at(coarse_.axes[0], point[0]);
  while (solid[n] != 0.0 && n + 1 < solid.size()) ++n;  // out of the lip, into its wake
  return field[n];
}

double DevelopedFlame::bilinear(const HostField& field, const Point& point) const {
  std::array<std::array<double, 2>, 2> centres{};
  std::array<double, 2> weight{};
  for (int d = 0; d < 2; ++d) {
    const MeshAxis& axis = coarse_.axes[d];
    const int cell = cell_at(axis, point[d]);
    const int below =
        std::clamp(point[d] < axis.centre(cell) ? cell - 1 : cell, 0, axis.cells() - 2);
    centres[d] = {axis.centre(below), axis.centre(below + 1)};
    weight[d] = clamped((point[d] - centres[d][0]) / (centres[d][1] - centres[d][0]), 0.0, 1.0);
  }
  const auto along_x = [&](double y) {
    return (1.0 - weight[0]) * nearest(field, {centres[0][0], y, 0.0}) +
           weight[0] * nearest(field, {centres[0][1], y, 0.0});
  };
  return (1.0 - weight[1]) * along_x(centres[1][0]) + weight[1] * along_x(centres[1][1]);
}

StateProfiles DevelopedFlame::on(const Mesh& mesh) const {
  // The pattern is shifted downstream by up to a lip's height, with about twice that wavelength.
  const double lip = kCoarseCellsPerLip * coarse_.axes[0].width(0);
  const double span = mesh.axes[2].faces.back();
  const double wavenumber =
      mesh.dimension < 3 ? 0.0 : 2.0 * kPi * std::ceil(0.4 * span / lip) / span;
  const auto profile = [&](const char* name, bool smooth) {
    const auto at = [=, &field = fields_[name]](Point point) {
      point[0] -= 0.5 * clamped(0.5 * point[0], 0.0, lip) * (1.0 - std::cos(wavenumber * point[2]));
      return smooth ? bilinear(field, point) : nearest(field, point);
    };
    return Profile{at, name};
  };
  return {profile("p", true),   profile("T", false),
          std::nullopt,         {profile("u", true), profile("v", true), Profile()},
          profile("Z", false),  profile("C", false),
          "the developed flame"};
}

}  // namespace cryoflame
