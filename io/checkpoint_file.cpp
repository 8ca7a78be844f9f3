#include "io/checkpoint_file.hpp"

#include <fmt/core.h>

#include "io/field_file.hpp"
#include "physics/errors.hpp"

namespace cryoflame {
namespace {

constexpr FileFormat kFormat{"cryoflame checkpoint", 1};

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

void check_context(const Hdf5File& file, const std::string& name, const CheckpointContext& context,
                   const Communicator& ranks) {
  const auto refuse = [&](const char* what, const std::string& cause) {
    throw InputError(name, fmt::format("its {} does not match the case's: {}", what, cause));
  };
  for (int d = 0; d < 3; ++d) {
    if (const auto cause = difference(file.get_vector(faces_dataset(d)), context.mesh.axes[d], d)) {
      refuse("mesh", *cause);
    }
  }
  const HostField solid = file.get_block("solid", field_shape(context.mesh), context.block);
  if (ranks.maximum(solid == context.solid ? 0.0 : 1.0) > 0.0) refuse("mesh", "the solids differ");
  if (file.text("table_inputs") != context.table_inputs ||
      file.integer("attraction_model") != static_cast<int>(context.attraction)) {
    refuse("table", "`fluid`, `table` or the mechanism has changed");
  }
}

}  // namespace

void write_checkpoint(const std::filesystem::path& path, const Checkpoint& checkpoint,
                      const CheckpointContext& context, const Communicator& ranks) {
  Hdf5File::write(path, kFormat, ranks, [&](Hdf5File& file) {
    file.set_text("table_inputs", context.table_inputs);
    file.set_integer("attraction_model", static_cast<int>(context.attraction));
    file.set_integer("step", checkpoint.clock.step);
    file.set_number("time", checkpoint.clock.time);
    file.set_number("lag", checkpoint.clock.lag);
    file.set_integer("ignited", checkpoint.clock.ignited ? 1 : 0);
    for_each_statistic(checkpoint.statistics,
                       [&](const char* name, double value) { file.set_number(name, value); });
    for (int d = 0; d < 3; ++d) file.put(faces_dataset(d), context.mesh.axes[d].faces);
    const Shape shape = field_shape(context.mesh);
    file.put_block("solid", context.solid, shape, context.block);
    for (const NamedField& field : checkpoint.state.fields) {
      file.put_block(field.name, field.values, shape, context.block);
    }
  });
}

Checkpoint read_checkpoint(const std::filesystem::path& path, const CheckpointContext& context,
                           const Communicator& ranks) {
  const Hdf5File file(path, kFormat, ranks);
  check_context(file, path.string(), context, ranks);
  Checkpoint checkpoint;
  checkpoint.clock = {file.integer("step"), file.number("time"), file.number("lag"),
                      file.integer("ignited") != 0};
  for_each_statistic(checkpoint.statistics,
                     [&](const char* name, double& value) { value = file.number(name); });
  checkpoint.state.block = context.block;
  for (const std::string& name : state_field_names(context.mesh.dimension)) {
    checkpoint.state.fields.push_back(
        {name, file.get_block(name, field_shape(context.mesh), context.block)});
  }
  return checkpoint;
}

}  // namespace cryoflame
