// A stretched Cartesian mesh.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace cryoflame {

using Point = std::array<double, 3>;

inline constexpr std::array<const char*, 3> kAxisNames = {"x", "y", "z"};
inline constexpr std::array<const char*, 3> kVelocityNames = {"u", "v", "w"};

/// An axis that the mesh does not use is one cell, a metre wide.
struct MeshAxis {
  std::vector<double> faces{-0.5, 0.5};

  int cells() const { return static_cast<int>(faces.size()) - 1; }
  double width(int i) const { return faces[i + 1] - faces[i]; }
  double centre(int i) const { return 0.5 * (faces[i] + faces[i + 1]); }
};

struct Mesh {
  int dimension = 1;
  std::array<MeshAxis, 3> axes;

  std::int64_t cell_count() const {
    return std::int64_t{axes[0].cells()} * axes[1].cells() * axes[2].cells();
  }

  /// Such as "x = 0.01 m, y = 0 m".
  std::string describe(const Point& point) const;
};

/// A stretch of an axis. With `cells`, each is `growth` times as wide as the one before.
/// Without, they widen by at most `growth` away from a neighbouring segment that has `cells`.
struct AxisSegment {
  double from = 0.0;
  double to = 0.0;
  std::optional<int> cells;
  double growth = 1.0;
  std::string origin;
};

/// The segments must follow one another with no gap. Throws InputError.
MeshAxis build_axis(const std::vector<AxisSegment>& segments);

}  // namespace cryoflame
