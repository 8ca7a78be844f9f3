#include "core/boundaries/open_faces.hpp"

#include "core/problem/patches.hpp"

namespace cryoflame {

void OpenPatch::save(const std::string& quantity, FieldSet& fields,
                     const std::function<double(Index)>& value) const {
  const std::string name = quantity + "_" + side_name(axis, side);
  auto field = std::find_if(fields.fields.begin(), fields.fields.end(),
                            [&](const NamedField& one) { return one.name == name; });
  if (field == fields.fields.end())
    field = fields.fields.insert(field, {name, HostField(fields.block.count())});
  for (Index n = 0; n < count(); ++n)
    field->values[fields.block.position(cells[n])] = value(first + n);
}

void OpenPatch::restore(const std::string& quantity, const FieldSet& fields,
                        const std::function<void(Index, double)>& take) const {
  const HostField* field = fields.find(quantity + "_" + side_name(axis, side));
  for (Index n = 0; field != nullptr && n < count(); ++n)
    take(first + n, (*field)[fields.block.position(cells[n])]);
}

OpenPatch OpenFaces::add(const Patch& patch, int axis, int side) {
  OpenPatch added{&patch, axis, side, static_cast<Index>(cells_.size())};
  for_each_in(block_.boundary_layer(axis, side), [&](const Coordinates& at) {
    const Coordinates in_mesh = block_.in_mesh(at);
    if (block_.is_solid(at) || &patch_at(block_.problem(), axis, side, in_mesh) != &patch) return;
    added.cells.push_back(in_mesh);
    cells_.push_back(block_.grid().cell(at).index);
    positions_[{2 * axis + side, cells_.back()}] = static_cast<Index>(cells_.size()) - 1;
  });
  return added;
}

}  // namespace cryoflame
