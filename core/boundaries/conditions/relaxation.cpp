#include "core/boundaries/conditions/relaxation.hpp"

#include "core/problem/patches.hpp"

namespace cryoflame {
namespace {

/// Where a difference in pressure drives the flow, an error counts against that.
double pressure_tolerance(const Problem& problem, const Patch& outlet) {
  constexpr double kOfPressure = 1e-3;
  constexpr double kOfHead = 0.01;
  double head = 0.0;
  problem.for_each_patch([&](const Patch& other, int axis, int side) {
    if (other.type == BoundaryType::kOutlet)
      head = std::max(head, std::abs(other.pressure - outlet.pressure));
    if (!other.by_total_pressure) return;
    for (const Coordinates& at : cells_beside(problem, other, axis, side)) {
      const double total = other.inflow.p.value().at(problem.mesh.face_centre(at, axis, side));
      head = std::max(head, std::abs(total - outlet.pressure));
    }
  });
  return std::min(head > 0.0 ? kOfHead * head : HUGE_VAL, kOfPressure * outlet.pressure);
}

/// The mesh's volume over the area of this side's outlets. A vessel with a narrow neck takes sound
/// that long to leave, and rings more slowly than its size alone would make it.
double emptying_length(const Problem& problem, int axis, int side) {
  const Mesh& mesh = problem.mesh;
  double open = 0.0;
  for (const Patch& patch : problem.boundaries[axis][side].patches) {
    if (patch.type != BoundaryType::kOutlet) continue;
    for (const Coordinates& at : cells_beside(problem, patch, axis, side))
      open += mesh.face_area(at, axis, side);
  }
  Box layer = mesh.cells();
  layer.begin[axis] = side * (layer.end[axis] - 1);
  layer.end[axis] = layer.begin[axis] + 1;
  double whole = 0.0;
  for_each_in(layer, [&](const Coordinates& at) { whole += mesh.face_area(at, axis, side); });
  return mesh.axes[axis].length() * (open > 0.0 ? whole / open : 1.0);
}

}  // namespace

Relaxation relaxation_of(const Problem& problem, const Patch& patch, int axis, int side) {
  constexpr double kLeast = 0.25;  // a closed tube settles soonest near this
  constexpr double kOfSpeed = 5e-3;
  // In crossings of the mesh. What the least rate settles by itself is nearly over by then; to
  // stiffen sooner would make it overshoot.
  constexpr double kMemory = 12.0;

  const double length = problem.mesh.axes[axis].length();
  Relaxation relaxation{patch.relaxation.value_or(kLeast) / length, 0.0, kOfSpeed};
  if (!patch.finds_relaxation()) return relaxation;
  double longest = std::max(problem.longest_extent(), length);
  if (patch.type == BoundaryType::kOutlet) {
    longest = std::max(longest, emptying_length(problem, axis, side));
    relaxation.tolerance = pressure_tolerance(problem, patch);
  }
  relaxation.inverse_memory = 1.0 / (kMemory * longest);
  return relaxation;
}

}  // namespace cryoflame
