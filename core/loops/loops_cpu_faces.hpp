// The sweep over faces on a CPU. A thread takes a tile, and works through it row by row. It keeps
// the fluxes that the next row and the next plane will need, so each is computed once.
#pragma once

#include "core/loops/cpu_lanes.hpp"
#include "core/loops/launch.hpp"

namespace cryoflame::loops {

template <class Kernel>
class FaceSweep {
 public:
  using Result = typename Kernel::Result;

  FaceSweep(const Grid& grid, const Box& box, const Kernel& kernel)
      : grid_(grid),
        tiles_(box, {{kTileLength, kDim == 3 ? kBandRows : kLongestRun, kLongestRun}}, kDim - 1,
               threads()),
        deal_(tiles_.count(), threads(), static_cast<int>(tiles_.count()) + 1),
        kernel_(kernel) {}

  Index count() const { return deal_.items(); }

  void operator()(Index item, Result& tally) const {
    [[maybe_unused]] const FlushDenormals flush;
    const Box tile = tiles_[deal_.row(item)];
    Array<FluxRow, 4 + kBandRows> pool;
    Stored stored{{{&pool[0], &pool[1], nullptr}}, {{&pool[0], &pool[2], &pool[3]}}, 0};
    LaneTallies<Result> lanes;
    Array<FluxRow*, kBandRows> plane_below;
    for (int j = 0; j < kBandRows; ++j) plane_below[j] = &pool[4 + j];

    for (int k = tile.begin[2]; k < tile.end[2]; ++k) {
      for (int j = tile.begin[1]; j < tile.end[1]; ++j) {
        const Row row{grid_.cell({{tile.begin[0], j, k}}), tile.size(0)};
        const bool last_of_band = kDim == 3 && j + 1 == tile.end[1];
        const Index next = last_of_band
                               ? grid_.cell({{tile.begin[0], tile.begin[1], k + 1}}).index
                               : row.first.index + (kDim == 1 ? row.length : grid_.strides[1]);
        fill<0>({row.first, row.length + 1}, next, *stored.low[0]);
        if constexpr (kDim > 1) fill_both<1>(row, j == tile.begin[1], next, stored);
        if constexpr (kDim > 2) {
          stored.low[2] = plane_below[j - tile.begin[1]];
          fill_both<2>(row, k == tile.begin[2], beside_band(tile, j, k + 1), stored);
        }
        update(row, next, stored, lanes, tally);
        std::swap(stored.low[1], stored.high[1]);
        if constexpr (kDim > 2) std::swap(plane_below[j - tile.begin[1]], stored.high[2]);
      }
    }
    lanes.add_to(tally);
  }

 private:
  using Faces = typename Kernel::Faces;
  using Flux = typename Faces::Flux;
  using Located = decltype(std::declval<Kernel>().locate(Cell()));
  static constexpr int kDim = Faces::kDim;
  // Four planes of a tile, and its fluxes, fit a level-2 cache of 512 KiB.
  static constexpr int kTileLength = kDim == 3 ? 128 : 320;
  static constexpr int kBandRows = kDim == 3 ? 8 : 1;
  static constexpr int kLongestRun = 96;

  struct alignas(64) FluxRow {
    Array<Array<double, kTileLength + kVectorLength>, Flux::kParts> parts;

    Flux get(int n) const {
      Flux flux{};
      flux.for_each_part([&](int part, double& value) { value = parts[part][n]; });
      return flux;
    }

    void put(int n, Flux flux, bool wanted = true) {
      flux.for_each_part([&](int part, double& value) {
        const double old = parts[part][n];
        parts[part][n] = wanted ? value : old;
      });
    }

    bool is_flagged(int n) const { return parts[Flux::kFlagPart][n] != 0.0; }
  };

  /// The fluxes round the cell at position `n` of a row.
  struct Stored {
    Array<FluxRow*, 3> low;
    Array<FluxRow*, 3> high;
    int n;

    template <int Axis>
    Flux through(const Cell& /*cell*/, int side) const {
      return Axis == 0 ? low[0]->get(n + side) : (side == 0 ? low : high)[Axis]->get(n);
    }
  };

  static int threads() { return Kokkos::DefaultExecutionSpace().concurrency(); }

  /// A row outside the band that this one's stencil reads, or else itself.
  Index beside_band(const Box& tile, int j, int k) const {
    const int steps =
        j - tile.begin[1] < kGhostLayers ? -1 : (tile.end[1] - j <= kGhostLayers ? 1 : 0);
    return grid_.cell({{tile.begin[0], j + steps * kGhostLayers, k}}).index;
  }

  template <int Axis>
  void fill_both(const Row& row, bool is_first, Index next, const Stored& stored) const {
    if (is_first) fill<Axis>(row, next, *stored.low[Axis]);
    fill<Axis>({grid_.shifted<Axis>(row.first, 1), row.length}, next, *stored.high[Axis]);
  }

  /// The low faces of these cells, and of those that end the last vector.
  template <int Axis>
  [[gnu::flatten, gnu::noinline]] void fill(const Row cells, Index next, FluxRow& row) const {
    const Faces faces = kernel_.faces;
    const Index step = grid_.stride<Axis>();
    for (int start = 0; start < cells.length; start += kVectorLength) {
      kernel_.template prefetch<Axis>(next + start);
      const std::uint8_t* kinds = grid_.kinds + cells.first.index + start;
      if (all_have(vector_of_bytes(kinds - step) & vector_of_bytes(kinds), cell_kind::kSolid)) {
        in_lanes(start, [&](int n) { row.put(n, Flux{}); });
      } else if constexpr (Faces::kIsHybrid) {
        choose_fluxes<Axis>(faces, cells.first.index, start, cells.length, row);
      } else {
        in_lanes(start, [&](int n) { row.put(n, faces.template through<Axis>(cells[n], 0)); });
      }
    }
  }

