#include "io/storage/checkpoint_file.hpp"

#include <fmt/format.h>

#include "io/storage/checksum.hpp"
#include "io/storage/field_file.hpp"
#include "io/storage/fluid_json.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr FileFormat kCheckpointFormat{"cryoflame checkpoint", 4};

/// How the file's axis differs from the case's, if it does.
std::optional<std::string> difference(const std::vector<double>& faces, const MeshAxis& axis,
                                      int d) {
  if (faces.size() != axis.faces.size()) {
    return fmt::format("it has {} cells along {}, and the case {}", faces.size() - 1, kAxisNames[d],
                       axis.cells());
  }
  for (int i = 0; i <= axis.cells(); ++i) {
    // Another compiler may place a face a rounding error away.
    if (std::abs(faces[i] - axis.faces[i]) <= 1e-6 * axis.width(std::max(i - 1, 0))) continue;
    return fmt::format("it has a face at {} = {:g} m, and the case at {:g} m", kAxisNames[d],
                       faces[i], axis.faces[i]);
  }
  return std::nullopt;
}

/// What a file says of the case that wrote it.
struct StoredContext {
  Mesh mesh;
  std::string table_inputs;
  std::int64_t attraction;

  double checksum() const {
    Checksum sum;
    for (const MeshAxis& axis : mesh.axes) sum.add_all(axis.faces);
    sum.add_all(table_inputs);
    sum.add_all(std::array{static_cast<double>(attraction), mesh.axisymmetric ? 1.0 : 0.0});
    return sum.value();
  }
};

StoredContext stored_form(const CheckpointContext& context) {
  return {context.mesh, context.table_inputs, static_cast<int>(context.attraction)};
}

StoredContext read_context(const Hdf5File& file) {
  StoredContext stored{{}, file.text("table_inputs"), file.integer("attraction_model")};
  for (int d = 0; d < 3; ++d) stored.mesh.axes[d].faces = file.get_vector(faces_dataset(d));
  stored.mesh.axisymmetric = file.optional_number("axisymmetric") == 1.0;
  if (file.integer("format_version") > 1 && file.number("context_checksum") != stored.checksum())
    file.fail("its description of the case is damaged");
  return stored;
}

[[noreturn]] void refuse_mismatch(const std::string& file, const char* what,
                                  const std::string& cause) {
  throw InputError(file, fmt::format("its {} does not match the case's: {}", what, cause));
}

void check_mesh_and_table(const StoredContext& stored, const std::string& file,
                          const CheckpointContext& context) {
  for (int d = 0; d < 3; ++d) {
    if (const auto cause = difference(stored.mesh.axes[d].faces, context.mesh.axes[d], d))
      refuse_mismatch(file, "mesh", *cause);
  }
  if (stored.mesh.axisymmetric != context.mesh.axisymmetric)
    refuse_mismatch(file, "mesh", "only one is axisymmetric");
  if (stored.attraction != static_cast<int>(context.attraction))
    refuse_mismatch(file, "table", "`fluid.attraction` has changed");
}

/// Calls `visit(name, member)` on each of the real numbers that this version holds.
template <class AnyCheckpoint, class Visit>
void for_each_number(AnyCheckpoint& checkpoint, std::int64_t version, const Visit& visit) {
  visit("time", checkpoint.clock.time);
  visit("lag", checkpoint.clock.split_offset);
  visit("averaging_start", checkpoint.window.start);
  visit("averaged_from", checkpoint.window.from);
  visit("averaged_to", checkpoint.window.to);
  for_each_statistic(checkpoint.statistics, visit);
  if (version < 3) return;
  visit("planned_step", checkpoint.clock.planned_step);
  visit("longest_step", checkpoint.clock.longest_step);
  for_each_substep_statistic(checkpoint.statistics, visit);
  if (version < 4) return;
  for_each_step_figure(checkpoint.last_step, visit);
}

/// The same on any number of ranks. It takes `solid` first, and then the checkpoint's fields.
void add_field(const HostField& field, const CheckpointContext& context, Checksum& sum) {
  const double* value = field.data();
  const Box cells = context.mesh.cells();
  for_each_in(context.block,
              [&](const Coordinates& at) { sum.add_at(cells.position(at), *value++); });
  sum.skip(cells.count());
}

/// `sum` is that of the fields.
double checksum(Checksum sum, const Checkpoint& checkpoint, std::int64_t version,
                const Communicator& ranks) {
  if (ranks.is_root()) {
    for (const FieldSource& field : checkpoint.state.fields) sum.add_all(field.name);
    if (!checkpoint.wall_sums.empty()) sum.add_all(checkpoint.wall_sums);
    for (const auto& [name, values] : checkpoint.series) {
      sum.add_all(name);
      sum.add_all(values);
    }
    sum.add_all(std::array{static_cast<double>(checkpoint.clock.step),
                           checkpoint.clock.ignited ? 1.0 : 0.0});
    for_each_number(checkpoint, version,
                    [&](const char* /*name*/, double value) { sum.add_all(std::array{value}); });
  }
  return std::fmod(ranks.sum(sum.value()), Checksum::kModulus);
}

}  // namespace

