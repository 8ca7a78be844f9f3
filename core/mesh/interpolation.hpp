// Values between the centres of cells.
#pragma once

#include <functional>

#include "core/mesh/host_fields.hpp"
#include "core/mesh/mesh.hpp"

namespace cryoflame {

struct CellWeight {
  Coordinates at;
  double weight;
};

using Stencil = std::vector<CellWeight>;
using CellTest = std::function<bool(const Coordinates&)>;

/// How many cells from the one that holds a point a stencil may reach.
inline constexpr int kInterpolationReach = 2;

/// The nearest fluid cell within that reach. Empty if there is none.
Stencil nearest_stencil(const Mesh& mesh, const Point& point, const CellTest& is_fluid);

/// Multilinear over the fluid cells round the point, and constant beyond the outermost centres.
/// If all those are solid, as `nearest_stencil`.
Stencil linear_stencil(const Mesh& mesh, const Point& point, const CellTest& is_fluid);

/// Fields on a part of a mesh, to be read at any point near it. They must include `solid`.
struct SampledFields {
  Mesh mesh;
  FieldSet fields;

  /// Each gives none if there is no fluid near the point.
  std::optional<double> nearest(const HostField& field, const Point& point) const;
  std::optional<double> linear(const HostField& field, const Point& point) const;
};

}  // namespace cryoflame
