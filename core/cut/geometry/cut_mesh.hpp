// A mesh whose solids have their true surface. As with stepped walls, a cell is fluid if its centre
// is, and its state is the one at that centre. The fluid in any other cell is a fragment, which a
// fluid cell nearby takes into its volume. So no cell is small.
#pragma once

#include <unordered_map>
#include <unordered_set>

#include "core/cut/geometry/cell_shape.hpp"

namespace cryoflame {

/// A face of one of the mesh's cells, where it is not walled up.
struct Opening {
  Coordinates cell;
  int axis;
  int side;
  double share;
  double area;
  Point centre;
};

/// The part of a wall that lies in one of the mesh's cells.
struct WallPiece {
  Point centre;
  Point area;  // a vector, which points into the solid
  int solid;
  Coordinates cell;
};

/// A fluid cell with its fragments. It meets a side of the mesh only if that cell does.
struct ControlVolume {
  double volume = 0.0;
  std::vector<Coordinates> members;  // the fluid cell comes first
  std::vector<Opening> openings;     // of each member, so those between two members come twice
  std::vector<WallPiece> walls;
};

enum class MeshSide { kWall, kOpen, kPeriodic };
using MeshSides = std::array<std::array<MeshSide, 2>, 3>;

/// Measures cells as they are asked for, and gives every rank the same answers. Coordinates are the
/// mesh's, and may run past the ends of a periodic axis. The mesh must outlive it.
class CutMesh {
 public:
  CutMesh(const Mesh& mesh, const MeshSides& sides, SolidAt solid_at);

  /// Measures these cells at once, on all the host's threads. It changes no answer.
  void survey(const Box& cells);

  /// False past a side that is not periodic.
  bool holds(const Coordinates& at) const;
  Coordinates wrapped(const Coordinates& at) const {
    return cells_.holds(at) ? at : brought_in(at);
  }

  /// Of a position in the unit cell.
  Point point(const Coordinates& at, const Point& within = {0.5, 0.5, 0.5}) const;
  double width(const Coordinates& at, int axis) const;

  bool is_fluid(const Coordinates& at) const;

  /// The share of the cell's own volume that is fluid.
  double fluid_fraction(const Coordinates& at) const;

  /// Whether it is a fluid cell whose volume or faces are not those of stepped walls.
  bool is_cut(const Coordinates& at) const;

  /// Counts a fluid cell as cut, whatever its shape.
  void cut(const Coordinates& at) { marked_.insert(cells_.position(at)); }

  /// The fluid cell whose volume holds this one's fluid. None if it has no fluid, or none is near.
  std::optional<Coordinates> host(const Coordinates& at) const;

  /// Its share is zero if it is walled up.
  Opening opening(const Coordinates& at, int axis, int side) const;

  ControlVolume control_volume(const Coordinates& at) const;

  /// The fluid's area in the cell's section at this share of its width along x.
  double section_area(const Coordinates& at, double x) const;

  /// Whether some of its fluid is too narrow for it to hold.
  bool has_thin_gap(const Coordinates& at) const;

 private:
  enum class Fact { kSolidCorner, kSolidCentre, kMixed, kCut };

  Coordinates brought_in(Coordinates at) const;
  bool remembered(Fact fact, const Coordinates& at) const {
    const Box& box = surveyed_[static_cast<int>(fact)];
    return box.holds(at) ? survey_[static_cast<int>(fact)][box.position(at)] != 0
                         : beyond_survey(fact, at);
  }
  bool beyond_survey(Fact fact, const Coordinates& at) const;
  bool find(Fact fact, const Coordinates& at) const;
  /// Any `values` are zero where it is known not to hold.
  void survey(Fact fact, const Box& within, std::vector<std::uint8_t> values = {});
  bool is_mixed(const Coordinates& at) const { return remembered(Fact::kMixed, at); }
  bool find_mixed(const Coordinates& at) const;
  bool find_cut(const Coordinates& at) const;
  SolidAt in_unit_cell(const Coordinates& at) const;
  const CellShape& shape(const Coordinates& at) const;
  Portion shared_face(const Coordinates& at, int axis, int side) const;
  std::optional<Coordinates> host_within(const Coordinates& at, int hops) const;
  double face_area(const Coordinates& at, int axis, const Portion& portion) const;
  ControlVolume measure_volume(const Coordinates& at) const;
  void add_walls(const Coordinates& at, std::vector<WallPiece>& walls) const;

  const Mesh& mesh_;
  Box cells_;
  MeshSides sides_;
  SolidAt solid_at_;
  int probes_;  // in each cell, for what lies between its corners and its centre
  std::unordered_set<Index> marked_;
  std::array<Box, 4> surveyed_{};  // by fact, and that fact in each of its cells
  std::array<std::vector<std::uint8_t>, 4> survey_;
  /// Beyond those boxes, by run of cells.
  mutable std::unordered_map<Index, std::array<std::uint8_t, 64>> facts_;
  mutable std::unordered_map<Index, CellShape> shapes_;
  mutable std::unordered_map<Index, std::optional<Coordinates>> hosts_;  // of fragments
  mutable std::vector<ControlVolume> volumes_;  // the latest, since several lists ask for each
};

}  // namespace cryoflame
