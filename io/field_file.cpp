#include "io/field_file.hpp"

namespace cryoflame {
namespace {

constexpr FileFormat kFormat{"cryoflame fields", 1};

}  // namespace

Shape field_shape(const Mesh& mesh) {
  Shape shape;
  for (int d = 2; d >= 0; --d) shape.push_back(mesh.axes[d].cells());
  return shape;
}

std::string faces_dataset(int axis) { return kAxisNames[axis] + std::string("_faces"); }

void write_fields(const std::filesystem::path& path, const Mesh& mesh, const Clock& clock,
                  const FieldSet& fields, const TableData& table, const Communicator& ranks) {
  Hdf5File::write(path, kFormat, ranks, [&](Hdf5File& file) {
    file.set_number("time", clock.time);
    file.set_integer("step", clock.step);
    if (table.Z_st) file.set_number("Z_st", *table.Z_st);
    if (table.pseudo_boiling_density)
      file.set_number("pseudo_boiling_density", *table.pseudo_boiling_density);

    // A viewer shows an unused axis as one cell thick, rather than a metre.
    const double thickness = mesh.axes[0].width(0);
    for (int d = 0; d < 3; ++d) {
      const MeshAxis axis =
          d < mesh.dimension ? mesh.axes[d] : MeshAxis{{-thickness / 2, thickness / 2}};
      std::vector<double> centres(axis.cells());
      for (int i = 0; i < axis.cells(); ++i) centres[i] = axis.centre(i);
      file.put(kAxisNames[d], centres);
      file.put(faces_dataset(d), axis.faces);
    }

    std::vector<std::string> names;
    for (const NamedField& field : fields.fields) {
      file.put_block(field.name, field.values, field_shape(mesh), fields.block);
      names.push_back(field.name);
    }
    file.set_lines("fields", names);
  });
}

FieldFileEntry read_field_entry(const std::filesystem::path& path) {
  const Hdf5File file(path, kFormat, Communicator(MPI_COMM_SELF));
  return {path.filename(), file.number("time"), file.integer("step"), file.lines("fields")};
}

}  // namespace cryoflame
