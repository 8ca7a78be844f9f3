#include "core/substeps/wave_equation.hpp"

#include "core/loops/loops.hpp"

namespace cryoflame {
namespace {

constexpr int kCellCoefficients = 4;

/// Leapfrog: the impulse is known in the middle of a sub-step, and the rise at its ends.
template <int Dim>
struct Substep {
  WaveArrays waves;
  const double* impulse;
  double* next_impulse;
  double time;
  double length;
  double drift;  // to the middle of the next, or to the end

  KOKKOS_INLINE_FUNCTION void operator()(Index w) const {
    const double own = impulse[w];
    double swelling = waves.outflow(w) + time * waves.outflow_growth(w);
    for_each_axis<Dim>([&](auto axis) {
      constexpr int kAxis = decltype(axis)::kValue;
      const Index step = waves.grid.stride<kAxis>();
      swelling += waves.mobility(kAxis, w) * (own - impulse[w - step]);
      swelling += waves.mobility(kAxis, w + step) * (own - impulse[w + step]);
    });
    const double rise = waves.rise(w) - length * waves.stiffness(w) * swelling;
    waves.rise(w) = rise;
    waves.impulse_sum(w) += own;
    next_impulse[w] = own + drift * (rise - waves.damping(w) * swelling);
  }
};

/// Those between two exchanges.
template <int Dim>
struct Substeps {
  static constexpr int kDim = Dim;
  WaveArrays waves;
  int first;
  int total;

  /// Two arrays take turns, in such a way that the last to be written is not a borrowed one.
  double* impulse_before(int substep) const {
    return (total - substep) % 2 == 0 ? waves.own + WaveArrays::kImpulse * waves.field_size
                                      : waves.field(WaveArrays::kOtherImpulse);
  }

  Substep<Dim> level(int level) const {
    const int n = first + level;
    const double length = 1.0 / total;
    return {waves,
            impulse_before(n),
            impulse_before(n + 1),
            (n + 0.5) * length,
            length,
            n + 1 == total ? 0.5 * length : length};
  }
};

/// A vector's worth of cells in each array.
struct ClearWaves {
  WaveArrays waves;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    const Index first = n * kVectorLength;
    for (int lane = 0; lane < kVectorLength; ++lane) waves.impulse(first + lane) = 0.0;
    for (int field = 0; field < WaveArrays::kEnd; ++field) {
      double* values = waves.borrowed + field * waves.field_size + first;
      for (int lane = 0; lane < kVectorLength; ++lane) values[lane] = 0.0;
    }
  }
};

}  // namespace

WaveEquation::WaveEquation(const Block& block, const Communicator& ranks, bool through_host,
                           Index spare_values)
    : dimension_(block.dimension()),
      halo_(block, ranks, through_host, kCellCoefficients + dimension_),
      own_("sound", (WaveArrays::kMobility + dimension_) * halo_.field_size()),
      arrays_{halo_.grid(), own_.data(), nullptr, halo_.field_size()} {
  const Index needed = WaveArrays::kEnd * halo_.field_size();
  if (needed > spare_values) not_borrowed_ = Kokkos::View<double*>("sound", needed);
}

void WaveEquation::borrow(const Kokkos::View<double*>& spare) {
  static const std::string name = "sound: set-up";
  arrays_.borrowed = not_borrowed_.size() > 0 ? not_borrowed_.data() : spare.data();
  launch<NoTally>(name, arrays_.field_size / kVectorLength, ClearWaves{arrays_});
}

void WaveEquation::solve(int substeps) const {
  static const std::string name = "sound: sub-steps";
  FieldList<double> coefficients;
  coefficients.add(arrays_.own);
  for (int d = 0; d < dimension_; ++d)
    coefficients.add(arrays_.own + (WaveArrays::kMobility + d) * arrays_.field_size);
  for (const auto which :
       {WaveArrays::kStiffness, WaveArrays::kDamping, WaveArrays::kOutflowGrowth})
    coefficients.add(arrays_.field(which));
  halo_.exchange(coefficients);

  with_dimension(dimension_, [&](auto dimension) {
    for (int first = 0; first < substeps; first += halo_.depth()) {
      const Substeps<decltype(dimension)::kValue> round{arrays_, first, substeps};
      const int levels = std::min(halo_.depth(), substeps - first);
      sweep_levels(name, arrays_.grid, halo_.boxes(), levels, round);
      if (levels + kGhostLayers <= halo_.depth()) break;  // enough of the halo is still valid
      FieldList<double> unknowns;
      unknowns.add(round.impulse_before(first + levels));
      unknowns.add(arrays_.field(WaveArrays::kRise));
      unknowns.add(arrays_.field(WaveArrays::kImpulseSum));
      halo_.exchange(unknowns);
    }
  });
}

}  // namespace cryoflame
