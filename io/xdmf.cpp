#include "io/xdmf.hpp"

#include <fmt/format.h>

#include <map>

namespace cryoflame {
namespace {

std::string escaped(const std::string& text) {
  static const std::map<char, std::string> entities = {
      {'&', "&amp;"}, {'<', "&lt;"}, {'>', "&gt;"}, {'"', "&quot;"}};
  std::string result;
  for (const char letter : text) {
    const auto entity = entities.find(letter);
    result += entity == entities.end() ? std::string(1, letter) : entity->second;
  }
  return result;
}

std::string data_item(const FieldFileEntry& entry, const std::string& dataset, const Shape& shape) {
  return fmt::format(
      R"(<DataItem Dimensions="{}" NumberType="Float" Precision="8" Format="HDF">{}:/{}</DataItem>)",
      fmt::join(shape, " "), escaped(entry.file_name), escaped(dataset));
}

std::string grid(const Mesh& mesh, const FieldFileEntry& entry) {
  const Shape cells = field_shape(mesh);
  std::string text = fmt::format(R"(      <Grid Name="step {}" GridType="Uniform">
        <Time Value="{}"/>
        <Topology TopologyType="3DRectMesh" Dimensions="{} {} {}"/>
        <Geometry GeometryType="VXVYVZ">
)",
                                 entry.step, entry.time, cells[0] + 1, cells[1] + 1, cells[2] + 1);
  for (int d = 0; d < 3; ++d) {
    text += fmt::format("          {}\n",
                        data_item(entry, faces_dataset(d), {mesh.axes[d].faces.size()}));
  }
  text += "        </Geometry>\n";
  for (const std::string& field : entry.fields) {
    text += fmt::format(R"(        <Attribute Name="{}" AttributeType="Scalar" Center="Cell">
          {}
        </Attribute>
)",
                        escaped(field), data_item(entry, field, cells));
  }
  return text + "      </Grid>\n";
}

}  // namespace

std::string xdmf_index(const Mesh& mesh, const std::vector<FieldFileEntry>& series) {
  std::string text = R"(<?xml version="1.0" encoding="UTF-8"?>
<Xdmf Version="2.0">
  <Domain>
    <Grid Name="fields" GridType="Collection" CollectionType="Temporal">
)";
  for (const FieldFileEntry& entry : series) text += grid(mesh, entry);
  return text + "    </Grid>\n  </Domain>\n</Xdmf>\n";
}

}  // namespace cryoflame
