// The sweep over faces on a GPU. A team takes a tile: first its faces, one to a thread, into
// scratch memory, and then its cells. So only the faces between two tiles are computed twice.
#pragma once

#include "core/loops/kernel_parts.hpp"
#include "core/loops/launch.hpp"
#include "core/loops/numbering.hpp"

namespace cryoflame::loops {

// A tile's faces along each axis about fill a whole number of warps. NVIDIA's cards hold three
// teams' fluxes at once; AMD's have less scratch memory.
#ifdef KOKKOS_ENABLE_HIP
inline constexpr int kWarp = 64;
inline constexpr int kTileDepth = 2;
#else
inline constexpr int kWarp = 32;
inline constexpr int kTileDepth = 4;
#endif

inline Coordinates asked_tile_size(int dimension) {
  if (dimension == 1) return {{127, 1, 1}};
  const Coordinates& chosen = tuning().tiles[dimension - 2];
  if (chosen[0] > 0) return chosen;
  return dimension == 2 ? Coordinates{{16, 9, 1}} : Coordinates{{8, 4, kTileDepth}};
}

/// Halved until its fluxes fit in scratch memory, as those of passive scalars need.
inline Coordinates tile_size(int dimension, int bytes_per_face) {
  constexpr int kMostBytes = 46000;  // Kokkos takes the rest of 48 KiB
  Coordinates size = asked_tile_size(dimension);
  for (;;) {
    int faces = 0;
    int halved = 0;
    for (int d = 0; d < dimension; ++d) {
      faces += size[0] * size[1] * size[2] / size[d] * (size[d] + 1);
      if (size[d] > 1) halved = d;
    }
    if (faces * bytes_per_face <= kMostBytes) return size;
    size[halved] /= 2;
  }
}

template <int Dim>
struct Tile {
  Coordinates size;
  Numbering cells{Box{{}, size}};
  Array<Numbering, Dim> faces;  // by the cells whose low faces they are
  Array<int, Dim + 1> first_face{};
  int threads = 0;

  explicit Tile(int bytes_per_face) : size(tile_size(Dim, bytes_per_face)) {
    for (int d = 0; d < Dim; ++d) {
      Box box{{}, size};
      ++box.end[d];
      faces[d] = Numbering(box);
      first_face[d + 1] = first_face[d] + faces[d].count();
      threads = std::max(threads, (faces[d].count() + kWarp - 1) / kWarp * kWarp);
    }
    threads = chosen_or(tuning().block, std::min(threads, Tuning::kMostThreads));
  }

  /// The number of the cell's low (0) or high (1) face.
  template <int Axis>
  KOKKOS_INLINE_FUNCTION int face(Coordinates at, int side) const {
    at[Axis] += side;
    const int row = Dim == 3 ? at[1] + (size[1] + (Axis == 1 ? 1 : 0)) * at[2] : at[1];
    return first_face[Axis] + at[0] + (size[0] + (Axis == 0 ? 1 : 0)) * row;
  }
};

template <class Kernel>
struct FaceSweep {
  using Flux = typename Kernel::Faces::Flux;
  static constexpr int kDim = Kernel::Faces::kDim;
  /// An odd length spreads a warp's faces over the banks of scratch memory.
  using Parts = Array<double, Flux::kParts | 1>;

  struct Tiled {
    Box box;
    Numbering tiles;
  };

  Grid grid;
  Kernel kernel;
  Tile<kDim> tile{sizeof(Parts)};
  Batch<Tiled, 6> boxes{};
  TallyRows rows{};

  struct Stored {
    const Tile<kDim>& tile;
    const Parts* fluxes;
    Coordinates at;  // in the tile

    template <int Axis>
    KOKKOS_INLINE_FUNCTION Flux through(const Cell& /*cell*/, int side) const {
      const Parts& parts = fluxes[tile.template face<Axis>(at, side)];
      Flux flux{};
      flux.for_each_part([&](int part, double& value) { value = parts[part]; });
      return flux;
    }
  };

  KOKKOS_INLINE_FUNCTION int scratch_bytes() const {
    return tile.first_face[kDim] * int{sizeof(Parts)};
  }

  KOKKOS_INLINE_FUNCTION void operator()(const Team& team, Index number) const {
    Parts* fluxes = scratch_of<Parts>(team, scratch_bytes());
    const Tiled own = boxes.part_of(number);
    const Coordinates place = own.tiles.template nth<kDim>(static_cast<int>(number));
    Box rest = own.box;  // from this tile on
    for (int d = 0; d < kDim; ++d) rest.begin[d] += place[d] * tile.size[d];

    for_each_axis<kDim>(
        [&](auto axis) { this->template put_faces<decltype(axis)::kValue>(team, rest, fluxes); });
    team.team_barrier();
    const int cells = tile.cells.count();
    CRYOFLAME_KEEP_LOOP
    for (int n = team.team_rank(); n < cells; n += team.team_size()) {
      const Stored stored{tile, fluxes, tile.cells.template nth<kDim>(n)};
      Coordinates at = stored.at;
      if (!move_into(rest, at)) continue;
      const Cell cell = grid.cell(at);
      if (passes_over(kernel, grid.kinds, cell)) continue;
      typename Kernel::Result tally = Kernel::Result::empty();
      conclude(kernel, grid.kinds, cell, kernel.compute(cell, stored, kernel.locate(cell)), tally);
      rows.take(n, tally);
    }
  }

  /// Returns whether the box reaches so far.
  KOKKOS_INLINE_FUNCTION static bool move_into(const Box& box, Coordinates& at) {
    bool inside = true;
    for (int d = 0; d < 3; ++d) {
      at[d] = d < kDim ? at[d] + box.begin[d] : 0;
      inside = both(inside, d >= kDim || at[d] < box.end[d]);
    }
    return inside;
  }

  template <int Axis>
  KOKKOS_INLINE_FUNCTION void put_faces(const Team& team, Box rest, Parts* fluxes) const {
    ++rest.end[Axis];
    const int faces = tile.faces[Axis].count();
    CRYOFLAME_KEEP_LOOP
    for (int n = team.team_rank(); n < faces; n += team.team_size()) {
      Coordinates at = tile.faces[Axis].template nth<kDim>(n);
      if (!move_into(rest, at)) continue;
      const Cell cell = grid.cell(at);
      const std::uint8_t* kinds = grid.kinds + cell.index;
      if (Kernel::PassesSolids::value &&
          (kinds[-grid.stride<Axis>()] & kinds[0] & cell_kind::kSolid) != 0)
        continue;
      Parts& parts = fluxes[tile.first_face[Axis] + n];
      Flux flux = kernel.faces.template through<Axis>(cell, 0);
      flux.for_each_part([&](int part, double& value) { parts[part] = value; });
    }
  }
};

template <class Kernel, class Result = typename Kernel::Result>
Promised<Result> run_faces(const std::string& name, const Grid& grid, const std::vector<Box>& boxes,
                           const Kernel& kernel) {
  FaceSweep<Kernel> work{grid, kernel};
  for (const Box& box : boxes) {
    const Numbering tiles(tiles_of(box, work.tile.size));
    work.boxes.add({box, tiles}, tiles.count());
  }
  make_room_for_tallies();
  Promised<Result> result = promise_tally<Result>(work.boxes.count(), work.rows);
  run_sweep_teams<(Kernel::Faces::kDim > 1)>(
      name, {work.boxes.count(), work.tile.threads, work.scratch_bytes()}, work);
  return result;
}

}  // namespace cryoflame::loops
