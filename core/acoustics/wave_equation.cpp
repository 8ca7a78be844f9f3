#include "core/acoustics/wave_equation.hpp"

#include "core/loops/loops.hpp"

namespace cryoflame {
namespace {

constexpr int kCellCoefficients = 4;

/// What a pass through memory reads in its neighbours' cells, and so cannot write in place.
struct Unknowns {
  double* impulse;
  double* rise;
};

/// Two sets take turns, in such a way that the last pass writes the arrays that hold the result.
Unknowns unknowns_before(const WaveArrays& waves, int passes_left, int dimension) {
  const Unknowns result{waves.own + WaveArrays::kImpulse * waves.field_size,
                        waves.own + WaveArrays::kRise * waves.field_size};
  if (passes_left % 2 == 0) return result;
  double* other_rise = waves.own + (WaveArrays::kMobility + dimension) * waves.field_size;
  return {waves.field(WaveArrays::kOtherImpulse), kKernelsRunLater ? other_rise : result.rise};
}

/// Leapfrog: the impulse is known in the middle of a sub-step, and the rise at its ends.
template <int Dim>
struct Substep {
  using HasOption = std::true_type;

  WaveArrays waves;
  Unknowns from;
  Unknowns to;
  double time;
  double length;
  double to_next;  // the time to the middle of the next, or to the end
  bool with_sum;
  // Every other sub-step adds two impulses to the sum, so that the rest need not touch it.
  bool adds;
  double next_weight;  // 1, or 0 if there is no next

  struct Own {
    double outflow;
    double outflow_growth;
    double stiffness;
    double damping;
    Array<double, Dim> low_mobility;
    Array<double, Dim> high_mobility;
    double rise;
    double impulse_sum;
  };

  KOKKOS_INLINE_FUNCTION double advance(Own& cell, const Star& impulse) const {
    double dilatation = multiply_add(time, cell.outflow_growth, cell.outflow);
    CRYOFLAME_UNROLL
    for (int d = 0; d < Dim; ++d) {
      dilatation = multiply_add(cell.low_mobility[d], impulse.own - impulse.low[d], dilatation);
      dilatation = multiply_add(cell.high_mobility[d], impulse.own - impulse.high[d], dilatation);
    }
    cell.rise = multiply_add(-length * cell.stiffness, dilatation, cell.rise);
    const double next =
        multiply_add(to_next, multiply_add(-cell.damping, dilatation, cell.rise), impulse.own);
    if (adds) cell.impulse_sum += multiply_add(next_weight, next, impulse.own);
    return next;
  }

  bool takes_option() const { return adds; }

  /// Whether it is a solid, in which the unknowns stay zero.
  bool is_idle(Index w) const { return both(waves.stiffness(w) == 0.0, waves.damping(w) == 0.0); }

  KOKKOS_INLINE_FUNCTION double value(Index w) const { return from.impulse[w]; }

  KOKKOS_INLINE_FUNCTION Own load(Index w, bool is_kept) const {
    Own cell{waves.outflow(w),
             waves.outflow_growth(w),
             waves.stiffness(w),
             waves.damping(w),
             {},
             {},
             from.rise[w],
             is_kept && with_sum ? waves.impulse_sum(w) : 0.0};
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      cell.low_mobility[kAxis] = waves.mobility(kAxis, w);
      cell.high_mobility[kAxis] = waves.mobility(kAxis, w + waves.grid.stride<kAxis>());
    });
    return cell;
  }

  KOKKOS_INLINE_FUNCTION void store(Index w, const Own& cell, double impulse) const {
    to.impulse[w] = impulse;
    to.rise[w] = cell.rise;
    if (with_sum) waves.impulse_sum(w) = cell.impulse_sum;
  }

  KOKKOS_INLINE_FUNCTION void operator()(Index w) const {
    Star impulse{value(w), {}, {}};
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      impulse.low[kAxis] = value(w - waves.grid.stride<kAxis>());
      impulse.high[kAxis] = value(w + waves.grid.stride<kAxis>());
    });
    Own cell = load(w, false);
    if (adds) cell.impulse_sum = waves.impulse_sum(w);
    to.impulse[w] = advance(cell, impulse);
    to.rise[w] = cell.rise;
    if (adds) waves.impulse_sum(w) = cell.impulse_sum;
  }
};

