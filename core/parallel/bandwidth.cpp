#include "core/parallel/bandwidth.hpp"

#include "core/loops/loops.hpp"
#include "core/mesh/fields.hpp"

namespace cryoflame {
namespace {

struct Triad {
  double* a;
  const double* b;
  const double* c;

  KOKKOS_INLINE_FUNCTION void operator()(Index n, NoTally& /*tally*/) const {
    a[n] = b[n] + 3.0 * c[n];
  }
};

}  // namespace

double triad_bandwidth(const Communicator& ranks) {
  constexpr int kTrials = 6;
  constexpr Index kPerThread = Index{1} << 20;  // outgrows the caches, which grow with the cores
  const Index length =
      kPerThread * std::clamp(Kokkos::DefaultExecutionSpace().concurrency(), 12, 64);
  const Kokkos::View<double*> a("triad", length);
  const Kokkos::View<double*> b("triad", length);
  const Kokkos::View<double*> c("triad", length);
  double shortest = HUGE_VAL;
  for (int trial = 0; trial < kTrials; ++trial) {
    Kokkos::fence();
    MPI_Barrier(ranks.handle());
    const Kokkos::Timer timer;
    launch<NoTally>("triad", length, Triad{a.data(), b.data(), c.data()});
    Kokkos::fence();
    shortest = std::min(shortest, ranks.maximum(timer.seconds()));
  }
  return 3.0 * sizeof(double) * static_cast<double>(length) * ranks.size() / shortest;
}

std::map<std::string, double> step_traffic(int dimension, int scalars, double substeps,
                                           bool by_heun) {
  constexpr double kFlags = 1.0 / sizeof(double);
  const int state = StateArrays::variables(dimension, scalars);
  const bool filtered = scalars > scalar::kFewest;
  const int thermo =
      3 + (filtered ? scalar::kFirstPassive : scalar::kFewest);  // with rho, p and rho e
  std::map<std::string, double> arrays = {
      // p is not written
      {"diffusion",
       (by_heun ? 2 : 1) * (state + (filtered ? 3 : 2)) + (by_heun ? 4 : 1) * (state - 1)},
      {"reaction", 2}};
  if (filtered) arrays["subgrid: eddy viscosity"] = 4 + dimension;
  if (substeps == 0.0) {
    arrays.insert({{"convection: fluxes", (2 * state + 1) + 2 * (3 * state + 1)},
                   {"convection: entropy correction", 3 * kFlags},
                   {"convection: shocks", 3 * kFlags},
                   {"state: from energy", (by_heun ? thermo + 4 : 0) + (thermo + 3)},
                   {"state: from pressure", thermo + dimension + 6}});
  } else {
    // A CPU keeps all those between two exchanges of halos in its cache.
    const int together =
        kKernelsRunLater ? loops::levels_in_a_pass(dimension) : (dimension == 3 ? 4 : 8);
    arrays.insert({{"advection: predictor", 8 * state + 3 * dimension},
                   {"advection: corrector", 3 * state - 3 + dimension},
                   {"advection: limiter", 2 * kFlags},
                   {"state: closing", thermo + dimension + 6},
                   {"state: expansion", thermo + 4},
                   {"sound: set-up", 41 + 21 * dimension},
                   {"sound: sub-steps", (10 + dimension) * substeps / together},
                   {"sound: results", 17 + 2 * state + 14 * dimension}});
  }
  for (auto& kernel : arrays) kernel.second *= sizeof(double);
  return arrays;
}

}  // namespace cryoflame
