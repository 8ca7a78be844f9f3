#include "io/case/mesh_drawing.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "core/problem/patches.hpp"
#include "io/case/boundary_reader.hpp"
#include "physics/constants.hpp"

namespace cryoflame {
namespace {

/// The first layer across x with nearly the most fluid, which in a chamber is its barrel.
int widest_layer(const Problem& problem) {
  const Mesh& mesh = problem.mesh;
  const MeshAxis& x = mesh.axes[0];
  // Only the first half counts, since a nozzle's exit may be wider still.
  std::vector<double> areas(x.cell_at(x.faces.front() + 0.5 * x.length()) + 1);
  in_parallel(areas.size(), [&](std::size_t i) {
    Box layer = mesh.cells();
    layer.end[0] = (layer.begin[0] = static_cast<int>(i)) + 1;
    for_each_in(layer, [&](const Coordinates& at) {
      areas[i] += problem.is_fluid(at) ? mesh.face_area(at, 0, 0) : 0.0;
    });
  });
  const double most = *std::max_element(areas.begin(), areas.end());
  const auto is_wide = [&](double area) { return area >= 0.99 * most; };
  return static_cast<int>(std::find_if(areas.begin(), areas.end(), is_wide) - areas.begin());
}

/// Looking upstream from that layer, the x at which each row of cells ends, and the patch there.
nlohmann::json faceplate_view(const Problem& problem, const std::map<const Patch*, int>& numbers) {
  const Mesh& mesh = problem.mesh;
  const int layer = widest_layer(problem);
  std::map<Index, int> ports;  // by cell
  problem.for_each_port([&](const Patch& port) {
    for (const PatchFace& face : port.port) {
      if (face.inward[0] > 0.5) ports[mesh.cells().position(face.cell)] = numbers.at(&port);
    }
  });
  std::vector<double> ends;  // NaN where the layer is solid
  std::vector<int> patches;  // negative on a wall
  for_each_in(mesh.cells().layer(0, 0), [&](Coordinates at) {
    at[0] = layer;
    const bool is_seen = problem.is_fluid(at);
    while (is_seen && at[0] > 0 && problem.is_fluid(neighbour(at, 0, 0))) --at[0];
    ends.push_back(is_seen ? mesh.axes[0].faces[at[0]] : NAN);
    const auto port = ports.find(mesh.cells().position(at));
    patches.push_back(is_seen && port != ports.end() ? port->second : -1);
    if (is_seen && at[0] == 0 && patch_at(problem, 0, 0, at).is_open())
      patches.back() = numbers.at(&patch_at(problem, 0, 0, at));
  });
  return {{"x", mesh.axes[0].centre(layer)},
          {"z_faces", mesh.axes[2].faces},
          {"ends", ends},
          {"patches", patches}};
}

}  // namespace

std::string mesh_drawing(const Problem& problem) {
  const Mesh& mesh = problem.mesh;
  Box plane = mesh.cells();
  plane.begin[2] = plane.size(2) / 2;
  plane.end[2] = plane.begin[2] + 1;
  std::vector<int> cells;  // 0 for fluid, 1 for sponge and 2 for solid
  for_each_in(plane, [&](const Coordinates& at) {
    cells.push_back(problem.is_fluid(at) ? (problem.sponge_depth(at) >= 0 ? 1 : 0) : 2);
  });

  std::vector<double> fractions;
  if (problem.has_cut_walls) {
    const CutMesh cut = cut_mesh_of(problem);
    for_each_in(plane, [&](const Coordinates& at) { fractions.push_back(cut.fluid_fraction(at)); });
  }

  nlohmann::json patches = nlohmann::json::array();
  std::map<const Patch*, int> numbers;  // in that list
  problem.for_each_patch([&](const Patch& patch, int axis, int side) {
    std::vector<double> edges;
    for (const Coordinates& at : cells_beside(problem, patch, axis, side)) {
      for (int end = 0; end < 2 && axis < 2 && plane.holds(at); ++end) {
        for (const int d : {0, 1})
          edges.push_back(mesh.axes[d].faces[at[d] + (d == axis ? side : end)]);
      }
    }
    const std::string type =
        patch.origin.empty() ? "axis" : kBoundaryNames[static_cast<int>(patch.type)];
    const std::string name =
        patch.region ? patch.origin.substr(patch.origin.rfind('.') + 1) : side_name(axis, side);
    numbers[&patch] = static_cast<int>(patches.size());
    patches.push_back({{"label", name + ": " + type}, {"edges", edges}});
  });
  problem.for_each_port([&](const Patch& port) {
    std::vector<double> edges;
    for (const PatchFace& face : port.port) {
      const double depth =
          mesh.axisymmetric ? 2.0 * kPi * face.centre[1] : mesh.axes[2].width(face.cell[2]);
      for (int end = 0; end < 2 && plane.holds(face.cell); ++end) {
        const double along = (end - 0.5) * face.area / depth;
        edges.push_back(face.centre[0] - along * face.inward[1]);
        edges.push_back(face.centre[1] + along * face.inward[0]);
      }
    }
    numbers[&port] = static_cast<int>(patches.size());
    patches.push_back({{"label", port.name + ": inflow"}, {"edges", edges}});
  });
  const std::string title = fmt::format(
      "{} cells{}", mesh.cell_count(),
      mesh.dimension == 3 ? fmt::format(", at z = {:.4g} m", mesh.axes[2].centre(plane.begin[2]))
                          : "");
  return nlohmann::json{
      {"title", title},
      {"x_faces", mesh.axes[0].faces},
      {"y_faces", mesh.axes[1].faces},
      {"cells", cells},
      {"fluid_fractions", fractions},
      {"patches", patches},
      {"faceplate", mesh.dimension == 3 ? faceplate_view(problem, numbers) : nlohmann::json()}}
      .dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
}

}  // namespace cryoflame