/// Those between two exchanges.
template <int Dim>
struct Substeps {
  static constexpr int kDim = Dim;
  WaveArrays waves;
  int first;
  int total;
  int passes_left;
  bool with_sum;

  Substep<Dim> level(int level) const {
    const int n = first + level;
    const int left = passes_left - level / loops::levels_in_a_pass(Dim);
    const double length = 1.0 / total;
    return {waves,
            unknowns_before(waves, left, Dim),
            unknowns_before(waves, left - 1, Dim),
            (n + 0.5) * length,
            length,
            n + 1 == total ? 0.5 * length : length,
            with_sum,
            with_sum && n % 2 == 0,
            n + 1 == total ? 0.0 : 1.0};
  }
};

/// A vector's worth of cells in each array, or on a GPU one cell.
struct ClearWaves {
  static constexpr int kCells = kKernelsRunLater ? 1 : kVectorLength;
  WaveArrays waves;
  double* other_rise;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const auto clear = [first = n * kCells](double* values) {
      for (int lane = 0; lane < kCells; ++lane) values[first + lane] = 0.0;
    };
    clear(&waves.impulse(0));
    clear(&waves.rise(0));
    if (kKernelsRunLater) clear(other_rise);
    for (int field = 0; field < WaveArrays::kEnd; ++field)
      clear(waves.scratch + field * waves.field_size);
  }
};

}  // namespace

WaveEquation::WaveEquation(const Block& block, const Communicator& ranks, bool through_host,
                           Index scratch_values)
    : dimension_(block.dimension()),
      halo_(block, ranks, through_host, kCellCoefficients + dimension_),
      own_("sound", WaveArrays::own_fields(dimension_) * halo_.field_size()),
      arrays_{halo_.grid(), own_.data(), nullptr, halo_.field_size()} {
  const Index needed = WaveArrays::kEnd * halo_.field_size();
  if (needed > scratch_values) own_scratch_ = Kokkos::View<double*>("sound", needed);
}

void WaveEquation::clear(const Kokkos::View<double*>& scratch) {
  static const std::string name = "sound: set-up";
  arrays_.scratch = own_scratch_.size() > 0 ? own_scratch_.data() : scratch.data();
  launch<NoTally>(name, arrays_.field_size / ClearWaves::kCells,
                  ClearWaves{arrays_, unknowns_before(arrays_, 1, dimension_).rise});
}

void WaveEquation::solve(int substeps, bool with_sum) const {
  static const std::string name = "sound: sub-steps";
  FieldList<double> coefficients;
  coefficients.add(arrays_.own);
  for (int d = 0; d < dimension_; ++d)
    coefficients.add(arrays_.own + (WaveArrays::kMobility + d) * arrays_.field_size);
  for (const auto which :
       {WaveArrays::kStiffness, WaveArrays::kDamping, WaveArrays::kOutflowGrowth})
    coefficients.add(arrays_.field(which));
  halo_.exchange(coefficients);

  const int depth = halo_.depth();
  const auto passes_over = [each = loops::levels_in_a_pass(dimension_)](int levels) {
    return (levels + each - 1) / each;
  };
  int passes_left = substeps / depth * passes_over(depth) + passes_over(substeps % depth);
  for (int first = 0; first < substeps; first += depth) {
    const int levels = std::min(depth, substeps - first);
    with_dimension(dimension_, [&](auto dimension) {
      sweep_levels(
          name, arrays_.grid, halo_.boxes(), levels,
          Substeps<decltype(dimension)::kValue>{arrays_, first, substeps, passes_left, with_sum});
    });
    passes_left -= passes_over(levels);
    if (levels + kGhostLayers <= depth) break;  // enough of the halo is still valid
    const Unknowns latest = unknowns_before(arrays_, passes_left, dimension_);
    FieldList<double> unknowns;
    unknowns.add(latest.impulse);
    unknowns.add(latest.rise);
    // No cell reads its neighbour's sum, so that waits for the last exchange.
    if (with_sum && substeps - first - levels + kGhostLayers <= depth)
      unknowns.add(arrays_.field(WaveArrays::kImpulseSum));
    halo_.exchange(unknowns);
  }
}

}  // namespace cryoflame