  /// Central ones for a vector, and then the others where it has need of them.
  template <int Axis>
  void choose_fluxes(const Faces& faces, Index first, int start, int count, FluxRow& row) const {
    const Index step = faces.grid.template stride<Axis>();
    const std::uint8_t* kinds = faces.kinds + first + start;
    const std::uint64_t low = vector_of_bytes(kinds - step);
    const std::uint64_t high = vector_of_bytes(kinds);
    const std::uint64_t damped = (low | high) & in_each_lane(cell_kind::kSponge);
    if (!all_have(damped, cell_kind::kSponge)) {
      in_interleaved_lanes(start,
                           [&](int n) { row.put(n, faces.template central<Axis>(first + n)); });
      if (in_any_lane([&](int lane) { return row.is_flagged(start + lane); }))
        fill_flagged<Axis>(first, start, row);
    }
    if (damped != 0) fill_damped<Axis>(first, start, row);
    const std::uint64_t far = vector_of_bytes(kinds - 2 * step) | vector_of_bytes(kinds + step);
    if (any_has((low | high | far) & ~(low & high), cell_kind::kSolid) ||
        any_has(low | high, cell_kind::kOpen))
      mend_boundaries<Axis>(first, start, std::min(start + kVectorLength, count), row);
  }

  template <int Axis>
  [[gnu::flatten, gnu::noinline]] void fill_flagged(Index first, int start, FluxRow& row) const {
    const Faces faces = kernel_.faces;
    CRYOFLAME_INDEPENDENT
    for (int lane = 0; lane < kVectorLength; ++lane)
      row.put(start + lane, faces.template muscl<Axis>(first + start + lane),
              row.is_flagged(start + lane));
  }

  template <int Axis>
  [[gnu::flatten, gnu::noinline]] void fill_damped(Index first, int start, FluxRow& row) const {
    const Faces faces = kernel_.faces;
    Array<double, kVectorLength> damped;
    for (int lane = 0; lane < kVectorLength; ++lane)
      damped[lane] = faces.template sponge_depth<Axis>(first + start + lane);
    CRYOFLAME_INDEPENDENT
    for (int lane = 0; lane < kVectorLength; ++lane)
      row.put(start + lane,
              faces.template damped<Axis>(first + start + lane, Faces::kSpongeRamp * damped[lane]),
              damped[lane] != 0.0);
  }

  template <int Axis>
  [[gnu::flatten, gnu::noinline]] void mend_boundaries(Index first, int start, int end,
                                                       FluxRow& row) const {
    const Faces& faces = kernel_.faces;
    CRYOFLAME_KEEP_LOOP
    for (int n = start; n < end; ++n) {
      if (faces.template feels_solid<Axis>(first + n) || faces.template is_open<Axis>(first + n))
        row.put(n, faces.template through<Axis>(Cell{{}, first + n}, 0));
    }
  }

  void update(const Row& row, Index next, Stored stored, LaneTallies<Result>& lanes,
              Result& total) const {
    in_runs(kernel_, grid_.kinds, row, [&](int start, const Row& run) {
      alignas(64) Array<double, kTileLength> outcomes;
      stored.n = start;
      alignas(64) Array<Located, kTileLength> located;
      const Kernel& kernel = kernel_;
      CRYOFLAME_INDEPENDENT
      for (int n = 0; n < run.length; ++n) located[n] = kernel.locate(run[n]);
      if (run.length < kVectorLength) {
        singly(run, stored, located.values, outcomes.values);
      } else {
        in_vectors(kernel, run, [&](int first, int count) {
          compute(run.part(first, count), next + start + first,
                  {stored.low, stored.high, start + first}, &located[first], &outcomes[first]);
        });
      }
      if constexpr (Kernel::Mends::value || Result::kSize > 0)
        conclude_row(kernel_, grid_.kinds, run, outcomes.values, lanes, total);
    });
  }

  [[gnu::flatten, gnu::noinline]] void compute(const Row& cells, Index next, const Stored& shared,
                                               const Located* located, double* outcomes) const {
    const Kernel kernel = kernel_;
    const Row row = cells;
    const Stored stored = shared;
    with_option(kernel, [&] {
      for (int first = 0; first < row.length; first += kVectorLength) {
        kernel.template prefetch<kDim>(next + first);
        in_interleaved_lanes(first, [&](int n) {
          outcomes[n] =
              kernel.compute(row[n], Stored{stored.low, stored.high, stored.n + n}, located[n]);
        });
      }
    });
  }

  [[gnu::noinline, gnu::cold]] void singly(const Row& row, const Stored& stored,
                                           const Located* located, double* outcomes) const {
    CRYOFLAME_KEEP_LOOP
    for (int n = 0; n < row.length; ++n) {
      outcomes[n] =
          kernel_.compute(row[n], Stored{stored.low, stored.high, stored.n + n}, located[n]);
    }
  }

  Grid grid_;
  Tiles tiles_;
  Deal deal_;
  Kernel kernel_;
};

template <class Kernel, class Result = typename Kernel::Result>
Promised<Result> run_faces(const std::string& name, const Grid& grid, const std::vector<Box>& boxes,
                           const Kernel& kernel) {
  Result total = Result::empty();
  for (const Box& box : boxes) {
    const FaceSweep<Kernel> work{grid, box, kernel};
    [[maybe_unused]] const Promised<Result> result = launch<Result>(name, work.count(), work);
    if constexpr (Result::kSize > 0) Result::join(total, result.get());
  }
  return Promised<Result>(total);
}

}  // namespace cryoflame::loops
