// The fields at one time, as an HDF5 file.
#pragma once

#include "core/mesh.hpp"
#include "core/run_record.hpp"
#include "io/hdf5_file.hpp"
#include "table/table_data.hpp"

namespace cryoflame {

/// (nz, ny, nx)
Shape field_shape(const Mesh& mesh);

/// The dataset of an axis's faces, such as "x_faces".
std::string faces_dataset(int axis);

/// Collective. The table supplies the contours that `cryoflame plot` draws.
void write_fields(const std::filesystem::path& path, const Mesh& mesh, const Clock& clock,
                  const FieldSet& fields, const TableData& table, const Communicator& ranks);

/// What the index of a series needs to know about one file.
struct FieldFileEntry {
  std::string file_name;
  double time = 0.0;
  std::int64_t step = 0;
  std::vector<std::string> fields;
};

FieldFileEntry read_field_entry(const std::filesystem::path& path);

}  // namespace cryoflame