void write_checkpoint(const std::filesystem::path& path, const Checkpoint& checkpoint,
                      const CheckpointContext& context, const Communicator& ranks) {
  Hdf5File::write(path, kCheckpointFormat, ranks, [&](Hdf5File& file) {
    file.set_text("table_inputs", context.table_inputs);
    file.set_integer("attraction_model", static_cast<int>(context.attraction));
    file.set_integer("axisymmetric", context.mesh.axisymmetric ? 1 : 0);
    file.set_integer("step", checkpoint.clock.step);
    file.set_integer("ignited", checkpoint.clock.ignited ? 1 : 0);
    for_each_number(checkpoint, kCheckpointFormat.version,
                    [&](const char* name, double value) { file.set_number(name, value); });
    for (int d = 0; d < 3; ++d) file.put(faces_dataset(d), context.mesh.axes[d].faces);
    const Shape shape = field_shape(context.mesh);
    Checksum sum;
    const auto put = [&](const std::string& name, const HostField& values) {
      file.put_block(name, values, shape, context.block);
      add_field(values, context, sum);
    };
    put("solid", context.solid());
    std::vector<std::string> names;
    for (const FieldSource& field : checkpoint.state.fields) {
      put(field.name, field.fetch());
      names.push_back(field.name);
    }
    file.set_lines("fields", names);
    if (!checkpoint.wall_sums.empty()) file.put("wall_sums", checkpoint.wall_sums);
    names.clear();
    for (const auto& [name, values] : checkpoint.series) {
      file.put(name, values);
      names.push_back(name);
    }
    if (!names.empty()) file.set_lines("series", names);
    file.set_number("context_checksum", stored_form(context).checksum());
    file.set_number("checksum", checksum(sum, checkpoint, kCheckpointFormat.version, ranks));
  });
}

Checkpoint read_checkpoint(const std::filesystem::path& path, const CheckpointContext& context,
                           const Communicator& ranks) {
  const auto open = std::make_shared<const Hdf5File>(path, kCheckpointFormat, ranks);
  const Hdf5File& file = *open;
  const std::int64_t version = file.integer("format_version");
  const bool first_version = version == 1;
  const StoredContext stored = read_context(file);
  check_mesh_and_table(stored, path.string(), context);

  Checkpoint checkpoint;
  checkpoint.clock.step = file.integer("step");
  checkpoint.clock.ignited = file.integer("ignited") != 0;
  for_each_number(checkpoint, version, [&](const char* name, double& value) {
    if (!first_version || file.has_attribute(name)) value = file.number(name);
  });
  const Shape shape = field_shape(context.mesh);
  checkpoint.state.block = context.block;
  std::vector<std::string> names = {"rho", "rho_Z", "rho_C", "p"};  // as in the first version
  names.insert(names.end(), kVelocityNames.begin(),
               kVelocityNames.begin() + context.mesh.dimension);
  for (const std::string& name : first_version ? names : file.lines("fields")) {
    const auto fetch = [open, name, shape, block = context.block] {
      return open->get_block(name, shape, block);
    };
    checkpoint.state.fields.push_back({name, fetch});
  }
  if (file.has_dataset("wall_sums")) checkpoint.wall_sums = file.get_vector("wall_sums");
  if (file.has_attribute("series")) {
    for (const std::string& name : file.lines("series"))
      checkpoint.series[name] = file.get_vector(name);
  }

  Checksum sum;
  Checksum expected;
  add_field(file.get_block("solid", shape, context.block), context, sum);
  add_field(context.solid(), context, expected);
  const bool solids_differ = sum.value() != expected.value();
  for (const FieldSource& field : checkpoint.state.fields) add_field(field.fetch(), context, sum);
  if (!first_version && file.number("checksum") != checksum(sum, checkpoint, version, ranks))
    file.fail("its values are damaged");
  if (ranks.first_rank_where(solids_differ))
    refuse_mismatch(path.string(), "mesh", "the solids differ, or `mesh.walls` does");
  return checkpoint;
}

CheckpointFluid read_checkpoint_fluid(const std::filesystem::path& path) {
  const Hdf5File file(path, kCheckpointFormat, Communicator(MPI_COMM_SELF));
  const std::int64_t version = file.integer("format_version");
  const std::string inputs = read_context(file).table_inputs;
  return {version, version < 4 ? FluidRecord() : record_from_json(inputs)};
}

}  // namespace cryoflame
